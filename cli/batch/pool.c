#include "cli/batch/pool.h"

#include "cli/terminal.h"
#include "engine/base/system/program.h"
#include "engine/base/system/workers.h"

#include <errno.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum { TICK_MILLISECONDS = 100 };

/* What a worker shares with the parent. */
typedef struct envelope {
    unsigned threads;
    _Atomic double start; /* set by the worker, so that its start-up is not held against the task */
    alignas(max_align_t) char message[];
} envelope;

typedef struct slot {
    bool busy, killed;
    cli_task task;
} slot;

typedef struct schedule {
    const cli_pool *pool;
    cli_task *waiting; /* smallest first, and taken from the end */
    size_t waiting_count;
    mc_workers *workers;
    slot *slots;
    size_t slot_count, running;
    uint64_t memory_in_use;
} schedule;

static int compare_tasks(const void *a, const void *b)
{
    const cli_task *x = a, *y = b;
    if (x->memory != y->memory)
        return x->memory < y->memory ? -1 : 1;
    return (x->index < y->index) - (x->index > y->index);
}

static bool fits(const schedule *s, const cli_task *task)
{
    return !s->running || s->memory_in_use + task->memory <= s->pool->memory;
}

/* Cores that other tasks cannot use, for lack of tasks or of memory, become threads of this one. */
static unsigned threads_for(const schedule *s, const cli_task *task)
{
    uint64_t at_once = s->running + s->waiting_count;
    if (task->memory && s->pool->memory / task->memory < at_once)
        at_once = s->pool->memory / task->memory;
    if (at_once <= s->running)
        at_once = s->running + 1;
    return at_once < s->pool->jobs ? (unsigned)(s->pool->jobs / at_once) : 1;
}

static void run_in_worker(void *context, void *shared)
{
    const cli_pool *pool = context;
    envelope *sent = shared;
    sent->start = mc_seconds();
    pool->work(pool->context, sent->message, sent->threads);
}

static bool start_next(schedule *s)
{
    size_t place = 0;
    while (s->slots[place].busy)
        place++;
    const cli_task task = s->waiting[s->waiting_count - 1];
    envelope *sent = mc_worker_message(s->workers, place);
    sent->threads = threads_for(s, &task);
    sent->start = 0;
    s->pool->prepare(s->pool->context, &task, memset(sent->message, 0, s->pool->message_size));
    if (!mc_worker_start(s->workers, place))
        return false;
    s->slots[place] = (slot){.busy = true, .task = task};
    s->waiting_count--;
    s->running++;
    s->memory_in_use += task.memory;
    return true;
}

/* If the system refuses another process, the task waits until a running one has ended. */
static bool start_what_fits(schedule *s)
{
    while (s->waiting_count && s->running < s->slot_count &&
           fits(s, &s->waiting[s->waiting_count - 1]))
        if (!start_next(s)) {
            if (!s->running)
                cli_error("cannot start a worker: %s", strerror(errno));
            return s->running > 0;
        }
    return true;
}

/* Kills a worker that is past its time, or hands on its result. False if the run is abandoned. */
static bool check_worker(schedule *s, size_t place)
{
    slot *used = &s->slots[place];
    const envelope *sent = mc_worker_message(s->workers, place);
    mc_worker_end process;
    if (!mc_worker_has_ended(&process, s->workers, place)) {
        const double start = sent->start;
        if (used->task.seconds && start > 0 && mc_seconds() > start + (double)used->task.seconds)
            used->killed |= mc_worker_kill(s->workers, place);
        return true;
    }
    used->busy = false;
    s->running--;
    s->memory_in_use -= used->task.memory;
    const cli_task_end end = {used->killed && !process.completed, process.how, sent->message};
    const cli_next_step next = s->pool->ended(s->pool->context, &used->task, &end);
    if (next == CLI_TASK_AGAIN)
        s->waiting[s->waiting_count++] = used->task;
    return next != CLI_TASKS_ABANDONED;
}

static bool run_all(schedule *s)
{
    while (s->waiting_count || s->running) {
        if (!start_what_fits(s))
            return false;
        mc_workers_wait(s->workers, TICK_MILLISECONDS);
        for (size_t place = 0; place < s->slot_count; place++)
            if (s->slots[place].busy && !check_worker(s, place))
                return false;
        s->pool->tick(s->pool->context);
    }
    return true;
}

bool cli_pool_run(const cli_pool *pool, cli_task *tasks, size_t count)
{
    if (!count)
        return true;
    qsort(tasks, count, sizeof *tasks, compare_tasks);
    schedule s = {pool, tasks, count, .slot_count = pool->jobs < count ? pool->jobs : count};
    /* A whole number of envelopes keeps the next place aligned. */
    const size_t size = (pool->message_size / sizeof(envelope) + 2) * sizeof(envelope);
    s.workers = cli_allocated(mc_workers_open(s.slot_count, size, run_in_worker, (void *)pool));
    s.slots = cli_allocated(calloc(s.slot_count, sizeof *s.slots));
    const bool finished = run_all(&s);
    mc_workers_close(s.workers);
    free(s.slots);
    return finished;
}
