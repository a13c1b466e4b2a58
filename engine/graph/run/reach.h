/* Following a route through a model. */
#ifndef MC_RUN_REACH_H
#define MC_RUN_REACH_H

#include "engine/graph/run/evaluator.h"

/* What a hop's route reaches from the instance in its `from` slot, nearest first. The list lasts
 * until that slot is bound anew. False, with the problem recorded, past the limit on work. */
bool mc_reach(mc_instances *reached, mc_evaluator *evaluator, const mc_hop *hop);

/* What the route reaches from `start` directly, and what lies further on until there are `enough`.
 * The list lasts until the next call of either function for that route. Past the limit on work,
 * the evaluator is halted. */
mc_instances mc_reach_nearest(mc_evaluator *evaluator, const mc_hop *hop, mc_instance start,
                              size_t enough);

#endif
