/* Growing arrays, on the heap or in an arena. A zeroed one is empty.
 *
 *     MC_VECTOR(int) numbers = {0};
 *     if (!MC_PUSH(&numbers, 7)) ...        then free(numbers.items)
 *     MC_PUSH_IN(arena, &numbers, 7);       freed with the arena
 */
#ifndef MC_BASE_VECTOR_H
#define MC_BASE_VECTOR_H

#include "engine/base/arena.h"

#define MC_COUNT(array) (sizeof(array) / sizeof *(array))

#define MC_VECTOR(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `extra` more items; false if memory ran out. A NULL arena means the heap. */
#define MC_RESERVE_IN(arena, vector, extra)                                                        \
    mc_vector_reserve(arena, (void *)&(vector)->items, (vector)->count, &(vector)->capacity,       \
                      extra, sizeof(__typeof__(*(vector)->items)))
#define MC_RESERVE(vector, extra) MC_RESERVE_IN(NULL, vector, extra)

/* Appends; false if memory ran out. The value is computed first, so it may itself push. */
#define MC_PUSH_IN(arena, vector, ...)                                                             \
    __extension__({                                                                                \
        __typeof__(*(vector)->items) mc_pushed = (__VA_ARGS__);                                    \
        const bool mc_has_room = MC_RESERVE_IN(arena, vector, 1);                                  \
        if (mc_has_room)                                                                           \
            (vector)->items[(vector)->count++] = mc_pushed;                                        \
        mc_has_room;                                                                               \
    })
#define MC_PUSH(vector, ...) MC_PUSH_IN(NULL, vector, __VA_ARGS__)

/* Loops with `item` pointing at each item in turn. The vector must not grow meanwhile. */
#define MC_EACH(item, vector)                                                                      \
    for (__typeof__(*(vector)->items) *item = (vector)->items;                                     \
         item && item < (vector)->items + (vector)->count; item++)

bool mc_vector_grow(mc_arena *arena, void *items_field, size_t count, size_t *capacity,
                    size_t extra, size_t item_size);

static inline bool mc_vector_reserve(mc_arena *arena, void *items_field, size_t count,
                                     size_t *capacity, size_t extra, size_t item_size)
{
    return *capacity - count >= extra ||
           mc_vector_grow(arena, items_field, count, capacity, extra, item_size);
}

#endif
