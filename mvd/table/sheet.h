/* Reads a CSV, TSV or XLSX file as rows of UTF-8 cells under a row of headings. Every table that
 * users keep in a spreadsheet is read through this.
 *
 * The format, encoding and delimiter are detected from the content. The caller says how to
 * recognise its header row, and the delimiter or worksheet that yields such a row is used.
 *
 *     Tender 24-117;;          above the header: `titles`
 *     Entity;Concept;Bid       `header`
 *     ;;                       blank rows are left out
 *     IfcSpace; Identity ;R    `rows`, with trimmed cells
 *
 * Numbers and dates of a workbook arrive as number_format.h describes. A cell that holds an error
 * such as #REF!, or a formula without a saved value, is refused if it is a heading or stands in a
 * column that the caller reads. Anywhere else it does not matter. */
#ifndef MC_TABLE_SHEET_H
#define MC_TABLE_SHEET_H

#include "mvd/table/grid.h"

typedef struct mc_sheet {
    mc_sheet_rows titles;
    const mc_sheet_row *header; /* NULL if no row is a header: then all are titles */
    mc_sheet_rows rows;
    char delimiter; /* 0 for a workbook */
} mc_sheet;

typedef struct mc_sheet_form {
    bool (*is_header)(const mc_sheet_row *row);
    /* Whether the caller ignores the column with this heading. NULL if it reads them all. */
    bool (*is_unread_column)(const char *heading);
} mc_sheet_form;

/* `path` is for messages. The sheet lives in the arena, which need not be inside mc_arena_run. */
mvdcert_status mc_sheet_read(mc_sheet *sheet, mc_arena *arena, const char *path, mc_slice content,
                             const mc_sheet_form *form, mvdcert_error *error);

/* Whether a row only repeats the header, as it does on each page of a printed list. */
bool mc_sheet_repeats_header(const mc_sheet *sheet, const mc_sheet_row *row);

/* Refuses a sheet in which a row names another version of `format`, such as "mvdcert-table/1". Then
 * removes the rows that name the format or repeat the header. `noun` is for the message. */
mvdcert_status mc_sheet_check_format(mc_sheet *sheet, const char *format, const char *noun,
                                     const char *path, mvdcert_error *error);

#endif
