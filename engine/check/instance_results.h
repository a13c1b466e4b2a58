/* Listing every instance that each concept judged, for a check that asks for it. */
#ifndef MC_CHECK_INSTANCE_RESULTS_H
#define MC_CHECK_INSTANCE_RESULTS_H

#include "engine/check/result.h"
#include "engine/compare/comparison.h"

/* All the instances of one concept. Both lists are in the order that examples have. */
typedef struct mc_judged_instances {
    const mc_candidate *failures, *passes;
    size_t failure_count, pass_count;
} mc_judged_instances;

/* Fills `result->instances`. `judged` has an entry for each concept, whose tally must hold an
 * example of every failure. Call inside mc_arena_run of the result's arena. */
void mc_list_instance_results(mvdcert_result *result, const mvdcert_model *model,
                              const mc_judged_instances *judged);

/* The same for a comparison that had `keeps_instances`. */
void mc_list_compared_results(mvdcert_result *result, const mc_file_comparison *comparison);

#endif
