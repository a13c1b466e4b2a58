#include "engine/base/buffer.h"

#include "engine/base/system/memory.h"

#include <stdlib.h>

static size_t rounded_up(size_t size, size_t unit)
{
    return (size + unit - 1) & ~(unit - 1);
}

static bool enlarge(mc_buffer *buffer, size_t needed)
{
    const size_t grown = buffer->capacity + buffer->capacity / 4;
    const size_t wanted = needed > grown ? needed : grown;
    const size_t capacity =
        rounded_up(wanted, wanted > MC_HUGE_PAGE / 2 ? MC_HUGE_PAGE : MC_PAGE_GRANULE);
    void *data = mc_pages_grow(buffer->data, buffer->capacity, capacity);
    if (!data)
        return false;
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

bool mc_buffer_grow(mc_buffer *buffer, size_t extra)
{
    if (!buffer->failed)
        buffer->failed =
            extra > SIZE_MAX / 4 || !enlarge(buffer, buffer->length + extra + MC_BUFFER_PADDING);
    return !buffer->failed;
}

void mc_buffer_discard(mc_buffer *buffer, size_t offset)
{
    mc_pages_discard(buffer->data, offset & ~(MC_HUGE_PAGE - 1));
}

void mc_buffer_free(mc_buffer *buffer)
{
    if (buffer->data)
        mc_pages_free(buffer->data, buffer->capacity);
    *buffer = (mc_buffer){0};
}

void *mc_large_array(size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) || size <= MC_HUGE_PAGE / 2 ||
        size > SIZE_MAX / 4)
        return calloc(count, item_size);
    return mc_calloc_in_huge_pages(size);
}
