/* Running numbered tasks on several threads. */
#ifndef MC_BASE_PARALLEL_H
#define MC_BASE_PARALLEL_H

#include "mvdcert/status.h"

#include <stdatomic.h>

/* How many workers a `jobs` option stands for: at least 1, and every core for 0. */
unsigned mc_worker_count(unsigned jobs);

/* Runs task 0 to count - 1, handed out in order, on the caller (worker 0) and up to workers - 1
 * more threads; fewer if the system refuses them. A task that returns false stops the tasks not
 * yet started, and makes this return false. */
bool mc_parallel_for(unsigned workers, size_t count,
                     bool (*task)(void *context, size_t index, unsigned worker), void *context);

/* The same while another thread uses one of the workers' cores, which it does as long as
 * `core_taken` is set. The last worker starts only when that thread calls mc_release_core. If the
 * two shared the core, that thread would be the last to finish. */
bool mc_parallel_beside(const atomic_bool *core_taken, unsigned workers, size_t count,
                        bool (*task)(void *context, size_t index, unsigned worker), void *context);
void mc_release_core(atomic_bool *core_taken);

/* False if the caller wants the work cancelled. */
static inline bool mc_report_progress(const mvdcert_progress *progress, const char *stage,
                                      uint64_t done, uint64_t total)
{
    return !progress->report || progress->report(progress->context, stage, done, total);
}

#endif
