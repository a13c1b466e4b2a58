#include "engine/base/parallel.h"

#include "engine/base/limits.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

typedef struct task_queue {
    bool (*task)(void *context, size_t index, unsigned worker);
    void *context;
    size_t count;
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
    drain(queue, ++queue->last_worker);
    return NULL;
}

bool mc_parallel_for(unsigned workers, size_t count,
                     bool (*task)(void *context, size_t index, unsigned worker), void *context)
{
    task_queue queue = {.task = task, .context = context, .count = count};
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
