/* Following a route through a model. */
#ifndef MC_RUN_REACH_H
#define MC_RUN_REACH_H

#include "engine/graph/run/evaluator.h"

/* What a hop's route reaches from the instance in its `from` slot, nearest first. The list lasts
 * until that slot is bound anew. False, with the problem recorded, past the limit on work. */
bool mc_reach(mc_instances *reached, mc_evaluator *evaluator, const mc_hop *hop);

/* What one round of the route's paths reaches from `start`. The list lasts until the next call of
 * either function for that route. Past the limit on work, the evaluator is halted. */
mc_instances mc_reach_once(mc_evaluator *evaluator, const mc_hop *hop, mc_instance start);

#endif
