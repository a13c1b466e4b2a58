#include "mvd/table/layout.h"

#include "engine/base/limits.h"

static bool is_header(const mc_sheet_row *row)
{
    return mc_sheet_column(row, mc_table_heading(MC_COLUMN_ENTITY)) != MC_NO_COLUMN &&
           (mc_sheet_column(row, mc_table_heading(MC_COLUMN_CONCEPT)) != MC_NO_COLUMN ||
            mc_sheet_column(row, mc_table_heading(MC_COLUMN_PROPERTY_SET)) != MC_NO_COLUMN);
}

static bool is_key_column(const mc_table *table, size_t column)
{
    for (size_t key = 0; key < MC_COLUMN_COUNT; key++)
        if (table->columns[key] == column)
            return true;
    return false;
}

static bool is_blank_column(const mc_table *table, size_t column)
{
    MC_EACH (row, &table->sheet.rows)
        if (*mc_sheet_cell(row, column))
            return false;
    return true;
}

/* The names of two exchanges may differ only in spacing. Each column takes the first that no
 * earlier column has taken. */
static const mc_exchange *unclaimed_exchange(const mc_table *table, const mc_document *document,
                                             const char *heading)
{
    MC_EACH (exchange, &document->exchanges) {
        bool unclaimed = exchange->name && mc_same_heading(exchange->name, heading);
        MC_EACH (earlier, &table->exchanges)
            unclaimed = unclaimed && earlier->original != exchange;
        if (unclaimed)
            return exchange;
    }
    return NULL;
}

static mvdcert_status add_exchange(mc_table *table, const mc_document *document, size_t column)
{
    const mc_sheet_row *const header = table->sheet.header;
    const char *const heading = mc_sheet_cell(header, column);
    const mc_exchange *const original = unclaimed_exchange(table, document, heading);
    if (!original && (mc_is_notes_heading(heading) || is_blank_column(table, column)))
        return MVDCERT_OK;
    if (!original && mc_sheet_column(header, heading) != column)
        return MC_TABLE_FAIL(table, header->line, "two columns are headed '%s'", heading);
    MC_PUSH_IN(table->arena, &table->exchanges,
               (mc_exchange_column){column, original ? *original : (mc_exchange){.name = heading},
                                    original});
    return MVDCERT_OK;
}

/* A column without a heading may hold notes, but a level in it would be silently ignored. */
static mvdcert_status check_unheaded_columns(const mc_table *table)
{
    MC_EACH (row, &table->sheet.rows) {
        for (size_t column = 0; column < row->cells.count; column++) {
            mvdcert_level level;
            if (!*mc_sheet_cell(table->sheet.header, column) &&
                mc_level_parse(&level, row->cells.items[column]) && level != MVDCERT_LEVEL_NONE)
                return MC_TABLE_FAIL(table, row->line,
                                     "'%s' stands in column %zu, which has no heading",
                                     row->cells.items[column], column + 1);
        }
    }
    return MVDCERT_OK;
}

static mvdcert_status find_columns(mc_table *table, const mc_document *document)
{
    const mc_sheet_row *const header = table->sheet.header;
    const bool adds_properties =
        mc_sheet_column(header, mc_table_heading(MC_COLUMN_PROPERTY_SET)) != MC_NO_COLUMN ||
        mc_sheet_column(header, mc_table_heading(MC_COLUMN_PROPERTY)) != MC_NO_COLUMN;
    for (mc_table_column key = 0; key < MC_COLUMN_COUNT; key++)
        table->columns[key] = key == MC_COLUMN_TYPE && !adds_properties
                                  ? MC_NO_COLUMN
                                  : mc_sheet_column(header, mc_table_heading(key));
    if (header->cells.count > MC_MAX_TABLE_COLUMNS)
        return mc_fail(table->error, MVDCERT_ERROR_LIMIT, table->path, header->line,
                       "the table is past the limit of %u columns", MC_MAX_TABLE_COLUMNS);
    for (size_t column = 0; column < header->cells.count; column++)
        if (*mc_sheet_cell(header, column) && !is_key_column(table, column))
            MC_TRY(add_exchange(table, document, column));
    MC_TRY(check_unheaded_columns(table));
    if (!table->exchanges.count)
        return MC_TABLE_FAIL(
            table, header->line,
            "the table has no exchange: add a column headed by its name, with R or O in its cells");
    return MVDCERT_OK;
}

mvdcert_status mc_table_read(mc_table *table, mc_slice content, const mc_document *document)
{
    mc_sheet *const sheet = &table->sheet;
    static const mc_sheet_form form = {is_header, mc_is_notes_heading};
    MC_TRY(mc_sheet_read(sheet, table->arena, table->path, content, &form, table->error));
    MC_TRY(mc_sheet_check_format(sheet, MC_TABLE_FORMAT, "table", table->path, table->error));
    if (!sheet->header)
        return MC_TABLE_FAIL(table, 0, "not a requirement table: %s",
                             sheet->titles.count ? "no row has the headings Entity and Concept"
                                                 : "it is empty");
    if (!sheet->rows.count)
        return MC_TABLE_FAIL(table, sheet->header->line, "the table has no rows below its header");
    return find_columns(table, document);
}
