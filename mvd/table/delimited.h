/* Delimited text, as spreadsheets save it. Every function runs inside mc_arena_run. */
#ifndef MC_TABLE_DELIMITED_H
#define MC_TABLE_DELIMITED_H

#include "mvd/table/grid.h"

/* Converts UTF-16 and UTF-32 to UTF-8. Other text that is not UTF-8 is read as Windows-1252. */
mvdcert_status mc_delimited_decode(mc_slice *content, const mc_grid *grid);

/* Whether mc_delimited_decode would fall back on Windows-1252, which is only a guess. */
bool mc_delimited_is_code_page(mc_slice content);

/* On a fault the grid keeps the rows before it. */
mvdcert_status mc_delimited_read(mc_grid *grid, mc_slice utf8, char delimiter);

/* A cell that a spreadsheet would run as a formula gets an apostrophe, which reading takes off. */
void mc_delimited_write(mc_text *text, const mc_sheet_rows *rows);

#endif
