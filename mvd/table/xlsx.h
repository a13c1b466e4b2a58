/* The cells of a workbook's visible worksheets, as text. */
#ifndef MC_TABLE_XLSX_H
#define MC_TABLE_XLSX_H

#include "mvd/table/grid.h"

typedef struct mc_worksheet {
    const char *name;
    mc_sheet_rows rows;
} mc_worksheet;

typedef MC_VECTOR(mc_worksheet) mc_worksheets;

/* `grid` starts empty, and collects the cell count and the faulty cells of all worksheets. A
 * formula gives the value saved with it, and a merged cell's value fills its range. */
mvdcert_status mc_xlsx_read(mc_worksheets *worksheets, mc_grid *grid, mc_slice content);

#endif
