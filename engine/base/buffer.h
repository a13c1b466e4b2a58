/* Memory for a whole model file. It comes straight from the system, in huge pages where possible,
 * grows without copying, and always ends in zeros so that scanners need no bounds check. Unlike a
 * mapped file it stays valid when the file is cut short. A zeroed buffer is empty. */
#ifndef MC_BASE_BUFFER_H
#define MC_BASE_BUFFER_H

#include "engine/base/text.h"

#define MC_BUFFER_PADDING 128

typedef struct mc_buffer {
    char *data;
    size_t length, capacity; /* the capacity includes the padding */
    bool failed;             /* memory ran out */
} mc_buffer;

static inline mc_slice mc_buffer_content(const mc_buffer *buffer)
{
    return (mc_slice){buffer->data ? buffer->data : "", buffer->length};
}

bool mc_buffer_grow(mc_buffer *buffer, size_t extra);

/* Room for `extra` bytes at the end, or NULL. The caller adds what it writes to `length`. */
static inline char *mc_buffer_reserve(mc_buffer *buffer, size_t extra)
{
    const size_t room = buffer->capacity - buffer->length;
    const bool fits = room >= MC_BUFFER_PADDING && room - MC_BUFFER_PADDING >= extra;
    return fits || mc_buffer_grow(buffer, extra) ? buffer->data + buffer->length : NULL;
}

static inline void mc_buffer_append(mc_buffer *buffer, mc_slice bytes)
{
    char *end = mc_buffer_reserve(buffer, bytes.length);
    if (!end || !bytes.length)
        return;
    memcpy(end, bytes.data, bytes.length);
    buffer->length += bytes.length;
}

static inline void mc_buffer_add_char(mc_buffer *buffer, char c)
{
    mc_buffer_append(buffer, (mc_slice){&c, 1});
}

static inline void mc_buffer_truncate(mc_buffer *buffer, size_t length)
{
    if (length >= buffer->length)
        return;
    memset(buffer->data + length, 0, buffer->length - length);
    buffer->length = length;
}

/* Gives the memory before `offset` back to the system; it reads as zeros afterwards. */
void mc_buffer_discard(mc_buffer *buffer, size_t offset);
void mc_buffer_free(mc_buffer *buffer);

/* Like calloc, but uses huge pages for a large array. Use it for tables with random access. */
void *mc_large_array(size_t count, size_t item_size);

#endif
