/* One cell of a CSV file, written so that no spreadsheet runs any part of it as a formula.
 *
 * A spreadsheet that expects another separator than the comma ignores the quotes, and splits the
 * cell at that separator and at line ends. So each place where a cell could start is guarded:
 *
 *     =1+1           is written as   '=1+1
 *     Wall;=1+1;A    is written as   "Wall;'=1+1;A"
 */
#ifndef MC_BASE_CSV_CELL_H
#define MC_BASE_CSV_CELL_H

#include "engine/base/text.h"

/* Appends the cell with its guards, in quotes if it needs them. */
void mc_csv_add_cell(mc_text *out, const char *cell);

/* Removes the apostrophes that mc_csv_add_cell adds, in place, from a cell that was read. */
void mc_csv_remove_guards(char *cell);

#endif
