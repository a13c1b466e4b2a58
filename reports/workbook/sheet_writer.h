/* Writing the sheets of a workbook row by row. Text is always written as a string, so that a name
 * from a model is never a formula, a number or a date. After the first fault nothing is written.
 * None of these functions uses an arena, because abandoning the job would leak the workbook. */
#ifndef MC_WORKBOOK_SHEET_WRITER_H
#define MC_WORKBOOK_SHEET_WRITER_H

#include "engine/base/workbook.h"
#include "reports/workbook/tone.h"

typedef struct mc_sheet_writer {
    lxw_workbook *book;
    lxw_format *formats[MC_TONE_COUNT];
    lxw_worksheet *sheet;
    lxw_row_t row;
    lxw_col_t column;
    mc_text cleaned, cell_text;
    lxw_error fault;
} mc_sheet_writer;

typedef struct mc_column_heading {
    const char *text;
    double width;
} mc_column_heading;

mc_sheet_writer mc_sheets_open(lxw_workbook *book);

/* Frees what the writer holds, and returns its first fault. */
lxw_error mc_sheets_close(mc_sheet_writer *writer);

/* Records the outcome of a call to libxlsxwriter. */
void mc_sheets_note(mc_sheet_writer *writer, lxw_error fault);

/* The first row and `frozen_columns` stay in view. False if there was a fault. */
bool mc_start_sheet(mc_sheet_writer *writer, const char *name, lxw_col_t frozen_columns);

/* Puts a filter on the rows that were written. */
void mc_end_sheet(mc_sheet_writer *writer, size_t columns);

void mc_put_cell(mc_sheet_writer *writer, const char *text, mc_tone tone);
void mc_put_number(mc_sheet_writer *writer, uint64_t number);
void mc_put_heading(mc_sheet_writer *writer, mc_column_heading heading);
void mc_put_headings(mc_sheet_writer *writer, const mc_column_heading *headings, size_t count);
void mc_end_row(mc_sheet_writer *writer);

#define MC_PUT_PLAIN(writer, ...) mc_put_plain(writer, (const char *const[]){__VA_ARGS__, NULL})
void mc_put_plain(mc_sheet_writer *writer, const char *const *texts);

#endif
