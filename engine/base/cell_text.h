/* Text as a reader of a spreadsheet sees it. Cells, and the names in a model that cells are
 * compared with, both go through this. */
#ifndef MC_BASE_CELL_TEXT_H
#define MC_BASE_CELL_TEXT_H

#include "engine/base/text.h"

/* A trimmed copy in which unusual spaces are plain ones and invisible characters are left out.
 * Call inside mc_arena_run. */
char *mc_cell_text(mc_arena *arena, mc_slice text);

#endif
