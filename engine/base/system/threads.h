/* Threads and locks. See system.h for how this folder is laid out. */
#ifndef MC_SYSTEM_THREADS_H
#define MC_SYSTEM_THREADS_H

#include <stdbool.h>

#ifdef _WIN32
/* These have the layout of SRWLOCK and CONDITION_VARIABLE, which keeps <windows.h> out. */
typedef struct mc_mutex {
    void *state;
} mc_mutex;
typedef struct mc_condition {
    void *state;
} mc_condition;
typedef void *mc_thread_handle;
/* clang-format off */
#define MC_MUTEX_INIT {0}
#define MC_CONDITION_INIT {0}
/* clang-format on */
#else
#include <pthread.h>
typedef pthread_mutex_t mc_mutex;
typedef pthread_cond_t mc_condition;
typedef pthread_t mc_thread_handle;
#define MC_MUTEX_INIT PTHREAD_MUTEX_INITIALIZER
#define MC_CONDITION_INIT PTHREAD_COND_INITIALIZER
#endif

/* A mutex starts as MC_MUTEX_INIT. The thread that holds it must not lock it again. */
void mc_mutex_lock(mc_mutex *mutex);
void mc_mutex_unlock(mc_mutex *mutex);
void mc_mutex_destroy(mc_mutex *mutex);

/* Waiting may end without a wake-up, so wait in a loop that checks the condition. */
void mc_condition_wait(mc_condition *condition, mc_mutex *mutex);
void mc_condition_wake_all(mc_condition *condition);

/* A thread must not move in memory until it is joined. */
typedef struct mc_thread {
    mc_thread_handle handle;
    void (*run)(void *context);
    void *context;
} mc_thread;

/* Returns false if the system refuses another thread. */
bool mc_thread_start(mc_thread *thread, void (*run)(void *context), void *context);
void mc_thread_join(mc_thread *thread);

/* A number that no other running thread of any process has, where the system gives one. */
unsigned long long mc_thread_number(void);

/* How many cores this process may use: at least 1. */
unsigned mc_core_count(void);

void mc_sleep(unsigned milliseconds);

#endif
