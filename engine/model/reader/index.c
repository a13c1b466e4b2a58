#include "engine/model/reader/index.h"

#include "engine/model/model.h"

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
    model->irregular_heads = (void *)(model->types + count);
    return true;
}

/* The instance numbers are not needed once the extents are built, so they use the same memory. */
static uint32_t *temporary_numbers(const mvdcert_model *model)
{
    return model->by_entity;
}

static void note_long_record(mvdcert_model *model, mc_instance instance)
{
    MC_PUSH_IN(&model->arena, &model->long_records, (mc_long_record){instance, NULL});
}

/* Sets where an instance starts, which is also where the one before it ends. */
static void place(mvdcert_model *model, mc_instance instance, uint64_t offset)
{
    if (instance > 0 &&
        model->text.data + offset - mc_record_start(model, instance - 1) > MC_LONG_RECORD_BYTES)
        note_long_record(model, instance - 1);
    for (uint64_t i = model->wraps.count; i < offset >> MC_OFFSET_BITS; i++)
        MC_PUSH_IN(&model->arena, &model->wraps, instance);
    model->offsets[instance] = (uint32_t)offset;
}

/* Copies the records of the chunk at `base`, and returns the highest of their numbers. */
static uint32_t gather_chunk(mvdcert_model *model, mc_instance first, uint64_t base,
                             const mc_found_record *restrict records, size_t count)
{
    uint32_t *offsets = model->offsets + first;
    uint32_t *restrict numbers = temporary_numbers(model) + first;
    mc_type_id *restrict types = model->types + first;
    const uint32_t irregular_head = 1U << (MC_CHUNK_BITS + MC_ENTITY_BITS);
    uint32_t highest = 0, flags = 0, has_long = 0;
    for (size_t i = 0; i < count; i++) {
        offsets[i] = (uint32_t)base + records[i].packed % MC_CHUNK_BYTES;
        types[i] = (mc_type_id)((records[i].packed % irregular_head >> MC_CHUNK_BITS) - 1);
        numbers[i] = records[i].number;
        highest = numbers[i] > highest ? numbers[i] : highest;
        flags |= records[i].packed;
    }
    for (size_t i = 1; i < count; i++)
        has_long |= offsets[i] - offsets[i - 1] > MC_LONG_RECORD_BYTES;
    /* The loops above are vectorised by the compiler; what is rare is kept out of them. */
    place(model, first, base + records[0].packed % MC_CHUNK_BYTES);
    for (mc_instance i = 1; has_long && i < count; i++)
        if (offsets[i] - offsets[i - 1] > MC_LONG_RECORD_BYTES)
            note_long_record(model, first + i - 1);
    for (mc_instance i = 0; flags & irregular_head && i < count; i++)
        if (records[i].packed & irregular_head)
            mc_set_bit(model->irregular_heads, first + i);
    return highest;
}

static uint32_t gather(mvdcert_model *model, const mc_scan *scan)
{
    mc_instance count = 0;
    uint32_t highest = 0;
    for (size_t i = 0; i < scan->chunk_count; i++) {
        const mc_chunk *chunk = &scan->chunks[i];
        if (chunk->count == 0)
            continue;
        const uint32_t number = gather_chunk(model, count, (uint64_t)i * MC_CHUNK_BYTES,
                                             mc_chunk_records(scan, chunk), chunk->count);
        highest = number > highest ? number : highest;
        count += (mc_instance)chunk->count;
    }
    place(model, count, model->text.length);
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

/* Excludes from the model each record whose instance number is invalid or already defined. */
static void exclude_duplicate_ids(mvdcert_model *model)
{
    for (mc_instance i = 0; i < model->count; i++)
        if (mc_model_find(model, mc_model_id(model, i)) != i)
            model->types[i] = MC_NO_TYPE;
}

/* A counting sort. The count of each entity is stored two places after its own. The prefix sums
 * move its start to one place after, and placing the instances moves it to its own place. */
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
    const uint32_t highest = gather(model, scan);
    mc_scan_free(scan);
    if (model->arena.failed || !index_numbers(model, temporary_numbers(model), highest))
        return mc_fail_memory(error);
    if (!model->ids.complete)
        exclude_duplicate_ids(model);
    sort_by_entity(model);
    return MVDCERT_OK;
}
