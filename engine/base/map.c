#include "engine/base/map.h"

struct mc_map_entry {
    void *value;
    uint64_t hash;
    size_t length;
    char key[];
};

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

uint64_t mc_hash(mc_slice bytes)
{
    uint64_t hash = bytes.length;
    uint64_t word;
    size_t at = 0;
    for (; at + sizeof word <= bytes.length; at += sizeof word) {
        memcpy(&word, bytes.data + at, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; at < bytes.length; at++)
        word = word << 8 | (unsigned char)bytes.data[at];
    return mix(mix(hash, word), 0);
}

static struct mc_map_entry **find_slot(const mc_map *map, mc_slice key, uint64_t hash)
{
    for (size_t at = hash;; at++) {
        struct mc_map_entry **slot = &map->slots[at & (map->capacity - 1)];
        const struct mc_map_entry *entry = *slot;
        if (!entry ||
            (entry->hash == hash && mc_slice_equal(key, (mc_slice){entry->key, entry->length})))
            return slot;
    }
}

static bool grow(mc_map *map, mc_arena *arena)
{
    mc_map grown = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 16};
    grown.slots = MC_NEW_ARRAY(arena, struct mc_map_entry *, grown.capacity);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < map->capacity; i++) {
        struct mc_map_entry *entry = map->slots[i];
        if (entry)
            *find_slot(&grown, (mc_slice){entry->key, entry->length}, entry->hash) = entry;
    }
    *map = grown;
    return true;
}

void *mc_map_get(const mc_map *map, mc_slice key)
{
    const struct mc_map_entry *entry = map->count ? *find_slot(map, key, mc_hash(key)) : NULL;
    return entry ? entry->value : NULL;
}

void **mc_map_place(mc_map *map, mc_arena *arena, mc_slice key)
{
    if (map->count * 2 >= map->capacity && !grow(map, arena))
        return NULL;
    const uint64_t hash = mc_hash(key);
    struct mc_map_entry **slot = find_slot(map, key, hash);
    if (!*slot) {
        struct mc_map_entry *entry = mc_arena_alloc(arena, 1, sizeof *entry + key.length);
        if (!entry)
            return NULL;
        entry->hash = hash;
        entry->length = key.length;
        if (key.length)
            memcpy(entry->key, key.data, key.length);
        *slot = entry;
        map->count++;
    }
    return &(*slot)->value;
}
