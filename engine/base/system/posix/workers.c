#include "engine/base/system/workers.h"

#include "engine/base/system/threads.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

struct mc_workers {
    mc_worker_function *work;
    void *context;
    size_t count, message_size;
    char *messages;
    sigset_t old_mask;
    struct sigaction old_action;
    pid_t processes[]; /* 0 in a free place */
};

/* The signal only has to interrupt pselect. If it were ignored, as it may be when the program
 * starts, children would vanish without an exit status. */
static void on_child_signal(int number)
{
    (void)number;
}

mc_workers *mc_workers_open(size_t count, size_t message_size, mc_worker_function *work,
                            void *context)
{
    mc_workers *workers = calloc(1, sizeof *workers + count * sizeof *workers->processes);
    if (!workers)
        return NULL;
    *workers = (mc_workers){.work = work,
                            .context = context,
                            .count = count,
                            .message_size = message_size,
                            .messages = mmap(NULL, count * message_size, PROT_READ | PROT_WRITE,
                                             MAP_SHARED | MAP_ANONYMOUS, -1, 0)};
    if (workers->messages == MAP_FAILED) {
        free(workers);
        return NULL;
    }
    sigset_t child_signal;
    sigemptyset(&child_signal);
    sigaddset(&child_signal, SIGCHLD);
    sigprocmask(SIG_BLOCK, &child_signal, &workers->old_mask);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = on_child_signal}, &workers->old_action);
    return workers;
}

void mc_workers_close(mc_workers *workers)
{
    for (size_t place = 0; place < workers->count; place++)
        if (workers->processes[place] && mc_worker_kill(workers, place))
            waitpid(workers->processes[place], NULL, 0);
    sigaction(SIGCHLD, &workers->old_action, NULL);
    sigprocmask(SIG_SETMASK, &workers->old_mask, NULL);
    munmap(workers->messages, workers->count * workers->message_size);
    free(workers);
}

void mc_workers_wait(mc_workers *workers, unsigned milliseconds)
{
    sigset_t mask = workers->old_mask;
    sigdelset(&mask, SIGCHLD);
    const struct timespec time = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    pselect(0, NULL, NULL, NULL, &time, &mask);
}

void *mc_worker_message(mc_workers *workers, size_t place)
{
    return workers->messages + place * workers->message_size;
}

#ifdef __linux__
static bool end_with_parent(pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    return getppid() == parent;
}
#else
static void watch_parent(void *parent)
{
    while (getppid() == *(const pid_t *)parent)
        mc_sleep(100);
    _exit(EXIT_FAILURE);
}

static bool end_with_parent(pid_t parent)
{
    static mc_thread watcher;
    static pid_t watched;
    watched = parent;
    return mc_thread_start(&watcher, watch_parent, &watched);
}
#endif

bool mc_worker_start(mc_workers *workers, size_t place)
{
    const pid_t parent = getpid(), child = fork();
    if (child == 0) {
        if (end_with_parent(parent))
            workers->work(workers->context, mc_worker_message(workers, place));
        _exit(EXIT_SUCCESS);
    }
    if (child > 0)
        workers->processes[place] = child;
    return child > 0;
}

bool mc_worker_kill(mc_workers *workers, size_t place)
{
    return kill(workers->processes[place], SIGKILL) == 0;
}

bool mc_worker_has_ended(mc_worker_end *end, mc_workers *workers, size_t place)
{
    int status = 0;
    if (waitpid(workers->processes[place], &status, WNOHANG) == 0)
        return false;
    workers->processes[place] = 0;
    end->completed = status == 0;
    if (WIFSIGNALED(status))
        snprintf(end->how, sizeof end->how, "on signal %d (%s)%s", WTERMSIG(status),
                 strsignal(WTERMSIG(status)),
                 WTERMSIG(status) == SIGKILL ? ", perhaps for lack of memory" : "");
    else
        snprintf(end->how, sizeof end->how, "with exit code %d", WEXITSTATUS(status));
    return true;
}

bool mc_is_worker_copy(void)
{
    return false;
}
