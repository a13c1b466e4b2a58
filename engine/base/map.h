/* A hash map from byte strings to pointers, kept in an arena. A zeroed one is empty. */
#ifndef MC_BASE_MAP_H
#define MC_BASE_MAP_H

#include "engine/base/text.h"

typedef struct mc_map {
    struct mc_map_entry **slots;
    size_t count, capacity;
} mc_map;

uint64_t mc_hash(mc_slice bytes);

/* NULL if the key is not there. */
void *mc_map_get(const mc_map *map, mc_slice key);

/* Returns the address of the key's value, which never moves. A new key is copied, and its value is
 * NULL. Returns NULL if memory ran out. */
void **mc_map_place(mc_map *map, mc_arena *arena, mc_slice key);

#endif
