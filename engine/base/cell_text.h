/* Text as a reader of a spreadsheet sees it. Cells, and the names in a model that cells are
 * compared with, both go through this. */
#ifndef MC_BASE_CELL_TEXT_H
#define MC_BASE_CELL_TEXT_H

#include "engine/base/text.h"

/* A trimmed copy in which unusual spaces are plain ones and invisible characters are left out.
 * Call inside mc_arena_run. */
char *mc_cell_text(mc_arena *arena, mc_slice text);

/* Whether mc_cell_text would leave nothing of it. */
bool mc_looks_blank(mc_slice text);

/* Words to append where two texts look the same and differ only in that one writes an accent as a
 * character of its own. Otherwise "". Which accent it is, is not compared. */
const char *mc_composition_hint(mc_slice a, mc_slice b);

#endif
