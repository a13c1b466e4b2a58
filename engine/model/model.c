#include "engine/model/model.h"

#include "engine/model/spf/lexer.h"
#include "engine/model/store.h"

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

const atomic_bool *mc_model_hashing(const mvdcert_model *model)
{
    return model->hashing;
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

mc_slice mc_model_record(const mvdcert_model *model, mc_instance instance)
{
    const char *start = mc_record_start(model, instance);
    const char *next = mc_record_start(model, instance + 1);
    const char *at = mc_record_body(model, instance);
    while ((at = mc_skip_value(at, model->text_end)) < next && *at != ';')
        at++;
    return mc_slice_trim((mc_slice){start, (size_t)((at < next ? at + 1 : next) - start)});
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
