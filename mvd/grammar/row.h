/* The table rows that IfcDoc writes in place of the rule grammar: `Spatial Composite=IfcSite;`. */
#ifndef MC_GRAMMAR_ROW_H
#define MC_GRAMMAR_ROW_H

#include "mvd/grammar/expression.h"

/* NULL unless the text is spelled as a row. `Height=3;` is left to the grammar, which reads it the
 * same and does not make it one alternative among its neighbours. Call inside mc_arena_run. */
mc_expression *mc_parse_row(mc_arena *arena, const char *text);

#endif
