/* Worker processes. Each has a numbered place and a message in shared memory. The parent fills in
 * the message and starts the worker, which calls `work` on it, and the parent then reads it back.
 * No worker outlives the parent, however that ends.
 *
 * On POSIX each start forks a new process, which shares all that the parent has loaded. Windows
 * cannot fork. There a worker is a copy of the program, started with the same command line. It
 * repeats the parent's preparations up to mc_workers_open, which then serves messages and never
 * returns. A copy is reused until it crashes or is killed. So `work` must free what it allocates,
 * and learn from the message whatever the parent found out after mc_workers_open.
 *
 * See system.h for how this folder is laid out. */
#ifndef MC_SYSTEM_WORKERS_H
#define MC_SYSTEM_WORKERS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct mc_workers mc_workers;
typedef void mc_worker_function(void *context, void *message);

typedef struct mc_worker_end {
    bool completed; /* `work` returned */
    char how[96];   /* such as "on signal 11 (Segmentation fault)" or "with exit code 3" */
} mc_worker_end;

/* Returns NULL if memory ran out. */
mc_workers *mc_workers_open(size_t count, size_t message_size, mc_worker_function *work,
                            void *context);

/* Kills the workers that are still running. */
void mc_workers_close(mc_workers *workers);

/* Waits until some worker may have ended, or the time is up. */
void mc_workers_wait(mc_workers *workers, unsigned milliseconds);

void *mc_worker_message(mc_workers *workers, size_t place);

/* Returns false, with the cause in errno, if the system refuses another process. */
bool mc_worker_start(mc_workers *workers, size_t place);
bool mc_worker_kill(mc_workers *workers, size_t place);

/* Whether a started worker has ended. Its place is then free for another start. */
bool mc_worker_has_ended(mc_worker_end *end, mc_workers *workers, size_t place);

/* Whether this process is a copy that repeats its parent's preparations. It must leave alone what
 * the parent has already locked or cleared. */
bool mc_is_worker_copy(void);

#endif
