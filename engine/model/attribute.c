/* Finding and reading one attribute of a record, which is what a check does most. */
#include "engine/model/model.h"
#include "engine/model/plain_value.h"
#include "engine/model/spf/lexer.h"

#include <stdatomic.h>
#include <stdlib.h>

static const char *skip_irregular_head(const mvdcert_model *model, mc_instance instance)
{
    const mc_token keyword = mc_token_at(mc_record_body(model, instance), model->text_end);
    const char *open = mc_skip_blank(keyword.end, model->text_end);
    return keyword.kind == MC_TOKEN_KEYWORD && *open == '(' ? open + 1 : NULL;
}

/* NULL if the record is too damaged to have one. */
static const char *first_attribute(const mvdcert_model *model, mc_instance instance)
{
    return mc_has_irregular_head(model, instance)
               ? skip_irregular_head(model, instance)
               : mc_skip_plain_head(mc_record_start(model, instance));
}

static int compare_long_record(const void *key, const void *record)
{
    const mc_instance wanted = *(const mc_instance *)key;
    const mc_instance instance = ((const mc_long_record *)record)->instance;
    return (wanted > instance) - (wanted < instance);
}

/* The start of each attribute of a long record. NULL if memory ran out; the caller then scans the
 * record. */
static const char **long_record_attributes(const mvdcert_model *model, mc_instance instance,
                                           unsigned count)
{
    mc_long_record *record =
        bsearch(&instance, model->long_records.items, model->long_records.count, sizeof *record,
                compare_long_record);
    const char **known = atomic_load(&record->attributes);
    if (known)
        return known;
    const char **starts = (const char **)calloc(count, sizeof *starts);
    if (!starts)
        return NULL;
    starts[0] = first_attribute(model, instance);
    for (unsigned i = 1; i < count && starts[i - 1]; i++)
        starts[i] = mc_value_after(model, starts[i - 1], 1);
    if (atomic_compare_exchange_strong(&record->attributes, &known, starts))
        return starts;
    free((void *)starts);
    return known;
}

static bool is_long(const mvdcert_model *model, mc_instance instance)
{
    return model->offsets[instance + 1] - model->offsets[instance] > MC_LONG_RECORD_BYTES;
}

MC_APART static void skip_and_read(mc_value *value, const mvdcert_model *model, const char *at,
                                   unsigned skipped, mc_type_id type)
{
    mc_read_value(value, model, at && skipped ? mc_skip_values(at, model->text_end, skipped) : at,
                  type);
}

MC_APART static void read_from_any_record(mc_value *value, const mvdcert_model *model,
                                          mc_instance instance, unsigned position)
{
    mc_type_id type = MC_NO_TYPE;
    const char **starts = NULL;
    if (model->types[instance] != MC_NO_TYPE) {
        const mc_entity *entity = &model->schema->entities[model->types[instance]];
        if (position >= entity->attribute_count) {
            mc_read_value(value, model, NULL, type);
            return;
        }
        type = entity->attributes[position].type;
        if (position > 0 && is_long(model, instance))
            starts = long_record_attributes(model, instance, entity->attribute_count);
    }
    if (starts)
        mc_read_value(value, model, starts[position], type);
    else
        skip_and_read(value, model, first_attribute(model, instance), position, type);
}

/* Reads a plain value of a short, regular record without any call. Other cases go to the functions
 * above. */
MC_INLINE void read_attribute(mc_value *value, const mvdcert_model *model, mc_instance instance,
                              unsigned position)
{
    const mc_type_id id = model->types[instance];
    if (!MC_SHORTCUTS || id == MC_NO_TYPE ||
        position >= model->schema->entities[id].attribute_count ||
        mc_has_irregular_head(model, instance) || is_long(model, instance)) {
        read_from_any_record(value, model, instance, position);
        return;
    }
    const mc_type_id type = model->schema->entities[id].attributes[position].type;
    const char *at = mc_skip_plain_head(mc_record_start(model, instance));
    for (const char *next; position > 0 && (next = mc_skip_plain_value(at)); position--)
        at = next;
    if (position > 0 || !mc_read_plain_value(value, model, at, type))
        skip_and_read(value, model, at, position, type);
}

MC_FOR_AVX2 static void read_attribute_with_avx2(mc_value *value, const mvdcert_model *model,
                                                 mc_instance instance, unsigned position)
{
    read_attribute(value, model, instance, position);
}

MC_APART static void read_attribute_plainly(mc_value *value, const mvdcert_model *model,
                                            mc_instance instance, unsigned position)
{
    read_attribute(value, model, instance, position);
}

void mc_model_read_attribute(mc_value *value, const mvdcert_model *model, mc_instance instance,
                             unsigned position)
{
    if (mc_has_avx2())
        read_attribute_with_avx2(value, model, instance, position);
    else
        read_attribute_plainly(value, model, instance, position);
}
