/* Maps an instance number to its instance, in memory proportional to the number of instances.
 *
 * Dense numbers get one bit each, with a running count every 32 bits, which gives a number's rank
 * in ascending order. In most files the rank is the instance itself, and the whole map fits the
 * processor's cache. Sparse numbers go into a hash table. */
#ifndef MC_MODEL_IDS_H
#define MC_MODEL_IDS_H

#include "engine/model/instance.h"
#include "engine/model/spf/token.h"

enum { MC_IDS_PER_GROUP = 32 };

/* Spreads a number's bits over all 64, for hashing. */
MC_INLINE uint64_t mc_mix(uint64_t number)
{
    number = (number ^ number >> 32) * 0x9E3779B97F4A7C15;
    number = (number ^ number >> 29) * 0xBF58476D1CE4E5B9;
    return number ^ number >> 32;
}

typedef struct mc_id_group {
    uint32_t present, before;
} mc_id_group;

typedef struct mc_id_index {
    uint64_t dense_limit; /* numbers below it are in `groups` */
    mc_id_group *groups;
    mc_instance *by_rank; /* NULL if the file ascends */
    size_t slot_count;
    mc_instance *slots; /* each holds an instance plus one, or 0 */
    uint64_t *numbers;  /* of each instance */
    bool complete;      /* every instance can be found: no number is repeated or bad */
} mc_id_index;

/* Whether `count` numbers of at most `highest` lie close enough together for mc_ids_index_dense. */
bool mc_ids_are_dense(uint64_t highest, size_t count);

/* Both fill a zeroed map from the number of each instance, and return false if memory ran out. A
 * repeated number maps to its first instance. The sparse map takes ownership of `numbers`, which is
 * on the heap. */
bool mc_ids_index_dense(mc_id_index *ids, const uint32_t *numbers, size_t count, uint32_t highest);
bool mc_ids_index_sparse(mc_id_index *ids, uint64_t *numbers, size_t count);
void mc_ids_free(mc_id_index *ids);

mc_instance mc_ids_find_sparse(const mc_id_index *ids, uint64_t id);

/* How many numbers are below this one; MC_NO_INSTANCE if it is not there itself. */
MC_INLINE uint32_t mc_ids_rank(const mc_id_index *ids, uint64_t id)
{
    const mc_id_group group = ids->groups[id / MC_IDS_PER_GROUP];
    const uint32_t bit = 1U << id % MC_IDS_PER_GROUP;
    return group.present & bit ? group.before + mc_count_bits(group.present & (bit - 1))
                               : MC_NO_INSTANCE;
}

/* For a number below `dense_limit`. */
MC_INLINE mc_instance mc_ids_find_dense(const mc_id_index *ids, uint64_t id)
{
    const uint32_t rank = mc_ids_rank(ids, id);
    return ids->by_rank && rank != MC_NO_INSTANCE ? ids->by_rank[rank] : rank;
}

MC_INLINE mc_instance mc_ids_find(const mc_id_index *ids, uint64_t id)
{
    return MC_LIKELY(id < ids->dense_limit) ? mc_ids_find_dense(ids, id)
                                            : mc_ids_find_sparse(ids, id);
}

#endif
