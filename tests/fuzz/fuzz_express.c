/* Reads the input as a whole schema and as a subset. Whatever is accepted must find its own names.
 */
#include "engine/schema/load.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

static void check_names(const mvdcert_schema *schema)
{
    for (mc_type_id type = 0; type < schema->type_count; type++)
        if (schema->types[type].name &&
            mc_schema_find(schema, mc_slice_of(schema->types[type].name)) != type)
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (mc_schema_purpose purpose = MC_SCHEMA_WHOLE; purpose <= MC_SCHEMA_SUBSET; purpose++) {
        mc_arena arena = {0};
        const mvdcert_schema *schema;
        if (mc_schema_read(&schema, &arena, (mc_slice){(const char *)data, size}, "input", purpose,
                           NULL) == MVDCERT_OK)
            check_names(schema);
        mc_arena_free(&arena);
    }
    return 0;
}
