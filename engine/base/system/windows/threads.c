#include "engine/base/system/threads.h"

#include "engine/base/system/windows/win32.h"

#include <process.h>

/* Linux's usual size. Windows' own is too little for the limits on nesting. */
enum { STACK_BYTES = 8 << 20 };

_Static_assert(sizeof(mc_mutex) == sizeof(SRWLOCK), "threads.h copies the layout");
_Static_assert(sizeof(mc_condition) == sizeof(CONDITION_VARIABLE), "threads.h copies the layout");

void mc_mutex_lock(mc_mutex *mutex)
{
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void mc_mutex_unlock(mc_mutex *mutex)
{
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

void mc_mutex_destroy(mc_mutex *mutex)
{
    (void)mutex;
}

void mc_condition_wait(mc_condition *condition, mc_mutex *mutex)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex, INFINITE, 0);
}

void mc_condition_wake_all(mc_condition *condition)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition);
}

static unsigned __stdcall run_thread(void *context)
{
    const mc_thread *thread = context;
    thread->run(thread->context);
    return 0;
}

bool mc_thread_start(mc_thread *thread, void (*run)(void *context), void *context)
{
    thread->run = run;
    thread->context = context;
    thread->handle = (HANDLE)_beginthreadex(NULL, STACK_BYTES, run_thread, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->handle != NULL;
}

void mc_thread_join(mc_thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

unsigned long long mc_thread_number(void)
{
    return GetCurrentThreadId();
}

/* A process that spans several groups of 64 cores has no mask. */
unsigned mc_core_count(void)
{
    DWORD_PTR allowed = 0, all;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    const unsigned count = allowed ? (unsigned)__builtin_popcountll(allowed)
                                   : GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return count ? count : 1;
}

void mc_sleep(unsigned milliseconds)
{
    Sleep(milliseconds);
}
