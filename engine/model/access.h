/* Reading an attribute by its bare name, whatever entity declares it. Each call looks the name up,
 * and needs no arena. Code that knows the entity uses reader.h, which caches its lookups and notes
 * malformed values. A missing instance (MC_NO_INSTANCE), entity or attribute reads as a missing
 * value, so calls can be chained. */
#ifndef MC_MODEL_ACCESS_H
#define MC_MODEL_ACCESS_H

#include "engine/model/model.h"

/* MC_NO_TYPE unless the schema has such an entity. */
mc_type_id mc_named_entity(const mvdcert_schema *schema, const char *name);

/* The instances of the entity and its subtypes. */
mc_instances mc_named_extent(const mvdcert_model *model, const char *entity);
mc_instance mc_first_instance(const mvdcert_model *model, const char *entity);
bool mc_instance_is(const mvdcert_model *model, mc_instance instance, const char *entity);

mc_value mc_named_attribute(const mvdcert_model *model, mc_instance instance, const char *name);

/* MC_NO_INSTANCE unless the attribute is a reference. */
mc_instance mc_named_reference(const mvdcert_model *model, mc_instance instance, const char *name);

/* False unless the attribute is a list. */
bool mc_named_members(mc_cursor *members, const mvdcert_model *model, mc_instance instance,
                      const char *name);

/* A string's meaning, copied into the arena; "" for any other value. */
const char *mc_copy_string(mc_arena *arena, const mvdcert_model *model, mc_value value);

#endif
