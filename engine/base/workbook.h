/* An XLSX workbook made in memory, with the same bytes for the same content. */
#ifndef MC_BASE_WORKBOOK_H
#define MC_BASE_WORKBOOK_H

#include "engine/base/text.h"

#include <xlsxwriter.h>

/* Appends to `out` the workbook that `fill` makes of an empty one. */
mvdcert_status mc_workbook_write(mc_text *out, lxw_error (*fill)(lxw_workbook *, const void *),
                                 const void *context, mvdcert_error *error);

/* The same for a large one, which `fill` must write row by row: rows are not kept in memory. */
mvdcert_status mc_workbook_write_rows(mc_text *out, lxw_error (*fill)(lxw_workbook *, const void *),
                                      const void *context, mvdcert_error *error);

#endif
