/* Finding the nearest miss of a rule that is false. This walks the graph a second time, and only
 * for the failures that are kept, so that the evaluator carries nothing but truths. */
#ifndef MC_REASONS_DIAGNOSE_H
#define MC_REASONS_DIAGNOSE_H

#include "engine/graph/reasons/miss.h"

mc_miss mc_diagnose(mc_evaluator *evaluator, mc_arena *arena, const mc_node *node);

#endif
