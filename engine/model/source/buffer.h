/* Memory for a whole model file. It comes straight from the system, in huge pages where possible,
 * grows without copying, and always ends in zeros so that scanners need no bounds check. Unlike a
 * mapped file it cannot vanish under its reader. A zeroed buffer is empty. */
#ifndef MC_MODEL_SOURCE_BUFFER_H
#define MC_MODEL_SOURCE_BUFFER_H

#include "engine/base/text.h"

#define MC_BUFFER_PADDING 128

typedef struct mc_buffer {
    char *data;
    size_t length, capacity; /* the capacity includes the padding */
    bool failed;             /* memory ran out */
} mc_buffer;

static inline mc_slice mc_buffer_content(const mc_buffer *buffer)
{
    return (mc_slice){buffer->data, buffer->length};
}

/* Room for `extra` bytes at the end, or NULL. The caller adds what it writes to `length`. */
char *mc_buffer_reserve(mc_buffer *buffer, size_t extra);
void mc_buffer_append(mc_buffer *buffer, mc_slice bytes);

/* Gives the memory before `offset` back to the system; it reads as zeros afterwards. */
void mc_buffer_discard(mc_buffer *buffer, size_t offset);
void mc_buffer_free(mc_buffer *buffer);

#endif
