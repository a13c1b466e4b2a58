/* A hash table of places in an array of points, for finding those with equal coordinates. */
#ifndef MC_GEOMETRY_POINT_TABLE_H
#define MC_GEOMETRY_POINT_TABLE_H

#include "engine/geometry/transform.h"

#include <string.h>

typedef struct mc_point_table {
    const mc_vec3 *points; /* none has a coordinate of -0 */
    uint32_t *slots;       /* a place in `points` plus 1, or 0 */
    unsigned bits;
} mc_point_table;

static inline mc_point_table mc_point_table_for(const mc_vec3 *points, size_t count,
                                                mc_arena *arena)
{
    unsigned bits = 4;
    while ((size_t)1 << bits < count + count / 2)
        bits++;
    return (mc_point_table){points, MC_NEW_ARRAY(arena, uint32_t, (size_t)1 << bits), bits};
}

/* The slot that holds a point equal to this one, or else the empty slot for it. */
static inline uint32_t *mc_point_slot(const mc_point_table *table, mc_vec3 point)
{
    uint64_t words[3], hash = 0;
    memcpy(words, &point, sizeof words);
    for (size_t i = 0; i < 3; i++)
        hash =
            ((hash >> 29 | hash << 35) ^ words[i] ^ words[i] >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    size_t slot = (size_t)(hash >> (64 - table->bits));
    while (table->slots[slot] && !mc_same_point(table->points[table->slots[slot] - 1], point))
        slot = (slot + 1) & (((size_t)1 << table->bits) - 1);
    return &table->slots[slot];
}

#endif
