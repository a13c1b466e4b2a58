/* matrix.xlsx. Rows go to disk as they are made, and every cell is a string, never a formula. */
#include "engine/base/workbook.h"
#include "reports/encode/clean.h"
#include "reports/matrix/grid.h"
#include "reports/matrix/product.h"
#include "reports/matrix/write.h"
#include "reports/scorecard.h"

#include <stdio.h>

enum {
    COLUMNS_PER_SHEET = LXW_COL_MAX - MC_GRID_LABELS,
    LONGEST_CELL = 32767,
    HEADING_FILL = 0x1F2A37,
    RULE_COLOUR = 0xFFFFFF,
    GRID_HEADING_HEIGHT = 62,
    MARK_WIDTH = 14,
    STATE_WIDTH = 22,
};

static const struct {
    lxw_color_t ink, fill;
} colours[MC_TONE_PLAIN] = {
    [MC_TONE_UNMET] = {0x9B1C1C, 0xF8CFCF},   [MC_TONE_NOT_EVALUABLE] = {0x5521B5, 0xE3DAFB},
    [MC_TONE_WARNING] = {0x7A4B00, 0xFCE7B2}, [MC_TONE_NOT_PROVIDED] = {0x1E4E79, 0xDCEAF7},
    [MC_TONE_MET] = {0x14532D, 0xCDEBD6},     [MC_TONE_NOT_EXERCISED] = {0x6B7280, 0xF3F4F6},
};

typedef struct writer {
    lxw_workbook *book;
    lxw_format *formats[MC_TONE_COUNT];
    lxw_worksheet *sheet;
    lxw_row_t row;
    lxw_col_t column;
    mc_text cleaned, cell_text;
    lxw_error fault;
} writer;

static void note(writer *w, lxw_error fault)
{
    if (!w->fault)
        w->fault = fault;
}

static void add_formats(writer *w)
{
    for (mc_tone tone = 0; tone < MC_TONE_COUNT; tone++) {
        lxw_format *format = w->formats[tone] = workbook_add_format(w->book);
        if (!format) {
            note(w, LXW_ERROR_MEMORY_MALLOC_FAILED);
        } else if (tone == MC_TONE_HEADING) {
            format_set_bold(format);
            format_set_text_wrap(format);
            format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
            format_set_font_color(format, LXW_COLOR_WHITE);
            format_set_bg_color(format, HEADING_FILL);
        } else if (tone != MC_TONE_PLAIN) {
            format_set_align(format, LXW_ALIGN_CENTER);
            format_set_font_color(format, colours[tone].ink);
            format_set_bg_color(format, colours[tone].fill);
            format_set_border(format, LXW_BORDER_THIN);
            format_set_border_color(format, RULE_COLOUR);
        }
    }
}

/* Shortens text to the longest that a cell may hold, and keeps libxlsxwriter from taking
 * "<r>...</r>" for its own markup. */
static const char *cell_text(writer *w, const char *text)
{
    size_t length = strnlen(text, LONGEST_CELL - 1);
    const bool looks_rich = strncmp(text, "<r>", strlen("<r>")) == 0;
    if (!text[length] && !looks_rich)
        return text;
    while ((text[length] & 0xC0) == 0x80)
        length--;
    mc_text_truncate(&w->cell_text, 0);
    mc_text_format(&w->cell_text, "%.*s ", (int)length, text);
    return mc_text_string(&w->cell_text);
}

static void put_cell(void *context, const char *text, mc_tone tone)
{
    writer *w = context;
    if (*text && !w->fault)
        note(w,
             worksheet_write_string(w->sheet, w->row, w->column,
                                    cell_text(w, mc_clean(&w->cleaned, text)), w->formats[tone]));
    w->column++;
}

static void end_row(void *context)
{
    writer *w = context;
    w->row++;
    w->column = 0;
}

static bool start_sheet(writer *w, const char *name, lxw_col_t frozen_columns)
{
    w->sheet = w->fault ? NULL : workbook_add_worksheet(w->book, name);
    w->row = w->column = 0;
    if (w->sheet)
        worksheet_freeze_panes(w->sheet, 1, frozen_columns);
    else
        note(w, LXW_ERROR_CREATING_TMPFILE);
    return w->sheet != NULL;
}

static void end_sheet(writer *w, size_t columns)
{
    note(w, worksheet_autofilter(w->sheet, 0, 0, w->row - 1, (lxw_col_t)(columns - 1)));
}

typedef struct heading {
    const char *text;
    double width;
} heading;

static void put_heading(writer *w, heading column)
{
    note(w, worksheet_set_column(w->sheet, w->column, w->column, column.width, NULL));
    put_cell(w, column.text, MC_TONE_HEADING);
}

static void put_headings(writer *w, const heading *headings, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put_heading(w, headings[i]);
    end_row(w);
}

static void put_plain(writer *w, const char *const *texts)
{
    for (; *texts; texts++)
        put_cell(w, *texts, MC_TONE_PLAIN);
}

#define PUT_PLAIN(w, ...) put_plain(w, (const char *const[]){__VA_ARGS__, NULL})

static void add_files(writer *w, const mc_matrix *matrix)
{
    static const heading headings[] = {{"File", 44},      {"Verdict", MARK_WIDTH}, {"Product", 36},
                                       {"Schema", 14},    {"Reason", 70},          {"Expected", 24},
                                       {"Surprises", 40}, {"SHA-256", 66}};
    if (!start_sheet(w, "Files", 1))
        return;
    put_headings(w, headings, MC_COUNT(headings));
    MC_EACH (entry, &matrix->files) {
        const mc_matrix_file *file = *entry;
        PUT_PLAIN(w, file->name);
        put_cell(w, mvdcert_fate_name(file->fate), mc_tone_of(file->fate));
        PUT_PLAIN(w, file->product->label, file->schema, file->reason, file->expected,
                  file->surprises, file->sha256);
        end_row(w);
    }
    end_sheet(w, MC_COUNT(headings));
}

static void add_certificates(writer *w, const mc_matrix *matrix)
{
    static const heading headings[] = {{"Product", 44},
                                       {"Vendor", 26},
                                       {"View", 22},
                                       {"Exchange", 30},
                                       {"Certificate", MARK_WIDTH},
                                       {"Reason", 70}};
    if (!start_sheet(w, "Certificates", 1))
        return;
    put_headings(w, headings, MC_COUNT(headings));
    MC_EACH (table, &matrix->tables)
        MC_EACH (entry, &(*table)->products) {
            const mc_product_column *column = *entry;
            PUT_PLAIN(w, column->product->label, column->product->vendor, (*table)->view.name,
                      (*table)->exchange.name);
            put_cell(w, mc_decision_name(column), mc_tone_of((mvdcert_fate)column->verdict));
            PUT_PLAIN(w, column->reason);
            end_row(w);
        }
    end_sheet(w, MC_COUNT(headings));
}

/* Starts a sheet with the given labels and a column for each product that has a scorecard. Returns
 * how many products it has room for, or 0 if there is to be no sheet. */
static size_t start_scored_sheet(writer *w, const mc_matrix *matrix, const char *name,
                                 const heading *labels, lxw_col_t label_count)
{
    const size_t all = matrix->scored_products.count;
    const size_t count = all < COLUMNS_PER_SHEET ? all : COLUMNS_PER_SHEET;
    if (!count || !start_sheet(w, name, label_count))
        return 0;
    note(w, worksheet_set_row(w->sheet, 0, GRID_HEADING_HEIGHT, NULL));
    for (size_t i = 0; i < label_count; i++)
        put_heading(w, labels[i]);
    for (size_t i = 0; i < count; i++)
        put_heading(w, (heading){matrix->scored_products.items[i]->label, STATE_WIDTH});
    end_row(w);
    return count;
}

static void add_scorecards(writer *w, const mc_matrix *matrix)
{
    static const heading labels[] = {{"Part", 8}, {"Under", 8}, {"Name", 32}};
    const size_t count = start_scored_sheet(w, matrix, "Scorecards", labels, MC_COUNT(labels));
    if (!count)
        return;
    MC_EACH_FUNCTIONAL_PART (part) {
        PUT_PLAIN(w, part->code, part->parent, part->name);
        for (size_t i = 0; i < count; i++) {
            const mc_part_state state =
                mc_part_state_of(&matrix->scored_products.items[i]->rules, part);
            put_cell(w, mc_part_state_words(state), (mc_tone)mc_part_mark(state));
        }
        end_row(w);
    }
    end_sheet(w, MC_COUNT(labels) + count);
}

static void add_rules(writer *w, const mc_matrix *matrix)
{
    static const heading labels[] = {{"Rule", 10}, {"Part", 8}, {"Title", 52}};
    const size_t count = start_scored_sheet(w, matrix, "Normative rules", labels, MC_COUNT(labels));
    if (!count)
        return;
    const mvdcert_normative_rule *rule;
    for (size_t row = 0; (rule = mvdcert_normative_rule_at(row)); row++) {
        PUT_PLAIN(w, rule->code, rule->part, rule->title);
        for (size_t i = 0; i < count; i++) {
            const mvdcert_rule_outcome outcome =
                matrix->scored_products.items[i]->rules.items[row].outcome;
            put_cell(w, mvdcert_rule_outcome_name(outcome), (mc_tone)mc_rule_mark(outcome));
        }
        end_row(w);
    }
    end_sheet(w, MC_COUNT(labels) + count);
}

/* Columns that do not fit on one sheet continue on "By file 2". */
static void add_grids(writer *w, const mc_matrix *matrix, mc_axis axis, const char *title)
{
    static const double label_widths[MC_GRID_LABELS] = {12, 20, 22, 32, 10};
    const size_t length = mc_axis_length(matrix, axis);
    for (size_t first = 0; first < length; first += COLUMNS_PER_SHEET) {
        const size_t count =
            length - first < COLUMNS_PER_SHEET ? length - first : COLUMNS_PER_SHEET;
        char name[LXW_SHEETNAME_MAX + 1];
        snprintf(name, sizeof name, first ? "%s %zu" : "%s", title, first / COLUMNS_PER_SHEET + 1);
        if (!start_sheet(w, name, MC_GRID_LABELS))
            return;
        for (lxw_col_t i = 0; i < MC_GRID_LABELS; i++)
            note(w, worksheet_set_column(w->sheet, i, i, label_widths[i], NULL));
        note(w, worksheet_set_column(w->sheet, MC_GRID_LABELS,
                                     (lxw_col_t)(MC_GRID_LABELS + count - 1), MARK_WIDTH, NULL));
        note(w, worksheet_set_row(w->sheet, 0, GRID_HEADING_HEIGHT, NULL));
        if (!mc_lay_out_grid(&(mc_grid_sink){put_cell, end_row, w}, matrix, axis, first, count))
            note(w, LXW_ERROR_MEMORY_MALLOC_FAILED);
        else
            end_sheet(w, MC_GRID_LABELS + count);
    }
}

static lxw_error fill(lxw_workbook *book, const void *matrix)
{
    writer w = {.book = book};
    add_formats(&w);
    add_grids(&w, matrix, MC_BY_FILE, "By file");
    add_grids(&w, matrix, MC_BY_PRODUCT, "By product");
    add_certificates(&w, matrix);
    add_files(&w, matrix);
    add_scorecards(&w, matrix);
    add_rules(&w, matrix);
    if (w.cleaned.failed || w.cell_text.failed)
        note(&w, LXW_ERROR_MEMORY_MALLOC_FAILED);
    mc_text_free(&w.cleaned);
    mc_text_free(&w.cell_text);
    return w.fault;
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
