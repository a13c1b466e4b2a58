#include "engine/base/parallel.h"

#include "engine/base/limits.h"
#include "engine/base/system/threads.h"

/* Signalled when a core is released or a queue runs out of tasks. All queues share it, because it
 * is rarely waited for and each waiter checks its own condition. */
static mc_mutex lock = MC_MUTEX_INIT;
static mc_condition changed = MC_CONDITION_INIT;

typedef struct task_queue {
    bool (*task)(void *context, size_t index, unsigned worker);
    void *context;
    size_t count;
    unsigned workers;
    const atomic_bool *core_taken;
    atomic_size_t next;
    atomic_uint last_worker;
    atomic_bool stopped;
} task_queue;

unsigned mc_worker_count(unsigned jobs)
{
    if (jobs == 0)
        jobs = mc_core_count();
    return jobs < MC_MAX_WORKERS ? jobs : MC_MAX_WORKERS;
}

static void wake_waiting_workers(void)
{
    mc_mutex_lock(&lock);
    mc_condition_wake_all(&changed);
    mc_mutex_unlock(&lock);
}

void mc_release_core(atomic_bool *core_taken)
{
    *core_taken = false;
    wake_waiting_workers();
}

static void wait_for_core(const task_queue *queue)
{
    mc_mutex_lock(&lock);
    while (*queue->core_taken && queue->next < queue->count && !queue->stopped)
        mc_condition_wait(&changed, &lock);
    mc_mutex_unlock(&lock);
}

static void run_tasks(task_queue *queue, unsigned worker)
{
    while (!queue->stopped) {
        const size_t index = queue->next++;
        if (index >= queue->count)
            return;
        if (!queue->task(queue->context, index, worker))
            queue->stopped = true;
    }
}

static void run_worker(void *context)
{
    task_queue *queue = context;
    const unsigned worker = ++queue->last_worker;
    if (worker + 1 == queue->workers)
        wait_for_core(queue);
    run_tasks(queue, worker);
}

bool mc_parallel_beside(const atomic_bool *core_taken, unsigned workers, size_t count,
                        bool (*task)(void *context, size_t index, unsigned worker), void *context)
{
    task_queue queue = {.task = task,
                        .context = context,
                        .count = count,
                        .workers = workers,
                        .core_taken = core_taken};
    mc_thread threads[MC_MAX_WORKERS];
    size_t started = 0;
    while (started + 1 < workers && started + 1 < count && started < MC_MAX_WORKERS &&
           mc_thread_start(&threads[started], run_worker, &queue))
        started++;
    run_tasks(&queue, 0);
    if (started)
        wake_waiting_workers();
    for (size_t i = 0; i < started; i++)
        mc_thread_join(&threads[i]);
    return !queue.stopped;
}

bool mc_parallel_for(unsigned workers, size_t count,
                     bool (*task)(void *context, size_t index, unsigned worker), void *context)
{
    static const atomic_bool never;
    return mc_parallel_beside(&never, workers, count, task, context);
}
