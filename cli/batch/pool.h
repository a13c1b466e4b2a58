/* Running tasks in forked processes. A process of its own gives each task a hard time limit, keeps
 * a crash from the others and hands all its memory back; what the parent has loaded is shared. No
 * process outlives the parent, however that ends. */
#ifndef CLI_BATCH_POOL_H
#define CLI_BATCH_POOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct cli_task {
    size_t subject;   /* the caller's */
    uint64_t memory;  /* that it is expected to need; the largest start first */
    uint64_t seconds; /* that it may take, or 0 */
} cli_task;

typedef struct cli_task_end {
    bool timed_out;
    int wait_status;   /* 0 if it ran to its end */
    const void *reply; /* what it wrote there */
} cli_task_end;

typedef enum cli_sequel { CLI_TASK_DONE, CLI_TASK_AGAIN, CLI_TASKS_ABANDONED } cli_sequel;

typedef struct cli_pool {
    unsigned jobs;
    uint64_t memory; /* for all tasks at once; one that needs more runs alone */
    size_t reply_size;
    void *context;
    /* In the child. `reply` starts zeroed. `threads` is the task's share of the jobs. */
    void (*work)(void *context, const cli_task *task, unsigned threads, void *reply);
    /* In the parent, which may change a task that is to run again. */
    cli_sequel (*ended)(void *context, cli_task *task, const cli_task_end *end);
    void (*tick)(void *context); /* several times a second */
} cli_pool;

/* False if the tasks were abandoned, or after reporting that no process could be started. */
bool cli_pool_run(const cli_pool *pool, cli_task *tasks, size_t count);

#endif
