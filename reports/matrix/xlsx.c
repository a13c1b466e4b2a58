/* matrix.xlsx. Rows go to disk as they are made, and every cell is a string, never a formula. */
#include "reports/matrix/grid.h"
#include "reports/matrix/product.h"
#include "reports/matrix/write.h"
#include "reports/scorecard.h"
#include "reports/workbook/sheet_writer.h"
#include "reports/workbook/waiver_sheet.h"

#include <stdio.h>

enum {
    COLUMNS_PER_SHEET = LXW_COL_MAX - MC_GRID_LABELS,
    GRID_HEADING_HEIGHT = 62,
    MARK_WIDTH = 14,
    STATE_WIDTH = 22,
};

static void put_grid_cell(void *writer, const char *text, mc_tone tone)
{
    mc_put_cell(writer, text, tone);
}

static void end_grid_row(void *writer)
{
    mc_end_row(writer);
}

static void add_files(mc_sheet_writer *w, const mc_matrix *matrix)
{
    static const mc_column_heading headings[] = {
        {"File", 44},   {"Verdict", MARK_WIDTH}, {"Product", 36},   {"Schema", 14},
        {"Reason", 70}, {"Expected", 24},        {"Surprises", 40}, {"SHA-256", 66}};
    if (!mc_start_sheet(w, "Files", 1))
        return;
    mc_put_headings(w, headings, MC_COUNT(headings));
    mc_end_row(w);
    MC_EACH (entry, &matrix->files) {
        const mc_matrix_file *file = *entry;
        MC_PUT_PLAIN(w, file->name);
        mc_put_cell(w, mc_with_waivers(mvdcert_fate_name(file->fate), file->waivers.count).text,
                    mc_tone_of(file->fate, file->waivers.count));
        MC_PUT_PLAIN(w, file->product->label, file->schema, file->reason, file->expected,
                     file->surprises, file->sha256);
        mc_end_row(w);
    }
    mc_end_sheet(w, MC_COUNT(headings));
}

static void add_certificates(mc_sheet_writer *w, const mc_matrix *matrix)
{
    static const mc_column_heading headings[] = {{"Product", 44},
                                                 {"Vendor", 26},
                                                 {"View", 22},
                                                 {"Exchange", 30},
                                                 {"Certificate", MARK_WIDTH},
                                                 {"Reason", 70}};
    if (!mc_start_sheet(w, "Certificates", 1))
        return;
    mc_put_headings(w, headings, MC_COUNT(headings));
    mc_end_row(w);
    MC_EACH (table, &matrix->tables)
        MC_EACH (entry, &(*table)->products) {
            const mc_product_column *column = *entry;
            MC_PUT_PLAIN(w, column->product->label, column->product->vendor, (*table)->view.name,
                         (*table)->exchange.name);
            const mc_grid_place place = {.product = column};
            mc_put_cell(w, mc_place_verdict(&place).text, mc_place_tone(&place));
            MC_PUT_PLAIN(w, column->reason);
            mc_end_row(w);
        }
    mc_end_sheet(w, MC_COUNT(headings));
}

/* Starts a sheet with the given labels and a column for each product that has a scorecard. Returns
 * how many products it has room for, or 0 if there is to be no sheet. */
static size_t start_scored_sheet(mc_sheet_writer *w, const mc_matrix *matrix, const char *name,
                                 const mc_column_heading *labels, lxw_col_t label_count)
{
    const size_t all = matrix->scored_products.count;
    const size_t count = all < COLUMNS_PER_SHEET ? all : COLUMNS_PER_SHEET;
    if (!count || !mc_start_sheet(w, name, label_count))
        return 0;
    mc_sheets_note(w, worksheet_set_row(w->sheet, 0, GRID_HEADING_HEIGHT, NULL));
    for (size_t i = 0; i < label_count; i++)
        mc_put_heading(w, labels[i]);
    for (size_t i = 0; i < count; i++)
        mc_put_heading(w,
                       (mc_column_heading){matrix->scored_products.items[i]->label, STATE_WIDTH});
    mc_end_row(w);
    return count;
}

static void add_scorecards(mc_sheet_writer *w, const mc_matrix *matrix)
{
    static const mc_column_heading labels[] = {{"Part", 8}, {"Under", 8}, {"Name", 32}};
    const size_t count = start_scored_sheet(w, matrix, "Scorecards", labels, MC_COUNT(labels));
    if (!count)
        return;
    MC_EACH_FUNCTIONAL_PART (part) {
        MC_PUT_PLAIN(w, part->code, part->parent, part->name);
        for (size_t i = 0; i < count; i++) {
            const mc_part_state state =
                mc_part_state_of(&matrix->scored_products.items[i]->rules, part);
            mc_put_cell(w, mc_part_state_words(state), (mc_tone)mc_part_mark(state));
        }
        mc_end_row(w);
    }
    mc_end_sheet(w, MC_COUNT(labels) + count);
}

static void add_rules(mc_sheet_writer *w, const mc_matrix *matrix)
{
    static const mc_column_heading labels[] = {{"Rule", 10}, {"Part", 8}, {"Title", 52}};
    const size_t count = start_scored_sheet(w, matrix, "Normative rules", labels, MC_COUNT(labels));
    if (!count)
        return;
    const mvdcert_normative_rule *rule;
    for (size_t row = 0; (rule = mvdcert_normative_rule_at(row)); row++) {
        MC_PUT_PLAIN(w, rule->code, rule->part, rule->title);
        for (size_t i = 0; i < count; i++) {
            const mvdcert_rule_result *result = &matrix->scored_products.items[i]->rules.items[row];
            mc_put_cell(w, mc_rule_result_name(result), (mc_tone)mc_rule_result_mark(result));
        }
        mc_end_row(w);
    }
    mc_end_sheet(w, MC_COUNT(labels) + count);
}

/* Columns that do not fit on one sheet continue on "By file 2". */
static void add_grids(mc_sheet_writer *w, const mc_matrix *matrix, mc_axis axis, const char *title)
{
    static const double label_widths[MC_GRID_LABELS] = {12, 20, 22, 32, 10};
    const size_t length = mc_axis_length(matrix, axis);
    for (size_t first = 0; first < length; first += COLUMNS_PER_SHEET) {
        const size_t count =
            length - first < COLUMNS_PER_SHEET ? length - first : COLUMNS_PER_SHEET;
        char name[LXW_SHEETNAME_MAX + 1];
        snprintf(name, sizeof name, first ? "%s %zu" : "%s", title, first / COLUMNS_PER_SHEET + 1);
        if (!mc_start_sheet(w, name, MC_GRID_LABELS))
            return;
        for (lxw_col_t i = 0; i < MC_GRID_LABELS; i++)
            mc_sheets_note(w, worksheet_set_column(w->sheet, i, i, label_widths[i], NULL));
        mc_sheets_note(w, worksheet_set_column(w->sheet, MC_GRID_LABELS,
                                               (lxw_col_t)(MC_GRID_LABELS + count - 1), MARK_WIDTH,
                                               NULL));
        mc_sheets_note(w, worksheet_set_row(w->sheet, 0, GRID_HEADING_HEIGHT, NULL));
        if (!mc_lay_out_grid(&(mc_grid_sink){put_grid_cell, end_grid_row, w}, matrix, axis, first,
                             count))
            mc_sheets_note(w, LXW_ERROR_MEMORY_MALLOC_FAILED);
        else
            mc_end_sheet(w, MC_GRID_LABELS + count);
    }
}

static lxw_error fill(lxw_workbook *book, const void *context)
{
    const mc_matrix *matrix = context;
    mc_sheet_writer w = mc_sheets_open(book);
    add_grids(&w, matrix, MC_BY_FILE, "By file");
    add_grids(&w, matrix, MC_BY_PRODUCT, "By product");
    add_certificates(&w, matrix);
    add_files(&w, matrix);
    add_scorecards(&w, matrix);
    add_rules(&w, matrix);
    mc_add_waiver_sheet(&w, &matrix->waiver_file, &matrix->waivers);
    return mc_sheets_close(&w);
}

mvdcert_status mc_matrix_write_xlsx(const mc_matrix *matrix, const char *folder,
                                    mvdcert_error *error)
{
    mc_text content = {0};
    const mvdcert_status status = mc_workbook_write_rows(&content, fill, matrix, error);
    if (status != MVDCERT_OK) {
        mc_text_free(&content);
        return status;
    }
    mc_output output;
    mc_output_open(&output, mc_path_of("%s/" MC_MATRIX_XLSX, folder).text);
    output.text = content;
    return mc_output_close(&output, error);
}
