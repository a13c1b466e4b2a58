/* Finding repeats among numbered items in linear time. The table keeps only a hash and a number for
 * each, and asks its caller whether two items with one hash are really the same. */
#ifndef MC_VALIDATE_SEEN_H
#define MC_VALIDATE_SEEN_H

#include "engine/base/text.h"

#define MC_NOT_SEEN UINT32_MAX

typedef struct mc_seen {
    struct mc_seen_slot *slots;
    size_t size, capacity;
} mc_seen;

/* Empties the table and makes room for `count` items; false if memory ran out. */
bool mc_seen_reset(mc_seen *seen, size_t count);

/* Returns the earlier item that is the same as this one, or else adds it and returns MC_NOT_SEEN.
 * With NULL for `same`, equal hashes settle it. */
uint32_t mc_seen_add(mc_seen *seen, uint32_t hash, uint32_t item,
                     bool (*same)(void *context, uint32_t earlier), void *context);

/* Starts to fetch the part of the table that adding this hash will look at. */
void mc_seen_prefetch(const mc_seen *seen, uint32_t hash);
void mc_seen_free(mc_seen *seen);

#endif
