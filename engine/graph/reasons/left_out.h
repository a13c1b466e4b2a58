/* Says why too few instances are applicable to a concept that lists its entities, as in an IDS. */
#ifndef MC_REASONS_LEFT_OUT_H
#define MC_REASONS_LEFT_OUT_H

#include "engine/graph/run/evaluator.h"

/* Names each clause of the applicability that was the first to fail for some instances, with their
 * number and one example, and a subtype whose instances were not asked. Returns NULL if nothing was
 * left out. The text is in `arena`. */
const char *mc_why_left_out(mc_evaluator *evaluator, mc_arena *arena,
                            const mc_compiled_concept *concept);

#endif
