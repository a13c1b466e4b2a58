#include "engine/model/ids.h"

#include "engine/base/buffer.h"

#include <stdlib.h>

/* With this many possible numbers for each instance, a bitmap is as large as a hash table. */
enum { WIDEST_DENSE_SPREAD = 48, ALWAYS_DENSE = 1 << 16 };

bool mc_ids_are_dense(uint64_t highest, size_t count)
{
    return highest < UINT32_MAX && highest < (uint64_t)count * WIDEST_DENSE_SPREAD + ALWAYS_DENSE;
}

bool mc_ids_index_dense(mc_id_index *ids, const uint32_t *numbers, size_t count, uint32_t highest)
{
    const size_t group_count = highest / MC_IDS_PER_GROUP + 1;
    mc_id_group *groups = ids->groups = mc_large_array(group_count, sizeof *groups);
    if (!groups)
        return false;
    ids->dense_limit = (uint64_t)highest + 1;
    for (size_t i = 0; i < count; i++)
        groups[numbers[i] / MC_IDS_PER_GROUP].present |= 1U << numbers[i] % MC_IDS_PER_GROUP;
    unsigned descents = 0;
    for (size_t i = 1; i < count; i++)
        descents |= numbers[i - 1] >= numbers[i];
    uint32_t distinct = 0;
    for (size_t i = 0; i < group_count; i++) {
        groups[i].before = distinct;
        distinct += mc_count_bits(groups[i].present);
    }
    ids->complete = distinct == count;
    if (!descents)
        return true;
    if (!(ids->by_rank = mc_large_array(distinct, sizeof *ids->by_rank)))
        return false;
    for (size_t i = count; i-- > 0;)
        ids->by_rank[mc_ids_rank(ids, numbers[i])] = (mc_instance)i;
    return true;
}

/* The slot that holds the number, or the empty one where it belongs. */
static mc_instance *slot_of(const mc_id_index *ids, uint64_t id)
{
    size_t slot = (size_t)(mc_mix(id) % ids->slot_count);
    while (ids->slots[slot] && ids->numbers[ids->slots[slot] - 1] != id)
        slot = slot + 1 < ids->slot_count ? slot + 1 : 0;
    return &ids->slots[slot];
}

bool mc_ids_index_sparse(mc_id_index *ids, uint64_t *numbers, size_t count)
{
    ids->numbers = numbers;
    ids->slot_count = 2 * count + 1;
    if (!(ids->slots = mc_large_array(ids->slot_count, sizeof *ids->slots)))
        return false;
    ids->complete = true;
    for (size_t i = 0; i < count; i++) {
        mc_instance *slot = slot_of(ids, numbers[i]);
        if (*slot || numbers[i] == MC_BAD_ID)
            ids->complete = false;
        else
            *slot = (mc_instance)i + 1;
    }
    return true;
}

mc_instance mc_ids_find_sparse(const mc_id_index *ids, uint64_t id)
{
    const mc_instance entry = ids->slots ? *slot_of(ids, id) : 0;
    return entry ? entry - 1 : MC_NO_INSTANCE;
}

void mc_ids_free(mc_id_index *ids)
{
    free(ids->groups);
    free(ids->by_rank);
    free(ids->slots);
    free(ids->numbers);
}
