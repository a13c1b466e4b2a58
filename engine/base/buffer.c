#include "engine/base/buffer.h"

#include <stdlib.h>
#include <sys/mman.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define GRANULE ((size_t)64 << 10) /* a multiple of every ordinary page size */

static size_t rounded_up(size_t size, size_t unit)
{
    return (size + unit - 1) & ~(unit - 1);
}

static bool remap(mc_buffer *buffer, size_t needed)
{
    const size_t grown = buffer->capacity + buffer->capacity / 4;
    const size_t wanted = needed > grown ? needed : grown;
    const size_t capacity = rounded_up(wanted, wanted > HUGE_PAGE / 2 ? HUGE_PAGE : GRANULE);
    void *data = buffer->data ? mremap(buffer->data, buffer->capacity, capacity, MREMAP_MAYMOVE)
                              : mmap(NULL, capacity, PROT_READ | PROT_WRITE,
                                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED)
        return false;
    if (capacity >= HUGE_PAGE)
        madvise(data, capacity, MADV_HUGEPAGE);
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

bool mc_buffer_grow(mc_buffer *buffer, size_t extra)
{
    if (!buffer->failed)
        buffer->failed =
            extra > SIZE_MAX / 4 || !remap(buffer, buffer->length + extra + MC_BUFFER_PADDING);
    return !buffer->failed;
}

void mc_buffer_discard(mc_buffer *buffer, size_t offset)
{
    madvise(buffer->data, offset & ~(HUGE_PAGE - 1), MADV_DONTNEED);
}

void mc_buffer_free(mc_buffer *buffer)
{
    if (buffer->data)
        munmap(buffer->data, buffer->capacity);
    *buffer = (mc_buffer){0};
}

void *mc_large_array(size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) || size <= HUGE_PAGE / 2 ||
        size > SIZE_MAX / 4)
        return calloc(count, item_size);
    void *items = aligned_alloc(HUGE_PAGE, rounded_up(size, HUGE_PAGE));
    if (!items)
        return NULL;
    /* The end of the array gets ordinary pages if it would fill less than half a huge page. */
    madvise(items, rounded_up(size - HUGE_PAGE / 2, HUGE_PAGE), MADV_HUGEPAGE);
    return memset(items, 0, size);
}
