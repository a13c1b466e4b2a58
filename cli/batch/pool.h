/* Runs tasks in worker processes, as many at once as the jobs and the memory allow. A process gives
 * each task a hard time limit, and keeps one task's crash from the others. */
#ifndef CLI_BATCH_POOL_H
#define CLI_BATCH_POOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct cli_task {
    size_t index;     /* the caller's number for it */
    uint64_t memory;  /* the bytes that it is expected to need; the largest tasks start first */
    uint64_t seconds; /* its time limit, or 0 for none */
} cli_task;

typedef struct cli_task_end {
    bool timed_out;
    const char *how;     /* how its process ended, such as "with exit code 3" */
    const void *message; /* as the worker left it */
} cli_task_end;

typedef enum cli_next_step { CLI_TASK_DONE, CLI_TASK_AGAIN, CLI_TASKS_ABANDONED } cli_next_step;

typedef struct cli_pool {
    unsigned jobs;
    uint64_t memory; /* for all tasks at once; a task that needs more runs alone */
    size_t message_size;
    void *context;
    /* Called in the parent, to fill in the zeroed message for a task. */
    void (*prepare)(void *context, const cli_task *task, void *message);
    /* Called in the worker: see engine/base/system/workers.h. `threads` is its share of jobs. */
    void (*work)(void *context, void *message, unsigned threads);
    /* Called in the parent, which may change a task that is to run again. */
    cli_next_step (*ended)(void *context, cli_task *task, const cli_task_end *end);
    void (*tick)(void *context); /* called several times a second */
} cli_pool;

/* False if the tasks were abandoned, or after reporting that no process could be started. */
bool cli_pool_run(const cli_pool *pool, cli_task *tasks, size_t count);

#endif
