/* The instance store: SPF text with an index of where each instance starts. ifcXML is turned into
 * the same text while it is read. Every function here may be called from several threads. */
#ifndef MC_MODEL_MODEL_H
#define MC_MODEL_MODEL_H

#include "engine/model/value.h"
#include "engine/schema/catalogue.h"

#include <stdatomic.h>

/* As mvdcert_model_describe, but without waiting for `sha256`, which must not be read. */
const mvdcert_model_info *mc_model_info(const mvdcert_model *model);

/* Waits until the SHA-256 is ready. Returns false if `progress` cancelled the wait. */
bool mc_model_finish_hash(const mvdcert_model *model, const mvdcert_progress *progress);

/* True while a thread is still computing the SHA-256. mc_parallel_beside leaves a core for it. */
const atomic_bool *mc_model_hashing(const mvdcert_model *model);

/* How well the schema that the model was read with matches the one that the file names, and a
 * sentence that says so ("" if the fit is exact). From MC_FIT_NEAREST on, a verdict is at best
 * incomplete. */
mc_schema_fit mc_model_fit(const mvdcert_model *model);
const char *mc_model_fit_note(const mvdcert_model *model);

size_t mc_model_count(const mvdcert_model *model);

/* MC_NO_TYPE for an entity that the schema lacks, and for a record that repeats an instance
 * number. */
mc_type_id mc_model_type(const mvdcert_model *model, mc_instance instance);
uint64_t mc_model_id(const mvdcert_model *model, mc_instance instance);

/* The line of the user's file. Cheap enough to ask for every kept example. */
uint64_t mc_model_line(const mvdcert_model *model, mc_instance instance);

/* Where the instance starts in the model's text, and the line and column of any place in that. The
 * column is 0 for ifcXML. */
const char *mc_model_start(const mvdcert_model *model, mc_instance instance);
uint64_t mc_model_line_at(const mvdcert_model *model, const char *at);
uint64_t mc_model_column_at(const mvdcert_model *model, const char *at);

/* The instance with that number, or MC_NO_INSTANCE. */
mc_instance mc_model_find(const mvdcert_model *model, uint64_t id);

/* The instance's SPF text, from its `#` to its `;`. */
mc_slice mc_model_record(const mvdcert_model *model, mc_instance instance);

/* The attribute at a position of the entity's `attributes`. The cost does not grow with the
 * length of the lists before it, nor with its own. */
void mc_model_read_attribute(mc_value *value, const mvdcert_model *model, mc_instance instance,
                             unsigned position);

static inline mc_value mc_model_attribute(const mvdcert_model *model, mc_instance instance,
                                          unsigned position)
{
    mc_value value;
    mc_model_read_attribute(&value, model, instance, position);
    return value;
}

/* How many instances are of exactly this entity. */
size_t mc_model_population(const mvdcert_model *model, mc_type_id entity);

/* The instances of an entity and its subtypes, by entity and within each in file order. */
mc_instances mc_model_extent(const mvdcert_model *model, mc_type_id entity);

/* For loops that read each of many instances: fetches the records that follow `index` from memory
 * while the caller works on that one. */
void mc_model_prefetch(const mvdcert_model *model, mc_instances instances, size_t index);

/* An index of the references made through one attribute of an entity and its subtypes, including
 * those inside lists. It is built on first use and kept by the model; NULL if memory ran out. This
 * call takes a lock, so hot loops keep the pointer. */
typedef struct mc_referrers mc_referrers;
const mc_referrers *mc_model_referrers(const mvdcert_model *model, mc_type_id source,
                                       unsigned position);

/* Each referring instance once, in file order. */
mc_instances mc_referrers_of(const mc_referrers *referrers, mc_instance target);

/* The instances referred to, in file order, each once for every instance that refers to it. */
mc_instances mc_referrers_targets(const mc_referrers *referrers);

#endif
