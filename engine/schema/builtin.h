/* The built-in schemas, as schema_tool writes them.
 *
 * A schema is full of pointers, and relocating those of all five would take a tenth of a small
 * check. So each is one block that holds offsets instead, and only one that is asked for has them
 * turned into pointers, once. From then on it never changes. */
#ifndef MC_SCHEMA_BUILTIN_H
#define MC_SCHEMA_BUILTIN_H

#include "engine/schema/schema.h"

#include <stdatomic.h>

/* One pointer in each row of an array. The offset 0 stands for NULL. */
typedef struct mc_pointer_column {
    size_t first, stride, count;
} mc_pointer_column;

typedef struct mc_schema_block {
    const char *name;
    mvdcert_schema *schema;           /* at the start of its block */
    const mc_pointer_column *columns; /* ended by an empty one */
    atomic_bool *linked;
} mc_schema_block;

/* Oldest first, and ended by one without a name. */
extern const mc_schema_block mc_builtin_schemas[];

/* The only way to a built-in schema. */
const mvdcert_schema *mc_link_schema(const mc_schema_block *block);

#endif
