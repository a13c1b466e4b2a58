#include "engine/model/reader/index.h"

#include <stdlib.h>

static bool lay_out(mvdcert_model *model, mc_buffer *memory)
{
    const size_t count = model->count;
    const size_t size = (count + 1) * sizeof *model->offsets + count * sizeof *model->by_entity +
                        count * sizeof *model->types + count / 8 + 1;
    model->offsets = (void *)mc_buffer_reserve(memory, size);
    model->extent_starts = MC_NEW_ARRAY(&model->arena, uint32_t, model->schema->entity_count + 2U);
    if (!model->offsets || !model->extent_starts)
        return false;
    model->by_entity = model->offsets + count + 1;
    model->types = (void *)(model->by_entity + count);
    model->odd_heads = (void *)(model->types + count);
    return true;
}

typedef struct gathering {
    mvdcert_model *model;
    mc_instance count;
    uint64_t last_offset;
} gathering;

/* Sets where the next instance starts, which is also where the last one ends. */
MC_INLINE void place_next(gathering *state, uint64_t offset)
{
    mvdcert_model *model = state->model;
    if (offset - state->last_offset > MC_LONG_RECORD_BYTES && state->count > 0)
        MC_PUSH_IN(&model->arena, &model->long_records, (mc_long_record){state->count - 1, NULL});
    if ((offset ^ state->last_offset) >> MC_OFFSET_BITS)
        for (uint64_t i = model->wraps.count; i < offset >> MC_OFFSET_BITS; i++)
            MC_PUSH_IN(&model->arena, &model->wraps, state->count);
    model->offsets[state->count] = (uint32_t)offset;
    state->last_offset = offset;
}

/* Returns the highest of the `numbers`. */
static uint32_t gather(mvdcert_model *model, uint32_t *numbers, const mc_scan *scan)
{
    gathering state = {.model = model};
    uint32_t highest = 0;
    for (size_t chunk = 0; chunk < scan->chunk_count; chunk++) {
        const mc_found_record *records = mc_chunk_records(scan, &scan->chunks[chunk]);
        for (size_t i = 0, count = scan->chunks[chunk].count; i < count; i++, state.count++) {
            const mc_found_record record = records[i];
            place_next(&state, (uint64_t)chunk * MC_CHUNK_BYTES + record.offset);
            model->types[state.count] = (mc_type_id)(record.entity_plus_one - 1);
            if (record.odd_head)
                mc_set_bit(model->odd_heads, state.count);
            numbers[state.count] = record.number;
            highest = record.number > highest ? record.number : highest;
        }
    }
    place_next(&state, model->text.length);
    return highest;
}

static bool index_numbers(mvdcert_model *model, const uint32_t *numbers, uint32_t highest)
{
    if (mc_ids_are_dense(highest, model->count))
        return mc_ids_index_dense(&model->ids, numbers, model->count, highest);
    uint64_t *wide = reallocarray(NULL, model->count, sizeof *wide);
    if (!wide)
        return false;
    for (mc_instance i = 0; i < model->count; i++)
        wide[i] = numbers[i] < UINT32_MAX ? numbers[i] : mc_model_id(model, i);
    return mc_ids_index_sparse(&model->ids, wide, model->count);
}

/* A record that its own number does not lead to takes no part in the model. */
static void retire_repeats(mvdcert_model *model)
{
    for (mc_instance i = 0; i < model->count; i++)
        if (mc_model_find(model, mc_model_id(model, i)) != i)
            model->types[i] = MC_NO_TYPE;
}

/* A counting sort. Each entity is counted two places up, so that after the sums and the dealing
 * its start has moved to its own place. */
static void sort_by_entity(mvdcert_model *model)
{
    const mc_type_id *types = model->types;
    uint32_t *starts = model->extent_starts;
    const size_t count = model->count;
    for (size_t i = 0; i < count; i++)
        if (types[i] != MC_NO_TYPE)
            starts[types[i] + 2]++;
    for (size_t entity = 0; entity < model->schema->entity_count; entity++)
        starts[entity + 2] += starts[entity + 1];
    for (mc_instance i = 0; i < count; i++)
        if (types[i] != MC_NO_TYPE)
            model->by_entity[starts[types[i] + 1]++] = i;
}

mvdcert_status mc_index_records(mvdcert_model *model, mc_buffer *memory, mc_scan *scan,
                                mvdcert_error *error)
{
    for (size_t i = 0; i < scan->chunk_count; i++)
        model->count += scan->chunks[i].count;
    if (model->count > MC_MAX_INSTANCES)
        return mc_fail(error, MVDCERT_ERROR_LIMIT, model->name, 0,
                       "the model has %zu instances; the limit is %u", model->count,
                       MC_MAX_INSTANCES);
    if (!lay_out(model, memory))
        return mc_fail_memory(error);
    /* The numbers are needed only until the extents are, so they borrow their place. */
    uint32_t *numbers = model->by_entity;
    const uint32_t highest = gather(model, numbers, scan);
    mc_scan_free(scan);
    if (model->arena.failed || !index_numbers(model, numbers, highest))
        return mc_fail_memory(error);
    if (!model->ids.complete)
        retire_repeats(model);
    sort_by_entity(model);
    return MVDCERT_OK;
}
