/* The rule graph in Graphviz's dot language. */
#ifndef MC_GRAPH_DOT_H
#define MC_GRAPH_DOT_H

#include "engine/graph/rules.h"

/* Call inside mc_arena_run. */
void mc_write_dot(mc_text *text, mc_arena *arena, const mvdcert_rules *rules);

#endif
