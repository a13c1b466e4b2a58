#include "mvd/table/sheet.h"

#include "mvd/table/delimited.h"
#include "mvd/table/xlsx.h"

enum { LETTERS = 26 };

typedef struct sheet_reader {
    mc_sheet *sheet;
    mc_grid grid;
    mc_slice content;
    const mc_sheet_form *form;
} sheet_reader;

static bool split_at_header(sheet_reader *reader, const mc_sheet_rows *rows, char delimiter)
{
    MC_EACH (row, rows) {
        if (!reader->form->is_header(row))
            continue;
        const size_t above = (size_t)(row - rows->items), below = rows->count - above - 1;
        *reader->sheet =
            (mc_sheet){{rows->items, above, above}, row, {row + 1, below, below}, delimiter};
        return true;
    }
    if (!reader->sheet->header)
        reader->sheet->titles = *rows;
    return false;
}

/* Tries each delimiter in turn. An error under one that finds no header is ignored, unless that
 * one is the last. */
static mvdcert_status read_delimited(sheet_reader *reader)
{
    const mc_grid empty = reader->grid;
    MC_TRY(mc_delimited_decode(&reader->content, &empty));
    mvdcert_status status = MVDCERT_OK;
    for (const char *delimiter = "\t;|,"; *delimiter; delimiter++) {
        /* The comma comes last, and also serves a table of one column. */
        if (delimiter[1] && !strchr(reader->content.data, *delimiter))
            continue;
        reader->grid = empty;
        status = mc_delimited_read(&reader->grid, reader->content, *delimiter);
        if (status == MVDCERT_ERROR_MEMORY ||
            split_at_header(reader, &reader->grid.rows, *delimiter))
            break;
    }
    return status;
}

static mvdcert_status read_workbook(sheet_reader *reader)
{
    mc_grid *const grid = &reader->grid;
    mc_worksheets worksheets = {0};
    MC_TRY(mc_xlsx_read(&worksheets, grid, reader->content));
    const char *chosen = NULL;
    MC_EACH (worksheet, &worksheets) {
        if (!split_at_header(reader, &worksheet->rows, 0))
            continue;
        if (chosen)
            return mc_fail(grid->error, MVDCERT_ERROR_INPUT, grid->path, 0,
                           "the worksheets '%s' and '%s' both hold a table; hide or remove one",
                           chosen, worksheet->name);
        chosen = worksheet->name;
    }
    return MVDCERT_OK;
}

/* "A" for column 0, "AA" for column 26. */
static const char *column_letters(mc_arena *arena, size_t column)
{
    return mc_arena_format(arena, "%s%c",
                           column < LETTERS ? "" : column_letters(arena, column / LETTERS - 1),
                           (char)('A' + column % LETTERS));
}

static mvdcert_status refuse_cell(const sheet_reader *reader, const mc_sheet_row *row,
                                  size_t column)
{
    const mc_grid *const grid = &reader->grid;
    const char *const text = mc_sheet_cell(row, column);
    const char *const role = row == reader->sheet->header ? "the heading" : "the cell";
    if (*text == '=')
        return mc_fail(grid->error, MVDCERT_ERROR_INPUT, grid->path, row->line,
                       "%s in column %s is a formula without a saved value; open the workbook in "
                       "a spreadsheet and save it",
                       role, column_letters(grid->arena, column));
    return mc_fail(grid->error, MVDCERT_ERROR_INPUT, grid->path, row->line,
                   "%s in column %s is the error %s; mend its formula or type the value", role,
                   column_letters(grid->arena, column), text);
}

static bool is_read(const sheet_reader *reader, const char *heading)
{
    return *heading && !(reader->form->is_unread_column && reader->form->is_unread_column(heading));
}

/* A heading whose formula catches an error may hand it on as text, so its spelling counts too. */
static mvdcert_status refuse_faulty_cells(const sheet_reader *reader)
{
    const mc_sheet *const sheet = reader->sheet;
    const mc_sheet_row *const header = sheet->header;
    for (size_t column = 0; column < header->cells.count; column++) {
        const char *const heading = mc_sheet_cell(header, column);
        if (mc_grid_is_faulty(&reader->grid, heading) || mc_is_error_text(heading))
            return refuse_cell(reader, header, column);
    }
    MC_EACH (row, &sheet->rows)
        for (size_t column = 0; column < row->cells.count; column++)
            if (mc_grid_is_faulty(&reader->grid, mc_sheet_cell(row, column)) &&
                is_read(reader, mc_sheet_cell(header, column)))
                return refuse_cell(reader, row, column);
    return MVDCERT_OK;
}

static mvdcert_status read_sheet(void *context)
{
    sheet_reader *const reader = context;
    if (MC_STARTS_WITH(reader->content, "\xD0\xCF\x11\xE0"))
        return mc_fail(reader->grid.error, MVDCERT_ERROR_INPUT, reader->grid.path, 0,
                       "an XLS workbook, or one with a password; save it as plain XLSX or CSV");
    MC_TRY(MC_STARTS_WITH(reader->content, "PK\3\4") ? read_workbook(reader)
                                                     : read_delimited(reader));
    return reader->sheet->header ? refuse_faulty_cells(reader) : MVDCERT_OK;
}

mvdcert_status mc_sheet_read(mc_sheet *sheet, mc_arena *arena, const char *path, mc_slice content,
                             const mc_sheet_form *form, mvdcert_error *error)
{
    *sheet = (mc_sheet){0};
    sheet_reader reader = {sheet, {.arena = arena, .path = path, .error = error}, content, form};
    return mc_arena_run(arena, read_sheet, &reader, error);
}

bool mc_sheet_repeats_header(const mc_sheet *sheet, const mc_sheet_row *row)
{
    for (size_t column = 0; column < sheet->header->cells.count; column++)
        if (!mc_same_heading(mc_sheet_cell(row, column), mc_sheet_cell(sheet->header, column)))
            return false;
    return true;
}

/* The row's first cell if that names some version of the format, else empty. */
static mc_slice format_in(const mc_sheet_row *row, const char *format)
{
    MC_EACH (cell, &row->cells)
        if (**cell)
            return strncmp(*cell, format, strcspn(format, "/") + 1) == 0
                       ? (mc_slice){*cell, strcspn(*cell, ",;|\t")}
                       : (mc_slice){0};
    return (mc_slice){0};
}

mvdcert_status mc_sheet_check_format(mc_sheet *sheet, const char *format, const char *noun,
                                     const char *path, mvdcert_error *error)
{
    const mc_sheet_rows *const parts[] = {&sheet->titles, &sheet->rows};
    for (size_t i = 0; i < MC_COUNT(parts); i++)
        MC_EACH (row, parts[i]) {
            const mc_slice found = format_in(row, format);
            if (found.length && !mc_slice_equal(found, mc_slice_of(format)))
                return mc_fail(error, MVDCERT_ERROR_INPUT, path, row->line,
                               "the %s's format is %.*s; this release reads %s", noun,
                               MC_SLICE_ARGS(found), format);
        }
    size_t kept = 0;
    MC_EACH (row, &sheet->rows)
        if (!format_in(row, format).length && !mc_sheet_repeats_header(sheet, row))
            sheet->rows.items[kept++] = *row;
    sheet->rows.count = kept;
    return MVDCERT_OK;
}
