/* Finds the role of each column of a requirement table. Runs inside mc_arena_run. */
#ifndef MC_TABLE_LAYOUT_H
#define MC_TABLE_LAYOUT_H

#include "mvd/document/document.h"
#include "mvd/table/sheet.h"
#include "mvd/table/words.h"

typedef struct mc_exchange_column {
    size_t column;
    mc_exchange exchange;
    const mc_exchange *original; /* the view's exchange of that name, or NULL */
} mc_exchange_column;

typedef struct mc_table {
    mc_arena *arena;
    const char *path;
    mvdcert_error *error;
    mc_sheet sheet;
    size_t columns[MC_COLUMN_COUNT]; /* MC_NO_COLUMN for those that it lacks */
    MC_VECTOR(mc_exchange_column) exchanges;
} mc_table;

/* Fills in a table that has its arena, path and error. Rows that only repeat the header or give the
 * format's version are left out. */
mvdcert_status mc_table_read(mc_table *table, mc_slice content, const mc_document *document);

#define MC_TABLE_FAIL(table, line, ...)                                                            \
    mc_fail((table)->error, MVDCERT_ERROR_INPUT, (table)->path, line, __VA_ARGS__)

#endif
