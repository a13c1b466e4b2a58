#include "engine/base/system/threads.h"

#include <sched.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

/* Linux's usual size. Other C libraries default to too little for the limits on nesting. */
enum { STACK_BYTES = 8 << 20 };

void mc_mutex_lock(mc_mutex *mutex)
{
    pthread_mutex_lock(mutex);
}

void mc_mutex_unlock(mc_mutex *mutex)
{
    pthread_mutex_unlock(mutex);
}

void mc_mutex_destroy(mc_mutex *mutex)
{
    pthread_mutex_destroy(mutex);
}

void mc_condition_wait(mc_condition *condition, mc_mutex *mutex)
{
    pthread_cond_wait(condition, mutex);
}

void mc_condition_wake_all(mc_condition *condition)
{
    pthread_cond_broadcast(condition);
}

static void *run_thread(void *context)
{
    const mc_thread *thread = context;
    thread->run(thread->context);
    return NULL;
}

bool mc_thread_start(mc_thread *thread, void (*run)(void *context), void *context)
{
    thread->run = run;
    thread->context = context;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    size_t usual = 0;
    if (pthread_attr_getstacksize(&attributes, &usual) == 0 && usual < STACK_BYTES)
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = pthread_create(&thread->handle, &attributes, run_thread, thread) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void mc_thread_join(mc_thread *thread)
{
    pthread_join(thread->handle, NULL);
}

unsigned long long mc_thread_number(void)
{
#ifdef __linux__
    return (unsigned long long)gettid();
#else
    return (unsigned long long)getpid() << 40 ^ (uintptr_t)pthread_self();
#endif
}

unsigned mc_core_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : 1;
#else
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
#endif
}

void mc_sleep(unsigned milliseconds)
{
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000L}, NULL);
}
