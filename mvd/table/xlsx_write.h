/* Writes rows of cells as a workbook with one worksheet. */
#ifndef MC_TABLE_XLSX_WRITE_H
#define MC_TABLE_XLSX_WRITE_H

#include "mvd/table/grid.h"

typedef struct mc_worksheet_plan {
    const char *name;
    const mc_sheet_rows *rows; /* the first is the header, and no other is longer */
    unsigned frozen_columns;   /* these and the header stay in view */
    const bool *is_numeric;    /* for each column, whether its cells are numbers; NULL for none */
} mc_worksheet_plan;

/* Appends the file to `out`. No cell is ever a formula. */
mvdcert_status mc_xlsx_write(mc_text *out, const mc_worksheet_plan *plan, mvdcert_error *error);

#endif
