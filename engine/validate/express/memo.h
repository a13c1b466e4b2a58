/* The attribute values that a machine remembers, so that shared instances are read once.
 *
 * Every value goes into a small cache of recent ones, where it may replace another. Only those that
 * were costly to find also go into a table, which loses nothing. So a rule that goes through a long
 * list, or derives along a long chain, takes linear time, and the tables stay small. */
#ifndef MC_VALIDATE_EXPRESS_MEMO_H
#define MC_VALIDATE_EXPRESS_MEMO_H

#include "engine/base/hints.h"
#include "engine/base/shortcuts.h"
#include "engine/schema/program.h"

enum { MC_RECENT_BITS = 10 };

typedef struct mc_memo_entry {
    uint64_t key; /* 0 if the entry is free */
    mc_datum datum;
} mc_memo_entry;

typedef struct mc_memo_table {
    mc_memo_entry *entries;
    size_t count, capacity;
} mc_memo_table;

/* A zeroed memo is empty. */
typedef struct mc_memo {
    mc_memo_table allocated; /* the values that may point into the machine's arena */
    mc_memo_table plain;     /* the others, which are kept when that arena is emptied */
    mc_memo_entry recent[1 << MC_RECENT_BITS];
} mc_memo;

static inline bool mc_is_allocated(mc_datum datum)
{
    return datum.kind == MC_DATUM_STRING || datum.kind == MC_DATUM_BINARY ||
           datum.kind >= MC_DATUM_CONSTRUCTED;
}

static inline uint64_t mc_memo_key(mc_datum instance, mc_access access, unsigned index)
{
    return (uint64_t)instance.integer << 32 | index << 2 | (access + 1U);
}

static inline uint64_t mc_memo_hash(uint64_t key)
{
    return key * 0x9E3779B97F4A7C15U;
}

static inline size_t mc_recent_slot(uint64_t key)
{
    return mc_memo_hash(key) >> (64 - MC_RECENT_BITS);
}

/* This and mc_memo_find give NULL if they have nothing under the key. */
static inline const mc_datum *mc_memo_recent(const mc_memo *memo, uint64_t key)
{
    const mc_memo_entry *entry = &memo->recent[mc_recent_slot(key)];
    return MC_SHORTCUTS && entry->key == key ? &entry->datum : NULL;
}

static inline void mc_memo_set_recent(mc_memo *memo, uint64_t key, mc_datum datum)
{
    memo->recent[mc_recent_slot(key)] = (mc_memo_entry){key, datum};
}

/* Searches both tables. */
const mc_datum *mc_memo_find(const mc_memo *memo, uint64_t key);

/* Must run inside mc_arena_run on the arena, which is the same for all of a table's entries. */
void mc_memo_add(mc_memo_table *table, mc_arena *arena, uint64_t key, mc_datum datum);

void mc_memo_forget_allocated(mc_memo *memo);

#endif
