#include "engine/base/buffer.h"

#include <sys/mman.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define GRANULE ((size_t)64 << 10) /* a multiple of every ordinary page size */

static bool remap(mc_buffer *buffer, size_t needed)
{
    const size_t roomy = buffer->capacity + buffer->capacity / 4;
    const size_t capacity = ((needed > roomy ? needed : roomy) + GRANULE - 1) & ~(GRANULE - 1);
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
