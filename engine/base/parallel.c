#include "engine/base/parallel.h"

#include "engine/base/limits.h"

#include <pthread.h>
#include <sched.h>
#include <time.h>

enum { NANOSECONDS_BETWEEN_LOOKS = 500000 };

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
    cpu_set_t cores;
    if (jobs == 0)
        jobs = sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
    return jobs < MC_MAX_WORKERS ? jobs : MC_MAX_WORKERS;
}

static void drain(task_queue *queue, unsigned worker)
{
    while (!queue->stopped) {
        const size_t index = queue->next++;
        if (index >= queue->count)
            return;
        if (!queue->task(queue->context, index, worker))
            queue->stopped = true;
    }
}

static void *run_worker(void *context)
{
    task_queue *queue = context;
    const unsigned worker = ++queue->last_worker;
    while (worker + 1 == queue->workers && *queue->core_taken && queue->next < queue->count &&
           !queue->stopped)
        nanosleep(&(struct timespec){.tv_nsec = NANOSECONDS_BETWEEN_LOOKS}, NULL);
    drain(queue, worker);
    return NULL;
}

bool mc_parallel_beside(const atomic_bool *core_taken, unsigned workers, size_t count,
                        bool (*task)(void *context, size_t index, unsigned worker), void *context)
{
    task_queue queue = {.task = task,
                        .context = context,
                        .count = count,
                        .workers = workers,
                        .core_taken = core_taken};
    pthread_t threads[MC_MAX_WORKERS];
    size_t started = 0;
    while (started + 1 < workers && started + 1 < count && started < MC_MAX_WORKERS &&
           pthread_create(&threads[started], NULL, run_worker, &queue) == 0)
        started++;
    drain(&queue, 0);
    for (size_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    return !queue.stopped;
}

bool mc_parallel_for(unsigned workers, size_t count,
                     bool (*task)(void *context, size_t index, unsigned worker), void *context)
{
    static const atomic_bool never;
    return mc_parallel_beside(&never, workers, count, task, context);
}
