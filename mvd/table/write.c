#include "engine/base/workbook.h"
#include "mvd/table/delimited.h"
#include "mvd/table/property_row.h"
#include "mvd/table/table.h"

enum { WIDEST_COLUMN = 60, COLUMN_PADDING = 3 };

typedef struct table_writer {
    mc_arena *arena;
    const mc_document *document;
    mc_sheet_rows rows;
    size_t key_count; /* the columns before the exchanges */
    bool has_notes;   /* a last column names the roots of same-named concepts */
} table_writer;

static mc_sheet_row *add_row(table_writer *table)
{
    MC_PUSH_IN(table->arena, &table->rows, (mc_sheet_row){0});
    return &table->rows.items[table->rows.count - 1];
}

static void add_cell(const table_writer *table, mc_sheet_row *row, const char *text)
{
    MC_PUSH_IN(table->arena, &row->cells, text ? text : "");
}

static void add_header(table_writer *table)
{
    mc_sheet_row *const row = add_row(table);
    for (mc_table_column key = 0; key < table->key_count; key++)
        add_cell(table, row, mc_table_heading(key));
    MC_EACH (exchange, &table->document->exchanges)
        add_cell(table, row, exchange->name);
    if (table->has_notes)
        add_cell(table, row, MC_NOTES_HEADING);
}

static void add_concept(table_writer *table, const mc_listed_concept *listed)
{
    mc_sheet_row *const row = add_row(table);
    const char *const *const property = mc_property_row_cells(listed->concept);
    add_cell(table, row, listed->entity);
    add_cell(table, row,
             listed->number ? mc_arena_format(table->arena, "%s #%zu", listed->name, listed->number)
                            : listed->name);
    for (size_t key = MC_COLUMN_PROPERTY_SET; key < table->key_count; key++)
        add_cell(table, row, property ? property[key - MC_COLUMN_PROPERTY_SET] : "");
    for (size_t i = 0; i < table->document->exchanges.count; i++)
        add_cell(table, row, mc_level_mark(mc_concept_level(listed->concept, i)));
    if (table->has_notes)
        add_cell(table, row, listed->number ? listed->root->name : "");
}

/* The version goes last, so that the header is the first row, where other programs look for it. */
static void add_version(table_writer *table)
{
    mc_sheet_row *const row = add_row(table);
    add_cell(table, row, MC_TABLE_FORMAT);
    while (row->cells.count < table->rows.items[0].cells.count)
        add_cell(table, row, "");
}

static lxw_error fill_column(lxw_worksheet *sheet, const table_writer *table, lxw_col_t column,
                             lxw_format *heading)
{
    size_t width = 0;
    for (lxw_row_t row = 0; row < table->rows.count; row++) {
        const char *const text = mc_sheet_cell(&table->rows.items[row], column);
        const lxw_error fault =
            worksheet_write_string(sheet, row, column, text, row ? NULL : heading);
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
    const table_writer *const table = context;
    lxw_worksheet *const sheet = workbook_add_worksheet(workbook, "Requirements");
    lxw_format *const heading = workbook_add_format(workbook);
    if (!sheet || !heading)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    format_set_bold(heading);
    format_set_bottom(heading, LXW_BORDER_THIN);
    worksheet_freeze_panes(sheet, 1, MC_COLUMN_CONCEPT + 1);
    lxw_error fault = LXW_NO_ERROR;
    for (lxw_col_t column = 0; column < table->rows.items[0].cells.count && fault == LXW_NO_ERROR;
         column++)
        fault = fill_column(sheet, table, column, heading);
    return fault;
}

mvdcert_status mc_table_write(mc_text *out, mc_arena *arena, const mc_document *document,
                              mc_table_format format, mvdcert_error *error)
{
    const mc_concept_index index = mc_concept_index_of(document, arena);
    table_writer table = {.arena = arena, .document = document, .key_count = MC_COLUMN_CONCEPT + 1};
    MC_EACH (listed, &index.all) {
        table.has_notes |= (*listed)->number > 0;
        if (mc_property_row_cells((*listed)->concept))
            table.key_count = MC_COLUMN_COUNT;
    }
    add_header(&table);
    MC_EACH (listed, &index.all)
        add_concept(&table, *listed);
    add_version(&table);
    if (format == MC_TABLE_XLSX)
        return mc_workbook_write(out, fill_workbook, &table, error);
    mc_delimited_write(out, &table.rows);
    return MVDCERT_OK;
}
