/* A copy of the program learns from one variable of its environment that it is a worker, and which
 * inherited handles to use. It waits for its `start` event, works on its message, clears the
 * place's `busy` flag and sets the `finished` event, which all workers share. */
#include "engine/base/system/workers.h"

#include "engine/base/system/windows/win32.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#define WORKER_VARIABLE "MVDCERT_WORKER"

/* Each place in the shared memory starts with its flag. The message follows, aligned. */
enum { FLAG_BYTES = 64 };

typedef struct worker {
    HANDLE process; /* NULL until it is started, and after it has died */
    HANDLE start;
} worker;

struct mc_workers {
    size_t count, place_size;
    HANDLE mapping, finished, parent;
    HANDLE job; /* closing it, which the end of the process does too, kills the workers */
    char *shared;
    worker places[];
};

static struct {
    bool is_set;
    HANDLE mapping, start, finished, parent;
    size_t offset;
} assignment;

void mc_detect_worker_copy(void)
{
    const char *text = getenv(WORKER_VARIABLE);
    if (!text)
        return;
    char *at = (char *)text;
    HANDLE *const handles[] = {&assignment.mapping, &assignment.start, &assignment.finished,
                               &assignment.parent};
    for (size_t i = 0; i < ARRAYSIZE(handles); i++)
        *handles[i] = (HANDLE)(uintptr_t)strtoull(at, &at, 16);
    assignment.offset = strtoull(at, &at, 16);
    assignment.is_set = assignment.parent != NULL;
}

bool mc_is_worker_copy(void)
{
    return assignment.is_set;
}

static _Noreturn void serve(mc_worker_function *work, void *context)
{
    char *shared = MapViewOfFile(assignment.mapping, FILE_MAP_WRITE, 0, 0, 0);
    const HANDLE events[] = {assignment.parent, assignment.start};
    while (shared && WaitForMultipleObjects(2, events, FALSE, INFINITE) == WAIT_OBJECT_0 + 1) {
        char *place = shared + assignment.offset;
        work(context, place + FLAG_BYTES);
        *(atomic_bool *)place = false;
        SetEvent(assignment.finished);
    }
    _exit(EXIT_FAILURE);
}

static SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};

static bool open_handles(mc_workers *workers)
{
    const uint64_t size = workers->count * workers->place_size;
    workers->mapping = CreateFileMappingW(INVALID_HANDLE_VALUE, &inherited, PAGE_READWRITE,
                                          (DWORD)(size >> 32), (DWORD)size, NULL);
    if (workers->mapping)
        workers->shared = MapViewOfFile(workers->mapping, FILE_MAP_WRITE, 0, 0, 0);
    workers->finished = CreateEventW(&inherited, FALSE, FALSE, NULL);
    workers->parent = OpenProcess(SYNCHRONIZE, TRUE, GetCurrentProcessId());
    workers->job = CreateJobObjectW(NULL, NULL);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
    return workers->shared && workers->finished && workers->parent && workers->job &&
           SetInformationJobObject(workers->job, JobObjectExtendedLimitInformation, &limits,
                                   sizeof limits);
}

mc_workers *mc_workers_open(size_t count, size_t message_size, mc_worker_function *work,
                            void *context)
{
    if (assignment.is_set)
        serve(work, context);
    mc_workers *workers = calloc(1, sizeof *workers + count * sizeof *workers->places);
    if (!workers)
        return NULL;
    workers->count = count;
    workers->place_size = (message_size / FLAG_BYTES + 2) * FLAG_BYTES;
    if (open_handles(workers))
        return workers;
    mc_workers_close(workers);
    return NULL;
}

static void close_handle(HANDLE *handle)
{
    if (*handle)
        CloseHandle(*handle);
    *handle = NULL;
}

static void forget(worker *dead)
{
    close_handle(&dead->process);
    close_handle(&dead->start);
}

void mc_workers_close(mc_workers *workers)
{
    for (size_t place = 0; place < workers->count; place++) {
        if (workers->places[place].process)
            mc_worker_kill(workers, place);
        forget(&workers->places[place]);
    }
    if (workers->shared)
        UnmapViewOfFile(workers->shared);
    close_handle(&workers->mapping);
    close_handle(&workers->finished);
    close_handle(&workers->parent);
    close_handle(&workers->job);
    free(workers);
}

void mc_workers_wait(mc_workers *workers, unsigned milliseconds)
{
    WaitForSingleObject(workers->finished, milliseconds);
}

static atomic_bool *busy_flag(mc_workers *workers, size_t place)
{
    return (atomic_bool *)(workers->shared + place * workers->place_size);
}

void *mc_worker_message(mc_workers *workers, size_t place)
{
    return (char *)busy_flag(workers, place) + FLAG_BYTES;
}

/* The copy reads and writes nothing on its standard streams: the parent has said it all already. */
static HANDLE start_copy(void)
{
    mc_wide_path program;
    wchar_t *command = _wcsdup(GetCommandLineW());
    HANDLE nothing =
        CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                    &inherited, OPEN_EXISTING, 0, NULL);
    STARTUPINFOW streams = {.cb = sizeof streams,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdInput = nothing,
                            .hStdOutput = nothing,
                            .hStdError = nothing};
    PROCESS_INFORMATION started = {0};
    if (command && GetModuleFileNameW(NULL, program.text, MC_PATH_SIZE) &&
        CreateProcessW(program.text, command, NULL, NULL, TRUE, 0, NULL, NULL, &streams, &started))
        CloseHandle(started.hThread);
    else
        mc_fail_with_last_error();
    CloseHandle(nothing);
    free(command);
    return started.hProcess;
}

static bool start_process(mc_workers *workers, size_t place)
{
    worker *fresh = &workers->places[place];
    forget(fresh);
    fresh->start = CreateEventW(&inherited, FALSE, FALSE, NULL);
    char handles[96];
    snprintf(handles, sizeof handles, "%p %p %p %p %zx", workers->mapping, fresh->start,
             workers->finished, workers->parent, place * workers->place_size);
    if (!fresh->start || !SetEnvironmentVariableA(WORKER_VARIABLE, handles))
        return mc_fail_with_last_error();
    fresh->process = start_copy();
    SetEnvironmentVariableA(WORKER_VARIABLE, NULL);
    /* If this fails, the worker still ends with its parent, once its current task is done. */
    if (fresh->process)
        AssignProcessToJobObject(workers->job, fresh->process);
    return fresh->process != NULL;
}

static bool is_alive(const worker *each)
{
    return each->process && WaitForSingleObject(each->process, 0) == WAIT_TIMEOUT;
}

bool mc_worker_start(mc_workers *workers, size_t place)
{
    if (!is_alive(&workers->places[place]) && !start_process(workers, place))
        return false;
    *busy_flag(workers, place) = true;
    return SetEvent(workers->places[place].start) || mc_fail_with_last_error();
}

/* It waits, so that a worker that finished at the last moment is not given another task. */
bool mc_worker_kill(mc_workers *workers, size_t place)
{
    HANDLE process = workers->places[place].process;
    return TerminateProcess(process, EXIT_FAILURE) &&
           WaitForSingleObject(process, INFINITE) == WAIT_OBJECT_0;
}

bool mc_worker_has_ended(mc_worker_end *end, mc_workers *workers, size_t place)
{
    worker *used = &workers->places[place];
    const bool alive = is_alive(used);
    end->completed = !*busy_flag(workers, place);
    if (alive && !end->completed)
        return false;
    DWORD code = 0;
    if (!alive)
        GetExitCodeProcess(used->process, &code);
    /* The codes of exceptions, such as 0xC0000005, are known in hexadecimal. */
    snprintf(end->how, sizeof end->how, code >> 31 ? "on exception 0x%lX" : "with exit code %lu",
             code);
    return true;
}
