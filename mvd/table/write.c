#include "mvd/table/delimited.h"
#include "mvd/table/property_row.h"
#include "mvd/table/table.h"
#include "mvd/table/xlsx_write.h"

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
        return mc_xlsx_write(
            out, &(mc_worksheet_plan){"Requirements", &table.rows, MC_COLUMN_CONCEPT + 1, NULL},
            error);
    mc_delimited_write(out, &table.rows);
    return MVDCERT_OK;
}
