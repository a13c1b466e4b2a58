/* An XLSX workbook made in memory, with the same bytes for the same content. */
#ifndef MC_BASE_WORKBOOK_H
#define MC_BASE_WORKBOOK_H

#include "engine/base/dynlib.h"
#include "engine/base/text.h"

#include <xlsxwriter.h>

#define MC_XLSX_FUNCTIONS(X)                                                                       \
    X(format_set_align)                                                                            \
    X(format_set_bg_color)                                                                         \
    X(format_set_bold)                                                                             \
    X(format_set_border)                                                                           \
    X(format_set_border_color)                                                                     \
    X(format_set_bottom)                                                                           \
    X(format_set_font_color)                                                                       \
    X(format_set_text_wrap)                                                                        \
    X(lxw_strerror)                                                                                \
    X(lxw_workbook_free)                                                                           \
    X(workbook_add_format)                                                                         \
    X(workbook_add_worksheet)                                                                      \
    X(workbook_close)                                                                              \
    X(workbook_new_opt)                                                                            \
    X(workbook_set_properties)                                                                     \
    X(worksheet_autofilter)                                                                        \
    X(worksheet_freeze_panes)                                                                      \
    X(worksheet_set_column)                                                                        \
    X(worksheet_set_row)                                                                           \
    X(worksheet_write_string)

typedef struct mc_xlsx_library {
    MC_XLSX_FUNCTIONS(MC_DYNLIB_FIELD)
} mc_xlsx_library;

typedef lxw_error mc_workbook_filler(const mc_xlsx_library *xlsx, lxw_workbook *workbook,
                                     const void *context);

/* Appends to `out` the workbook that `fill` makes of an empty one. */
mvdcert_status mc_workbook_write(mc_text *out, mc_workbook_filler *fill, const void *context,
                                 mvdcert_error *error);

/* The same for a large one, which `fill` must write row by row: rows are not kept in memory. */
mvdcert_status mc_workbook_write_rows(mc_text *out, mc_workbook_filler *fill, const void *context,
                                      mvdcert_error *error);

#endif
