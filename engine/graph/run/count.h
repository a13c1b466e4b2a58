/* Counting the outcomes of a concept. Each thread counts a share of the instances, and the counts
 * are merged. Figures and examples do not depend on how the instances were shared out. */
#ifndef MC_RUN_COUNT_H
#define MC_RUN_COUNT_H

#include "engine/graph/run/evaluator.h"

typedef struct mc_candidate {
    uint64_t id;
    mc_instance instance;
    mvdcert_outcome outcome;
    const struct mvdcert_waiver *waiver; /* set after counting */
} mc_candidate;

/* Keeps the `most` instances with the lowest numbers. It is trimmed when it reaches twice that. */
typedef struct mc_lowest_instances {
    MC_VECTOR(mc_candidate) candidates;
    uint64_t most;
    bool full;
} mc_lowest_instances;

/* The first undecided instance, in the order of the extents, and the reason. */
typedef struct mc_first_undecided {
    const char *problem; /* NULL if all was decided */
    uint64_t rank;
} mc_first_undecided;

/* Its lists are allocated in the arena of the evaluator that it is used with. */
typedef struct mc_count {
    const mc_compiled_concept *concept;
    uint64_t applicable, outcomes[MVDCERT_WRONG + 1];
    uint64_t *row_matches;
    mc_lowest_instances failures, passes;
    uint64_t steps;
    mc_first_undecided undecided, halted;
    mc_check_run *check; /* see mc_count_check */
} mc_count;

/* Whether the concept must see all its instances before it can judge one. */
static inline bool mc_needs_all_instances(const mc_compiled_concept *concept)
{
    return (concept->check && !concept->check->splittable) || concept->selector ||
           concept->collectors.count || concept->applicability_collectors.count;
}

/* The run of the concept's named check, which starts on first use. */
mc_check_run *mc_count_check(mc_count *count, mc_evaluator *evaluator);

/* For a concept that judges each instance by itself: adds some instances of its entities. */
void mc_count_share(mc_count *count, mc_evaluator *evaluator, mc_instances instances);

/* For a concept that needs all instances: fills the censuses, and returns the applicable ones. */
mc_instances mc_count_prepare(mc_count *count, mc_evaluator *evaluator);

/* Prepares, and then counts them all. */
void mc_count_all(mc_count *count, mc_evaluator *evaluator);

/* `evaluator` is the one of `into`. */
void mc_count_merge(mc_count *into, mc_evaluator *evaluator, const mc_count *from);

/* Sorts the examples, waived ones last, and keeps the first `most`. If a limit was hit, clears the
 * figures that depend on thread timing. */
void mc_count_finish(mc_count *count, const mc_evaluator *evaluator);

#endif
