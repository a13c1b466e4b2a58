/* Showing a rule at work on one instance: the paths walked, the values bound, each term's truth. */
#ifndef MC_REASONS_TRACE_H
#define MC_REASONS_TRACE_H

#include "engine/base/outline.h"
#include "engine/graph/run/evaluator.h"

/* Adds to `parent` for the instance in slot 0. `concept` names the table rows. */
void mc_trace(mc_outline *parent, mc_evaluator *evaluator, const mc_compiled_concept *concept,
              const mc_node *node);

#endif
