/* The sheet of waivers, which the results workbook and the matrix share. */
#ifndef MC_WORKBOOK_WAIVER_SHEET_H
#define MC_WORKBOOK_WAIVER_SHEET_H

#include "reports/workbook/sheet_writer.h"

/* Adds nothing if there is no waiver file. */
void mc_add_waiver_sheet(mc_sheet_writer *sheets, const mvdcert_waiver_file *file,
                         const mc_waiver_list *waivers);

#endif
