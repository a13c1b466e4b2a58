/* Requirement tables: what each exchange asks of each concept, kept in a spreadsheet.
 *
 *     Entity,Concept,Property Set,Property,Type,Bid,Award
 *     IfcSpace,Identity,,,,R,R                                   a concept of the view
 *     IfcSpace,,Pset_SpaceCommon,IsExternal,IfcBoolean,O,R       a concept that the table adds
 *
 * docs/tables.md describes the format. Both functions run inside mc_arena_run. */
#ifndef MC_TABLE_TABLE_H
#define MC_TABLE_TABLE_H

#include "engine/base/text.h"
#include "mvd/document/document.h"

/* Replaces the document's exchanges by the table's. `arena` is the document's. */
mvdcert_status mc_table_apply(mc_document *document, mc_arena *arena, const char *path,
                              mc_slice content, mvdcert_error *error);

typedef enum mc_table_format { MC_TABLE_CSV, MC_TABLE_XLSX } mc_table_format;

/* Appends the table that, applied to the same view, gives the document's exchanges. */
mvdcert_status mc_table_write(mc_text *out, mc_arena *arena, const mc_document *document,
                              mc_table_format format, mvdcert_error *error);

#endif
