/* Following a run through its stages: a bar on a terminal once the run has proved long, and an
 * account of where the time went. Threads may call these. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "mvdcert/status.h"

/* For the library's options. */
mvdcert_progress cli_progress(void);

/* For a stage of the command's own. It lasts until `done` reaches `total` or another begins. */
void cli_progress_step(const char *stage, uint64_t done, uint64_t total);

/* Time per stage, processor time and peak memory, to standard error. */
void cli_progress_print_stats(void);

#endif
