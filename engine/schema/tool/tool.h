/* The build's tool for the built-in schemas, which is no part of the library:
 *
 *     FILE.exp ──table──▶ engine/schema/tables/NAME.txt ──code──▶ data in C
 *
 * docs/schemas.md describes the tables. Everything here runs inside mc_arena_run. */
#ifndef MC_SCHEMA_TOOL_TOOL_H
#define MC_SCHEMA_TOOL_TOOL_H

#include "engine/schema/declarations.h"

void mc_write_table(mc_text *out, const mvdcert_schema *schema, const char *source_name);
void mc_read_table(mc_declarations *declarations, mc_express_reading *reading, mc_slice text);

/* Adds the schema's arrays to `out`, and the initialiser of its mvdcert_schema to `list`. */
void mc_write_code(mc_text *out, mc_text *list, const mvdcert_schema *schema);

#endif
