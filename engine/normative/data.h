/* Reading the tables below rules/normative/, whose README.md describes their layout. */
#ifndef MC_NORMATIVE_DATA_H
#define MC_NORMATIVE_DATA_H

#include "engine/base/text.h"
#include "engine/base/vector.h"

enum { MC_DATA_CELLS = 4 };

/* A cell that the line lacks is "". */
typedef struct mc_data_row {
    const char *cells[MC_DATA_CELLS];
} mc_data_row;

typedef struct mc_data_section {
    mc_data_row heading;
    MC_VECTOR(mc_data_row) rows;
} mc_data_section;

/* The section of rules/normative/TABLE.txt whose heading starts with the cell `name`, or NULL.
 * These functions run inside mc_arena_run. */
const mc_data_section *mc_data_section_of(mc_arena *arena, const char *table, mc_slice name);

/* Takes the next of the items that `|` separates off a cell; false at its end. */
bool mc_data_next_item(mc_slice *item, const char **cell);

/* Case matters. */
bool mc_data_has_item(const char *cell, mc_slice item);

/* "A, B or C", for messages. */
const char *mc_data_items_phrase(mc_arena *arena, const char *cell);

#endif
