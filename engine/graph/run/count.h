/* Counting what a concept makes of instances. Threads count shares of them apart and then merge,
 * to the same figures and examples however the shares fell. */
#ifndef MC_RUN_COUNT_H
#define MC_RUN_COUNT_H

#include "engine/graph/run/evaluator.h"

typedef struct mc_candidate {
    uint64_t id;
    mc_instance instance;
    mvdcert_outcome outcome;
} mc_candidate;

/* The `most` instances with the lowest numbers. It is cut back whenever it has doubled. */
typedef struct mc_shortlist {
    MC_VECTOR(mc_candidate) candidates;
    uint64_t most;
    bool full;
} mc_shortlist;

/* Why something was not decided, for the first instance in the order of the extents. */
typedef struct mc_doubt {
    const char *problem; /* NULL if all was decided */
    uint64_t rank;
} mc_doubt;

/* It grows in the arena of the evaluator that it is used with. */
typedef struct mc_count {
    const mc_compiled_concept *concept;
    uint64_t applicable, outcomes[MVDCERT_WRONG + 1];
    uint64_t *row_matches;
    mc_shortlist failures, passes;
    uint64_t steps;
    mc_doubt undecided, halted;
    mc_check_run *check; /* the run of its named check */
} mc_count;

/* Whether the concept must see all its instances before it can judge one. */
static inline bool mc_needs_all_instances(const mc_compiled_concept *concept)
{
    return concept->check || concept->collectors.count || concept->applicability_collectors.count;
}

/* For a concept that judges each instance by itself: adds some instances of its entities. */
void mc_count_share(mc_count *count, mc_evaluator *evaluator, mc_instances instances);

/* For the others: fills the evaluator's censuses, and returns the applicable instances. */
mc_instances mc_count_prepare(mc_count *count, mc_evaluator *evaluator);

/* Prepares, and then counts them all. */
void mc_count_all(mc_count *count, mc_evaluator *evaluator);

/* `evaluator` is the one of `into`. */
void mc_count_merge(mc_count *into, mc_evaluator *evaluator, const mc_count *from);

/* Sorts the shortlists. A concept that passed a limit keeps no figure that depends on when. */
void mc_count_settle(mc_count *count, const mc_evaluator *evaluator);

#endif
