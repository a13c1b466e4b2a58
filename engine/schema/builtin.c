#include "engine/schema/builtin.h"

#include <pthread.h>

static void link_column(char *start, const mc_pointer_column *column)
{
    for (size_t row = 0; row < column->count; row++) {
        char *field = start + column->first + row * column->stride;
        uintptr_t offset;
        memcpy(&offset, field, sizeof offset);
        const char *target = offset ? start + offset : NULL;
        memcpy(field, (const void *)&target, sizeof target);
    }
}

const mvdcert_schema *mc_link_schema(const mc_schema_block *block)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (*block->linked)
        return block->schema;
    pthread_mutex_lock(&lock);
    for (const mc_pointer_column *column = block->columns; column->count && !*block->linked;
         column++)
        link_column((char *)block->schema, column);
    *block->linked = true;
    pthread_mutex_unlock(&lock);
    return block->schema;
}
