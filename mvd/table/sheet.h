/* A table as people keep it, in CSV, TSV or XLSX, read into rows of UTF-8 cells.
 *
 * The format, encoding and delimiter are told by content. The caller says what its header row looks
 * like, and that settles the rest: the delimiter, or the worksheet, is the one that has such a row.
 *
 *     Tender 24-117;;          above the header: `titles`
 *     Entity;Concept;Bid       `header`
 *     ;;                       blank rows are left out
 *     IfcSpace; Identity ;R    `rows`, with trimmed cells
 */
#ifndef MC_TABLE_SHEET_H
#define MC_TABLE_SHEET_H

#include "mvd/table/grid.h"

typedef struct mc_sheet {
    mc_sheet_rows titles;
    const mc_sheet_row *header; /* NULL if no row is a header: then all are titles */
    mc_sheet_rows rows;
} mc_sheet;

typedef bool mc_header_test(const mc_sheet_row *row);

/* `path` is for messages. The sheet lives in the arena, which need not be inside mc_arena_run. */
mvdcert_status mc_sheet_read(mc_sheet *sheet, mc_arena *arena, const char *path, mc_slice content,
                             mc_header_test *is_header, mvdcert_error *error);

#endif
