/* A census counts the values of one [Unique] term over all applicable instances. */
#ifndef MC_RUN_CENSUS_H
#define MC_RUN_CENSUS_H

#include "engine/graph/run/evaluator.h"

/* Adds the value in the operand's slot. If one instance reaches the same token of the file twice,
 * it counts once. */
void mc_census_add(mc_evaluator *evaluator, const mc_operand *operand);

/* An instance that repeats the operand's value, which may be the one being judged, or else
 * MC_NO_INSTANCE. */
mc_instance mc_census_duplicate(mc_evaluator *evaluator, const mc_operand *operand);

#endif
