/* A suite as a table with a row per case. */
#include "mvd/suite/entry.h"
#include "mvd/table/sheet.h"

/* The columns besides the fields of an entry. Remarks are not read. */
enum { EXCHANGE = MC_ENTRY_FIELDS, EXPECT, UNMET, FORMAT, REMARKS, COLUMNS };

static const struct heading {
    const char *text;
    size_t column;
} headings[] = {
    {"exchange", EXCHANGE},
    {"expect", EXPECT},
    {"unmet", UNMET},
    {"format", FORMAT},
    {"remarks", REMARKS},
    {"exchanges", EXCHANGE},
    {"expected", EXPECT},
    {"comment", REMARKS},
    {"notes", REMARKS},
    {"file", MC_ENTRY_MODEL},
    {"product-version", MC_ENTRY_VERSION},
};

typedef struct table {
    mc_suite_file *file;
    size_t places[COLUMNS];
    const mc_sheet_row *header;
} table;

static size_t column_named(const char *heading)
{
    for (size_t i = 0; i < MC_ENTRY_FIELDS; i++)
        if (mc_same_heading(heading, mc_entry_field_names[i]))
            return i;
    for (size_t i = 0; i < MC_COUNT(headings); i++)
        if (mc_same_heading(heading, headings[i].text))
            return headings[i].column;
    return MC_NO_COLUMN;
}

static bool is_header(const mc_sheet_row *row)
{
    MC_EACH (cell, &row->cells)
        if (column_named(*cell) == MC_ENTRY_MODEL)
            return true;
    return false;
}

static bool is_remarks(const char *heading)
{
    return column_named(heading) == REMARKS;
}

/* An unknown heading is refused, as a misspelt "expect" would otherwise silently test nothing. */
static mvdcert_status refuse_heading(const table *t, uint64_t line, const char *heading)
{
    mc_suite_words known = {0};
    for (size_t i = 0; i < COLUMNS; i++)
        MC_PUSH_IN(t->file->arena, &known,
                   i < MC_ENTRY_FIELDS ? mc_entry_field_names[i]
                                       : headings[i - MC_ENTRY_FIELDS].text);
    return mc_suite_refuse_word(t->file, line, "column", heading, &known);
}

static mvdcert_status read_header(table *t, const mc_sheet_row *header)
{
    for (size_t i = 0; i < COLUMNS; i++)
        t->places[i] = MC_NO_COLUMN;
    t->header = header;
    for (size_t place = 0; place < header->cells.count; place++) {
        const char *heading = mc_sheet_cell(header, place);
        const size_t column = column_named(heading);
        if (!*heading || column == REMARKS)
            continue;
        if (column == MC_NO_COLUMN)
            return refuse_heading(t, header->line, heading);
        if (t->places[column] != MC_NO_COLUMN)
            return mc_fail(t->file->error, MVDCERT_ERROR_INPUT, t->file->path, header->line,
                           "the column '%s' is there twice", heading);
        t->places[column] = place;
    }
    return MVDCERT_OK;
}

static mc_suite_words split(mc_arena *arena, const char *list)
{
    mc_suite_words words = {0};
    while (*list) {
        const size_t length = strcspn(list, "|\n");
        const mc_slice word = mc_slice_trim((mc_slice){list, length});
        if (word.length)
            MC_PUSH_IN(arena, &words, mc_arena_copy(arena, word.data, word.length));
        list += length + (list[length] != '\0');
    }
    return words;
}

/* A row with the same fields as the row above adds to that entry. Any other starts a new one. */
static mc_entry *entry_of(const table *t, const mc_sheet_row *row)
{
    mc_suite_file *file = t->file;
    mc_entry entry = {.line = row->line};
    bool continues = file->entries.count > 0;
    for (size_t i = 0; i < MC_ENTRY_FIELDS; i++) {
        entry.fields[i] = mc_sheet_cell(row, t->places[i]);
        continues =
            continues &&
            strcmp(entry.fields[i], file->entries.items[file->entries.count - 1].fields[i]) == 0;
    }
    entry.names_view = *entry.fields[MC_ENTRY_VIEW] || *entry.fields[MC_ENTRY_TABLE];
    if (!continues)
        MC_PUSH_IN(file->arena, &file->entries, entry);
    return &file->entries.items[file->entries.count - 1];
}

static mvdcert_status read_row(const table *t, const mc_sheet_row *row)
{
    mc_suite_file *file = t->file;
    for (size_t place = 0; place < row->cells.count; place++)
        if (*mc_sheet_cell(row, place) && !*mc_sheet_cell(t->header, place))
            return mc_fail(file->error, MVDCERT_ERROR_INPUT, file->path, row->line,
                           "'%s' stands in a column without a heading", mc_sheet_cell(row, place));
    MC_TRY(mc_suite_check_format(file, row->line, mc_sheet_cell(row, t->places[FORMAT])));
    mc_entry *entry = entry_of(t, row);
    mc_suite_words exchanges = split(file->arena, mc_sheet_cell(row, t->places[EXCHANGE]));
    if (!exchanges.count)
        MC_PUSH_IN(file->arena, &exchanges, "");
    MC_EACH (exchange, &exchanges)
        MC_TRY(mc_entry_expect(file, entry, row->line, *exchange,
                               mc_sheet_cell(row, t->places[EXPECT]),
                               split(file->arena, mc_sheet_cell(row, t->places[UNMET]))));
    return MVDCERT_OK;
}

mvdcert_status mc_suite_read_table(mc_suite_file *file, mc_slice content)
{
    mc_sheet sheet;
    MC_TRY(mc_sheet_read(&sheet, file->arena, file->path, content,
                         &(mc_sheet_form){is_header, is_remarks}, file->error));
    if (!sheet.header)
        return mc_fail(file->error, MVDCERT_ERROR_INPUT, file->path, 0,
                       "not a suite: it is neither XML nor a table with a 'model' column");
    table t = {.file = file};
    MC_TRY(read_header(&t, sheet.header));
    MC_EACH (row, &sheet.rows)
        MC_TRY(read_row(&t, row));
    return MVDCERT_OK;
}
