#include "engine/validate/express/memo.h"

enum { FIRST_CAPACITY = 64 };

static mc_memo_entry *entry_for(const mc_memo_table *table, uint64_t key)
{
    for (size_t at = mc_memo_hash(key) >> 32;; at++) {
        mc_memo_entry *entry = &table->entries[at & (table->capacity - 1)];
        if (entry->key == key || !entry->key)
            return entry;
    }
}

static const mc_datum *find_in(const mc_memo_table *table, uint64_t key)
{
    const mc_memo_entry *entry = table->count ? entry_for(table, key) : NULL;
    return entry && entry->key ? &entry->datum : NULL;
}

const mc_datum *mc_memo_find(const mc_memo *memo, uint64_t key)
{
    const mc_datum *found = find_in(&memo->plain, key);
    return found ? found : find_in(&memo->allocated, key);
}

static void grow(mc_memo_table *table, mc_arena *arena)
{
    const mc_memo_table old = *table;
    const size_t capacity = old.capacity ? 4 * old.capacity : FIRST_CAPACITY;
    table->entries = MC_NEW_ARRAY(arena, mc_memo_entry, capacity);
    table->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *entry_for(table, old.entries[i].key) = old.entries[i];
}

void mc_memo_add(mc_memo_table *table, mc_arena *arena, uint64_t key, mc_datum datum)
{
    if (2 * table->count >= table->capacity)
        grow(table, arena);
    *entry_for(table, key) = (mc_memo_entry){key, datum};
    table->count++;
}

void mc_memo_forget_allocated(mc_memo *memo)
{
    memo->allocated = (mc_memo_table){0};
    for (size_t i = 0; i < MC_COUNT(memo->recent); i++)
        if (mc_is_allocated(memo->recent[i].datum))
            memo->recent[i].key = 0;
}
