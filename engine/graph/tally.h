/* Running one concept over all its applicable instances. */
#ifndef MC_GRAPH_TALLY_H
#define MC_GRAPH_TALLY_H

#include "engine/graph/evaluator.h"

typedef struct mc_tally {
    mvdcert_concept info;
    mvdcert_example *failures, *passes; /* those with the lowest numbers */
    mvdcert_row *rows;
    bool bounded; /* its bounds say something even if no instance is applicable */
} mc_tally;

/* One thread's means. `keep` gets the tallies' texts; `scratch` is reset as the work goes on. The
 * three arenas, the evaluator's included, share one mc_arena_run job. */
typedef struct mc_tally_worker {
    mc_evaluator evaluator;
    mc_arena *keep, *scratch;
    uint64_t max_examples;
} mc_tally_worker;

/* The instances that a concept applies to, with the censuses filled for them. Sets `*undecided` to
 * the reason if that cannot be told for all. They live in the evaluator's arena, or the model. */
mc_instances mc_prepare_concept(mc_evaluator *evaluator, const mc_compiled_concept *concept,
                                const char **undecided);

void mc_tally_concept(mc_tally *tally, mc_tally_worker *worker, const mc_compiled_concept *concept,
                      bool keep_passes);

#endif
