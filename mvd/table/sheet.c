#include "mvd/table/sheet.h"

#include "mvd/table/csv.h"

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
    return false;
}

/* A fault under a delimiter that finds no header counts only if no delimiter finds one. */
static mvdcert_status read_delimited(sheet_reader *reader)
{
    MC_TRY(mc_csv_decode(&reader->content, &reader->blank));
    mvdcert_status status = MVDCERT_OK;
    for (const char *delimiter = "\t;|,"; *delimiter; delimiter++) {
        mc_grid grid = reader->blank;
        status = mc_csv_read(&grid, reader->content, *delimiter);
        if (status == MVDCERT_ERROR_MEMORY || split_at_header(reader, &grid.rows))
            break;
    }
    return status;
}

static mvdcert_status read_sheet(void *context)
{
    return read_delimited(context);
}

mvdcert_status mc_sheet_read(mc_sheet *sheet, mc_arena *arena, const char *path, mc_slice content,
                             mc_header_test *is_header, mvdcert_error *error)
{
    *sheet = (mc_sheet){0};
    sheet_reader reader = {
        sheet, {.arena = arena, .path = path, .error = error}, content, is_header};
    return mc_arena_run(arena, read_sheet, &reader, error);
}
