/* Rows of cells. The CSV and XLSX readers produce them, and the writers take them. */
#ifndef MC_TABLE_GRID_H
#define MC_TABLE_GRID_H

#include "engine/base/cell_text.h"
#include "engine/base/map.h"
#include "engine/base/vector.h"

typedef struct mc_sheet_row {
    uint64_t line; /* where it starts in a text file, or its number in a worksheet */
    MC_VECTOR(const char *) cells; /* up to the last one that is not blank */
} mc_sheet_row;

typedef MC_VECTOR(mc_sheet_row) mc_sheet_rows;

#define MC_NO_COLUMN SIZE_MAX

/* Whether a slice begins with the bytes of a string literal, which may hold NULs. */
#define MC_STARTS_WITH(slice, literal)                                                             \
    ((slice).length >= sizeof(literal) - 1 &&                                                      \
     memcmp((slice).data, literal, sizeof(literal) - 1) == 0)

/* "" for a blank cell, past the row's end and for MC_NO_COLUMN. */
const char *mc_sheet_cell(const mc_sheet_row *row, size_t column);

/* The first column that holds the heading, or MC_NO_COLUMN. */
size_t mc_sheet_column(const mc_sheet_row *row, const char *heading);

/* Equal but for case, spaces, hyphens and underscores: "Property Set" is "property_set". */
bool mc_same_heading(const char *a, const char *b);

/* Whether text is what a spreadsheet shows for a failed formula, in any language: "#REF!",
 * "#WERT!", "#N/A", "Err:502". */
bool mc_is_error_text(const char *text);

/* The state of reading one file. The functions below run inside mc_arena_run. */
typedef struct mc_grid {
    mc_arena *arena;
    const char *path;
    mvdcert_error *error;
    mc_sheet_rows rows;
    size_t cell_count;
    mc_map faulty_cells; /* keyed by the address of the text, which merged cells share */
} mc_grid;

/* Sets a cell of one of the grid's rows. */
mvdcert_status mc_grid_set(mc_grid *grid, mc_sheet_row *row, size_t column, const char *text);

/* Sets a cell of the last row, or of a new one if that is on another line. Blanks are left out. */
mvdcert_status mc_grid_add(mc_grid *grid, uint64_t line, size_t column, const char *text);

/* Records that a cell has no usable value. `text` is the cell's own copy of its error or, after an
 * equals sign, of its formula that was never calculated. */
void mc_grid_mark_faulty(mc_grid *grid, const char *text);
bool mc_grid_is_faulty(const mc_grid *grid, const char *text);

#endif
