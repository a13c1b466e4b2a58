#include "mvd/table/grid.h"

#include "engine/base/limits.h"

const char *mc_sheet_cell(const mc_sheet_row *row, size_t column)
{
    return column < row->cells.count ? row->cells.items[column] : "";
}

size_t mc_sheet_column(const mc_sheet_row *row, const char *heading)
{
    for (size_t column = 0; column < row->cells.count; column++)
        if (mc_same_heading(row->cells.items[column], heading))
            return column;
    return MC_NO_COLUMN;
}

static const char *skip_separators(const char *text)
{
    while (mc_is_space(*text) || *text == '-' || *text == '_')
        text++;
    return text;
}

bool mc_same_heading(const char *a, const char *b)
{
    for (;; a++, b++) {
        a = skip_separators(a);
        b = skip_separators(b);
        if (!*a || mc_upper(*a) != mc_upper(*b))
            return !*a && !*b;
    }
}

bool mc_is_error_text(const char *text)
{
    /* "Not available" is the one error that ends in no mark. */
    static const char *const unmarked[] = {"#N/A", "#NV",  "#N/D", "#N/B",      "#ND",
                                           "#I/T", "#YOK", "#Н/Д", "#HIÁNYZIK", "#GETTING_DATA"};
    const size_t length = strlen(text);
    if (*text != '#')
        return length == strlen("Err:502") && strncmp(text, "Err:", 4) == 0 &&
               strspn(text + 4, "0123456789") == 3;
    for (size_t i = 0; i < MC_COUNT(unmarked); i++)
        if (strcmp(text, unmarked[i]) == 0)
            return true;
    for (const char *c = text; *c; c++)
        if (mc_is_space(*c) || strchr(",;|\"", *c) || mc_upper(*c) != *c)
            return false;
    return length >= strlen("#REF!") && !mc_is_digit(text[1]) && strchr("!?", text[length - 1]);
}

mvdcert_status mc_grid_set(mc_grid *grid, mc_sheet_row *row, size_t column, const char *text)
{
    grid->cell_count += column < row->cells.count ? 1 : column + 1 - row->cells.count;
    if (grid->cell_count > MC_MAX_TABLE_CELLS)
        return mc_fail(grid->error, MVDCERT_ERROR_LIMIT, grid->path, row->line,
                       "the table is past the limit of %u cells", MC_MAX_TABLE_CELLS);
    while (row->cells.count <= column)
        MC_PUSH_IN(grid->arena, &row->cells, "");
    row->cells.items[column] = text;
    return MVDCERT_OK;
}

mvdcert_status mc_grid_add(mc_grid *grid, uint64_t line, size_t column, const char *text)
{
    mc_sheet_rows *const rows = &grid->rows;
    if (!*text)
        return MVDCERT_OK;
    if (!rows->count || rows->items[rows->count - 1].line != line)
        MC_PUSH_IN(grid->arena, rows, (mc_sheet_row){.line = line});
    return mc_grid_set(grid, &rows->items[rows->count - 1], column, text);
}

void mc_grid_mark_faulty(mc_grid *grid, const char *text)
{
    const mc_slice address = {(const char *)&text, sizeof text};
    *mc_map_place(&grid->faulty_cells, grid->arena, address) = grid;
}

bool mc_grid_is_faulty(const mc_grid *grid, const char *text)
{
    return mc_map_get(&grid->faulty_cells, (mc_slice){(const char *)&text, sizeof text}) != NULL;
}
