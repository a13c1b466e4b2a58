#include "engine/model/model.h"

#include "engine/model/spf/lexer.h"
#include "engine/model/store.h"

#include <stdatomic.h>
#include <stdlib.h>

const mvdcert_schema *mvdcert_model_schema(const mvdcert_model *model)
{
    return model->schema;
}

mc_schema_fit mc_model_fit(const mvdcert_model *model)
{
    return model->fit;
}

const char *mc_model_fit_note(const mvdcert_model *model)
{
    return model->fit_note;
}

const mvdcert_model_info *mc_model_info(const mvdcert_model *model)
{
    return &model->info;
}

size_t mc_model_count(const mvdcert_model *model)
{
    return model->count;
}

mc_type_id mc_model_type(const mvdcert_model *model, mc_instance instance)
{
    return model->types[instance];
}

uint64_t mc_model_id(const mvdcert_model *model, mc_instance instance)
{
    uint64_t id;
    mc_read_id(&id, mc_record_start(model, instance) + 1);
    return id;
}

mc_instance mc_model_find(const mvdcert_model *model, uint64_t id)
{
    return mc_ids_find(&model->ids, id);
}

size_t mc_model_population(const mvdcert_model *model, mc_type_id entity)
{
    if (!mc_is_entity(model->schema, entity))
        return 0;
    return model->extent_starts[entity + 1] - model->extent_starts[entity];
}

mc_instances mc_model_extent(const mvdcert_model *model, mc_type_id entity)
{
    if (!mc_is_entity(model->schema, entity))
        return (mc_instances){model->by_entity, 0};
    const uint32_t first = model->extent_starts[entity];
    const uint32_t end = model->extent_starts[model->schema->entities[entity].last_subtype + 1];
    return (mc_instances){model->by_entity + first, end - first};
}

/* Behind the `=`. */
static const char *record_body(const mvdcert_model *model, mc_instance instance)
{
    uint64_t id;
    const char *digits_end = mc_read_id(&id, mc_record_start(model, instance) + 1);
    return mc_skip_blank(digits_end, model->text_end) + 1;
}

mc_slice mc_model_record(const mvdcert_model *model, mc_instance instance)
{
    const char *start = mc_record_start(model, instance);
    const char *next = mc_record_start(model, instance + 1);
    const char *at = record_body(model, instance);
    while ((at = mc_skip_value(at, model->text_end)) < next && *at != ';')
        at++;
    return mc_slice_trim((mc_slice){start, (size_t)((at < next ? at + 1 : next) - start)});
}

static const char *behind_odd_head(const mvdcert_model *model, mc_instance instance)
{
    const mc_token keyword = mc_token_at(record_body(model, instance), model->text_end);
    const char *open = mc_skip_blank(keyword.end, model->text_end);
    return keyword.kind == MC_TOKEN_KEYWORD && *open == '(' ? open + 1 : NULL;
}

/* NULL if the record is too damaged to have one. */
MC_INLINE const char *first_attribute(const mvdcert_model *model, mc_instance instance)
{
    return mc_has_odd_head(model, instance)
               ? behind_odd_head(model, instance)
               : mc_behind_plain_head(mc_record_start(model, instance));
}

static int compare_long_record(const void *key, const void *record)
{
    const mc_instance wanted = *(const mc_instance *)key;
    const mc_instance instance = ((const mc_long_record *)record)->instance;
    return (wanted > instance) - (wanted < instance);
}

/* NULL if memory ran out, which costs the caller only time. */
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

mc_value mc_model_attribute(const mvdcert_model *model, mc_instance instance, unsigned position)
{
    mc_type_id type = MC_NO_TYPE;
    if (model->types[instance] != MC_NO_TYPE) {
        const mc_entity *entity = &model->schema->entities[model->types[instance]];
        if (position >= entity->attribute_count)
            return mc_value_at(model, NULL, type);
        type = entity->attributes[position].type;
        if (position > 0 && is_long(model, instance)) {
            const char **starts = long_record_attributes(model, instance, entity->attribute_count);
            if (starts)
                return mc_value_at(model, starts[position], type);
        }
    }
    const char *first = first_attribute(model, instance);
    return mc_value_at(
        model, first && position > 0 ? mc_skip_values(first, model->text_end, position) : first,
        type);
}

void mc_model_prefetch(const mvdcert_model *model, mc_instances instances, size_t index)
{
    const size_t lead = 8, cache_line = 64;
    if (index + 2 * lead >= instances.count)
        return;
    __builtin_prefetch(&model->offsets[instances.items[index + 2 * lead]]);
    __builtin_prefetch(&model->types[instances.items[index + 2 * lead]]);
    const char *record = mc_record_start(model, instances.items[index + lead]);
    __builtin_prefetch(record);
    __builtin_prefetch(record + cache_line);
}

const char *mc_model_start(const mvdcert_model *model, mc_instance instance)
{
    return mc_record_start(model, instance);
}
