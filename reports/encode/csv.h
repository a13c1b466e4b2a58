/* CSV in UTF-8, in which no cell is ever a formula. */
#ifndef MC_REPORTS_ENCODE_CSV_H
#define MC_REPORTS_ENCODE_CSV_H

#include "engine/base/text.h"

/* Start with {.out = ...}. Running out of memory shows in the `failed` flag of the output. */
typedef struct mc_csv {
    mc_text *out;
    bool row_begun;
} mc_csv;

void mc_csv_cell(mc_csv *csv, const char *text);
void mc_csv_end_row(mc_csv *csv);

#endif
