#include "mvd/table/sheet.h"

#include "mvd/table/delimited.h"
#include "mvd/table/xlsx.h"

typedef struct sheet_reader {
    mc_sheet *sheet;
    mc_grid blank;
    mc_slice content;
    mc_header_test *is_header;
} sheet_reader;

static bool split_at_header(sheet_reader *reader, const mc_sheet_rows *rows)
{
    MC_EACH (row, rows) {
        if (!reader->is_header(row))
            continue;
        const size_t above = (size_t)(row - rows->items), below = rows->count - above - 1;
        *reader->sheet = (mc_sheet){{rows->items, above, above}, row, {row + 1, below, below}};
        return true;
    }
    if (!reader->sheet->header)
        reader->sheet->titles = *rows;
    return false;
}

/* A fault under a delimiter that finds no header counts only if no delimiter finds one. */
static mvdcert_status read_delimited(sheet_reader *reader)
{
    MC_TRY(mc_delimited_decode(&reader->content, &reader->blank));
    mvdcert_status status = MVDCERT_OK;
    for (const char *delimiter = "\t;|,"; *delimiter; delimiter++) {
        /* The comma comes last, and also serves a table of one column. */
        if (delimiter[1] && !strchr(reader->content.data, *delimiter))
            continue;
        mc_grid grid = reader->blank;
        status = mc_delimited_read(&grid, reader->content, *delimiter);
        if (status == MVDCERT_ERROR_MEMORY || split_at_header(reader, &grid.rows))
            break;
    }
    return status;
}

static mvdcert_status read_workbook(sheet_reader *reader)
{
    mc_grid *const grid = &reader->blank;
    mc_worksheets worksheets = {0};
    MC_TRY(mc_xlsx_read(&worksheets, grid, reader->content));
    const char *chosen = NULL;
    MC_EACH (worksheet, &worksheets) {
        if (!split_at_header(reader, &worksheet->rows))
            continue;
        if (chosen)
            return mc_fail(grid->error, MVDCERT_ERROR_INPUT, grid->path, 0,
                           "the worksheets '%s' and '%s' both hold a table; hide or remove one",
                           chosen, worksheet->name);
        chosen = worksheet->name;
    }
    return MVDCERT_OK;
}

static mvdcert_status read_sheet(void *context)
{
    sheet_reader *const reader = context;
    if (MC_STARTS_WITH(reader->content, "PK\3\4"))
        return read_workbook(reader);
    if (MC_STARTS_WITH(reader->content, "\xD0\xCF\x11\xE0"))
        return mc_fail(reader->blank.error, MVDCERT_ERROR_INPUT, reader->blank.path, 0,
                       "an XLS workbook, or one with a password; save it as plain XLSX or CSV");
    return read_delimited(reader);
}

mvdcert_status mc_sheet_read(mc_sheet *sheet, mc_arena *arena, const char *path, mc_slice content,
                             mc_header_test *is_header, mvdcert_error *error)
{
    *sheet = (mc_sheet){0};
    sheet_reader reader = {
        sheet, {.arena = arena, .path = path, .error = error}, content, is_header};
    return mc_arena_run(arena, read_sheet, &reader, error);
}
