#include "mvd/table/xlsx_write.h"

#include "engine/base/number.h"
#include "engine/base/workbook.h"

enum { WIDEST_COLUMN = 60, COLUMN_PADDING = 3 };

/* libxlsxwriter takes "<r>...</r>" for its own markup. A space after it prevents that, and is
 * trimmed when the cell is read. */
static lxw_error write_text(lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const char *text,
                            lxw_format *format)
{
    if (strncmp(text, "<r>", strlen("<r>")) != 0)
        return worksheet_write_string(sheet, row, column, text, format);
    mc_text padded = {0};
    mc_text_format(&padded, "%s ", text);
    const lxw_error fault = padded.failed
                                ? LXW_ERROR_MEMORY_MALLOC_FAILED
                                : worksheet_write_string(sheet, row, column, padded.data, format);
    mc_text_free(&padded);
    return fault;
}

static lxw_error fill_column(lxw_worksheet *sheet, const mc_worksheet_plan *plan, lxw_col_t column,
                             lxw_format *heading)
{
    const bool is_numeric = plan->is_numeric && plan->is_numeric[column];
    size_t width = 0;
    for (lxw_row_t row = 0; row < plan->rows->count; row++) {
        const char *const text = mc_sheet_cell(&plan->rows->items[row], column);
        double number;
        const lxw_error fault = row && is_numeric && mc_parse_real(&number, mc_slice_of(text))
                                    ? worksheet_write_number(sheet, row, column, number, NULL)
                                    : write_text(sheet, row, column, text, row ? NULL : heading);
        if (fault != LXW_NO_ERROR)
            return fault;
        const size_t length = mc_utf8_length(mc_slice_of(text));
        width = length > width ? length : width;
    }
    width = width > WIDEST_COLUMN ? WIDEST_COLUMN : width;
    return worksheet_set_column(sheet, column, column, (double)(width + COLUMN_PADDING), NULL);
}

static lxw_error fill_workbook(lxw_workbook *workbook, const void *context)
{
    const mc_worksheet_plan *const plan = context;
    lxw_worksheet *const sheet = workbook_add_worksheet(workbook, plan->name);
    lxw_format *const heading = workbook_add_format(workbook);
    if (!sheet || !heading)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    format_set_bold(heading);
    format_set_bottom(heading, LXW_BORDER_THIN);
    worksheet_freeze_panes(sheet, 1, (lxw_col_t)plan->frozen_columns);
    lxw_error fault = LXW_NO_ERROR;
    for (lxw_col_t column = 0; column < plan->rows->items[0].cells.count && fault == LXW_NO_ERROR;
         column++)
        fault = fill_column(sheet, plan, column, heading);
    return fault;
}

mvdcert_status mc_xlsx_write(mc_text *out, const mc_worksheet_plan *plan, mvdcert_error *error)
{
    return mc_workbook_write(out, fill_workbook, plan, error);
}
