/* Writes an XLSX workbook into memory. The same content always gives the same bytes. */
#ifndef MC_BASE_WORKBOOK_H
#define MC_BASE_WORKBOOK_H

#include "engine/base/text.h"

#include <xlsxwriter.h>

typedef lxw_error mc_workbook_filler(lxw_workbook *workbook, const void *context);

/* Creates an empty workbook, lets `fill` add its sheets, and appends the file to `out`. */
mvdcert_status mc_workbook_write(mc_text *out, mc_workbook_filler *fill, const void *context,
                                 mvdcert_error *error);

/* The same for a large workbook. Rows are not kept in memory, so `fill` writes them in order. */
mvdcert_status mc_workbook_write_rows(mc_text *out, mc_workbook_filler *fill, const void *context,
                                      mvdcert_error *error);

#endif
