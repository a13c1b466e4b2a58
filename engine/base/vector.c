#include "engine/base/vector.h"

#include <stdlib.h>
#include <string.h>

bool mc_vector_grow(mc_arena *arena, void *items_field, size_t count, size_t *capacity,
                    size_t extra, size_t item_size)
{
    size_t wanted;
    if (__builtin_add_overflow(count, extra, &wanted))
        wanted = SIZE_MAX;
    const size_t doubled = *capacity ? *capacity * 2 : 4;
    if (wanted < doubled)
        wanted = doubled;
    /* The field is a pointer of some other type, so it is copied rather than cast. */
    void *items;
    memcpy(&items, items_field, sizeof items);
    void *grown =
        arena ? mc_arena_alloc(arena, wanted, item_size) : reallocarray(items, wanted, item_size);
    if (!grown)
        return false;
    if (arena && count)
        memcpy(grown, items, count * item_size);
    memcpy(items_field, &grown, sizeof grown);
    *capacity = wanted;
    return true;
}
