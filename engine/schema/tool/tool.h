/* The build's tool for the built-in schemas, which is no part of the library:
 *
 *     FILE.exp ──table──▶ engine/schema/tables/NAME.txt ──code──▶ constant data in C
 *
 * docs/schemas.md describes the tables. Everything here runs inside mc_arena_run. */
#ifndef MC_SCHEMA_TOOL_TOOL_H
#define MC_SCHEMA_TOOL_TOOL_H

#include "engine/schema/declarations.h"

void mc_write_table(mc_text *out, const mvdcert_schema *schema, const char *source_name);
void mc_read_table(mc_declarations *declarations, mc_express_reading *reading, mc_slice text);

/* Defines the schema as a static variable of its own name. */
void mc_write_code(mc_text *out, const mvdcert_schema *schema);

#endif
