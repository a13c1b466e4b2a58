#include "engine/base/system/program.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
enum { PEAK_MEMORY_UNIT = 1 };
#else
enum { PEAK_MEMORY_UNIT = 1024 };
#endif

bool mc_program_start(int *argc, char ***argv)
{
    (void)argc, (void)argv;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* Fill a closed standard stream with one on which use fails. Otherwise the next file that is
     * opened would get its descriptor. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    return true;
}

bool mc_expand_wildcards(const char *word, void (*take)(void *context, const char *path),
                         void *context)
{
    take(context, word);
    return true;
}

bool mc_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

bool mc_takes_ansi_codes(FILE *stream)
{
    return mc_is_terminal(stream);
}

bool mc_write_stream(FILE *stream, const void *bytes, size_t size)
{
    return !size || fwrite(bytes, 1, size, stream) == size;
}

double mc_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

mc_usage mc_program_usage(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (mc_usage){seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                      (uint64_t)usage.ru_maxrss * PEAK_MEMORY_UNIT};
}
