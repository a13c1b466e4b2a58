#include "cli/batch/pool.h"

#include "cli/progress.h"
#include "cli/terminal.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { TICK_NANOSECONDS = 100000000 };

typedef struct slot {
    pid_t process; /* 0 while it is free */
    cli_task task;
    double deadline;
    bool killed;
    void *reply;
} slot;

typedef struct schedule {
    const cli_pool *pool;
    cli_task *waiting; /* smallest first, and taken from the end */
    size_t waiting_count;
    slot *slots;
    size_t slot_count, running;
    uint64_t memory_in_use;
} schedule;

static int compare_tasks(const void *a, const void *b)
{
    const cli_task *x = a, *y = b;
    if (x->memory != y->memory)
        return x->memory < y->memory ? -1 : 1;
    return (x->subject < y->subject) - (x->subject > y->subject);
}

static bool fits(const schedule *s, const cli_task *task)
{
    return !s->running || s->memory_in_use + task->memory <= s->pool->memory;
}

/* Jobs that no other task could use, for lack of tasks or of memory, become threads. */
static unsigned threads_for(const schedule *s, const cli_task *task)
{
    uint64_t at_once = s->running + s->waiting_count;
    if (task->memory && s->pool->memory / task->memory < at_once)
        at_once = s->pool->memory / task->memory;
    if (at_once <= s->running)
        at_once = s->running + 1;
    return at_once < s->pool->jobs ? (unsigned)(s->pool->jobs / at_once) : 1;
}

static bool start_next(schedule *s)
{
    slot *free_slot = s->slots;
    while (free_slot->process)
        free_slot++;
    const cli_task task = s->waiting[s->waiting_count - 1];
    memset(free_slot->reply, 0, s->pool->reply_size);
    const pid_t parent = getpid(), child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (getppid() == parent)
            s->pool->work(s->pool->context, &task, threads_for(s, &task), free_slot->reply);
        _exit(EXIT_SUCCESS);
    }
    if (child < 0)
        return false;
    *free_slot = (slot){child, task, cli_seconds() + (double)task.seconds, false, free_slot->reply};
    s->waiting_count--;
    s->running++;
    s->memory_in_use += task.memory;
    return true;
}

/* Where the system refuses another process, those that run are waited for first. */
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

static bool attend(schedule *s, slot *busy)
{
    int status = 0;
    if (waitpid(busy->process, &status, WNOHANG) == 0) {
        if (busy->task.seconds && cli_seconds() > busy->deadline)
            busy->killed = kill(busy->process, SIGKILL) == 0;
        return true;
    }
    busy->process = 0;
    s->running--;
    s->memory_in_use -= busy->task.memory;
    const cli_task_end end = {busy->killed && status != 0, status, busy->reply};
    const cli_sequel sequel = s->pool->ended(s->pool->context, &busy->task, &end);
    if (sequel == CLI_TASK_AGAIN)
        s->waiting[s->waiting_count++] = busy->task;
    return sequel != CLI_TASKS_ABANDONED;
}

static bool run_all(schedule *s, const sigset_t *child_signal)
{
    while (s->waiting_count || s->running) {
        if (!start_what_fits(s))
            return false;
        sigtimedwait(child_signal, NULL, &(struct timespec){.tv_nsec = TICK_NANOSECONDS});
        for (slot *busy = s->slots; busy < s->slots + s->slot_count; busy++)
            if (busy->process && !attend(s, busy))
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
    const size_t shared_size = s.slot_count * pool->reply_size;
    char *replies =
        mmap(NULL, shared_size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    cli_allocated(replies == MAP_FAILED ? NULL : replies);
    s.slots = cli_allocated(calloc(s.slot_count, sizeof *s.slots));
    for (size_t i = 0; i < s.slot_count; i++)
        s.slots[i].reply = replies + i * pool->reply_size;

    sigset_t child_signal, before;
    sigemptyset(&child_signal);
    sigaddset(&child_signal, SIGCHLD);
    signal(SIGCHLD, SIG_DFL); /* if it came ignored, children would vanish without a status */
    sigprocmask(SIG_BLOCK, &child_signal, &before);
    const bool finished = run_all(&s, &child_signal);
    for (size_t i = 0; i < s.slot_count; i++)
        if (s.slots[i].process && kill(s.slots[i].process, SIGKILL) == 0)
            waitpid(s.slots[i].process, NULL, 0);
    sigprocmask(SIG_SETMASK, &before, NULL);
    munmap(replies, shared_size);
    free(s.slots);
    return finished;
}
