/* Memoized answers of nodes that depend on a single instance. Cheap answers go into a small cache,
 * where new ones replace old ones. Costly answers are kept for the whole run: recomputing one over
 * a storey's 500,000 elements for each of them would be quadratic.
 *
 * Two more caches hold each node's answer for a missing value, and the attributes read last, since
 * the concepts of one instance read the same few attributes. */
#ifndef MC_RUN_MEMO_H
#define MC_RUN_MEMO_H

#include "engine/base/hints.h"
#include "engine/base/map.h"
#include "engine/graph/graph.h"

/* An entry is a key with the answer in its low bits, and 0 while unused. */
enum { MC_MEMO_ANSWER_BITS = 3, MC_MEMO_NO_ANSWER = -1 };

enum { MC_MEMO_VALUE_BITS = 9 };

typedef struct mc_remembered_value {
    uint64_t key; /* 0 while unused */
    mc_value value;
} mc_remembered_value;

typedef struct mc_memo {
    mc_arena *arena;
    uint64_t *recent;
    unsigned shift; /* from a hash to a place in `recent` */
    mc_map costly;
    bool *was_costly;    /* by node index */
    uint8_t *on_missing; /* by node index: its answer for a missing value plus one, or 0 */
    mc_remembered_value *values;
} mc_memo;

/* All of these run inside mc_arena_run. */
void mc_memo_init(mc_memo *memo, mc_arena *arena, size_t node_count, size_t instance_count);
int mc_memo_recall_costly(const mc_memo *memo, uint64_t key);
void mc_memo_keep_costly(mc_memo *memo, const mc_node *node, uint64_t key, int answer);

static inline uint64_t mc_memo_key(const mc_node *node, mc_instance instance)
{
    return ((uint64_t)node->index + 1) << 32 | instance;
}

static inline uint64_t *mc_memo_entry(const mc_memo *memo, uint64_t key)
{
    return &memo->recent[key * 0x9E3779B97F4A7C15U >> memo->shift];
}

static inline int mc_memo_recall(const mc_memo *memo, const mc_node *node, uint64_t key)
{
    const uint64_t entry = *mc_memo_entry(memo, key);
    if (entry >> MC_MEMO_ANSWER_BITS == key)
        return (int)(entry & ((1U << MC_MEMO_ANSWER_BITS) - 1));
    return memo->was_costly[node->index] ? mc_memo_recall_costly(memo, key) : MC_MEMO_NO_ANSWER;
}

static inline void mc_memo_keep(mc_memo *memo, const mc_node *node, uint64_t key, int answer,
                                uint64_t steps)
{
    const uint64_t costly = 1000;
    *mc_memo_entry(memo, key) = key << MC_MEMO_ANSWER_BITS | (uint64_t)answer;
    if (steps >= costly)
        mc_memo_keep_costly(memo, node, key, answer);
}

MC_INLINE uint64_t mc_memo_value_key(mc_instance instance, unsigned position)
{
    return ((uint64_t)position + 1) << 32 | instance;
}

MC_INLINE mc_remembered_value *mc_memo_value_entry(const mc_memo *memo, uint64_t key)
{
    return &memo->values[key * 0x9E3779B97F4A7C15U >> (64 - MC_MEMO_VALUE_BITS)];
}

MC_INLINE bool mc_memo_recall_value(mc_value *value, const mc_memo *memo, mc_instance instance,
                                    unsigned position)
{
    const uint64_t key = mc_memo_value_key(instance, position);
    const mc_remembered_value *entry = mc_memo_value_entry(memo, key);
    if (entry->key != key)
        return false;
    *value = entry->value;
    return true;
}

/* Where the caller must put the attribute's value. */
MC_INLINE mc_value *mc_memo_value_place(mc_memo *memo, mc_instance instance, unsigned position)
{
    const uint64_t key = mc_memo_value_key(instance, position);
    mc_remembered_value *entry = mc_memo_value_entry(memo, key);
    entry->key = key;
    return &entry->value;
}

#endif
