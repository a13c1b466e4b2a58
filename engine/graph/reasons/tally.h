/* A concept's result: its count put into words, with a reason for each example. */
#ifndef MC_REASONS_TALLY_H
#define MC_REASONS_TALLY_H

#include "engine/graph/run/count.h"

typedef struct mc_tally {
    mvdcert_concept info;
    mvdcert_example *failures, *passes; /* those with the lowest numbers */
    mvdcert_row *rows;
    const char *note; /* for the result's notes, or NULL */
    bool bounded;     /* its bounds say something even if no instance is applicable */
} mc_tally;

/* One thread's state. Results are allocated in `keep`; `scratch` is reset after each example. Both
 * arenas and the evaluator's belong to one mc_arena_run job. */
typedef struct mc_tally_worker {
    mc_evaluator evaluator;
    mc_arena *keep, *scratch;
} mc_tally_worker;

/* If the concept needs all instances, the worker must be the one that counted them. */
mc_tally mc_tally_of(mc_tally_worker *worker, mc_count *count);

#endif
