#include "engine/graph/run/memo.h"

/* The cache stays small enough to leave most of the processor's cache to the model. */
enum { FEWEST_BITS = 8, MOST_BITS = 14 };

static mc_slice bytes_of(const uint64_t *key)
{
    return (mc_slice){(const char *)key, sizeof *key};
}

void mc_memo_init(mc_memo *memo, mc_arena *arena, size_t node_count, size_t instance_count)
{
    unsigned bits = FEWEST_BITS;
    while (bits < MOST_BITS && (size_t)1 << bits < instance_count)
        bits++;
    *memo = (mc_memo){.arena = arena,
                      .recent = MC_NEW_ARRAY(arena, uint64_t, (size_t)1 << bits),
                      .shift = 64 - bits,
                      .was_costly = MC_NEW_ARRAY(arena, bool, node_count),
                      .on_missing = MC_NEW_ARRAY(arena, uint8_t, node_count),
                      .values = MC_NEW_ARRAY(arena, mc_remembered_value, 1 << MC_MEMO_VALUE_BITS)};
}

int mc_memo_recall_costly(const mc_memo *memo, uint64_t key)
{
    const int *answer = mc_map_get(&memo->costly, bytes_of(&key));
    return answer ? *answer : MC_MEMO_NO_ANSWER;
}

void mc_memo_keep_costly(mc_memo *memo, const mc_node *node, uint64_t key, int answer)
{
    void *kept = mc_arena_copy(memo->arena, &answer, sizeof answer);
    *mc_map_place(&memo->costly, memo->arena, bytes_of(&key)) = kept;
    memo->was_costly[node->index] = true;
}
