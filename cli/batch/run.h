/* Running a plan's cases in parallel until each has a record. */
#ifndef CLI_BATCH_RUN_H
#define CLI_BATCH_RUN_H

#include "cli/batch/plan.h"

/* Zero means the default: every core, three quarters of the memory, and no time limit. */
typedef struct cli_limits {
    unsigned jobs;
    uint64_t memory, seconds;
} cli_limits;

/* Reports its own failure and returns false. */
bool cli_run_cases(cli_plan *plan, const mvdcert_batch *batch, cli_limits limits);

#endif
