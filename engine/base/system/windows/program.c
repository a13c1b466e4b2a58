#include "engine/base/system/program.h"

#include "engine/base/system/fallbacks.h"
#include "engine/base/system/windows/win32.h"

#include <fcntl.h>
#include <io.h>
#include <psapi.h>
#include <shellapi.h>
#include <stdlib.h>

enum { CONSOLE_BYTES_AT_ONCE = 4096 };

/* The modes of the consoles of standard output and error, to be restored at the end. */
static struct {
    HANDLE handle;
    DWORD mode;
} consoles[2];

static HANDLE handle_of(FILE *stream)
{
    return (HANDLE)_get_osfhandle(_fileno(stream));
}

static void restore_consoles(void)
{
    for (size_t i = ARRAYSIZE(consoles); i--;)
        if (consoles[i].handle)
            SetConsoleMode(consoles[i].handle, consoles[i].mode);
}

static void enable_ansi_codes(void)
{
    for (size_t i = 0; i < ARRAYSIZE(consoles); i++) {
        HANDLE handle = handle_of(i ? stderr : stdout);
        if (GetConsoleMode(handle, &consoles[i].mode) &&
            SetConsoleMode(handle, consoles[i].mode | ENABLE_PROCESSED_OUTPUT |
                                       ENABLE_VIRTUAL_TERMINAL_PROCESSING))
            consoles[i].handle = handle;
    }
    atexit(restore_consoles);
}

static char *to_utf8(const wchar_t *wide)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = malloc((size_t)size);
    if (text)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

/* The arguments that main gets are in the local code page, which lacks most characters. */
static bool read_arguments(int *argc, char ***argv)
{
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    *argv = wide ? calloc((size_t)*argc + 1, sizeof **argv) : NULL;
    bool converted = *argv != NULL;
    for (int i = 0; converted && i < *argc; i++)
        converted = ((*argv)[i] = to_utf8(wide[i])) != NULL;
    LocalFree(wide);
    return converted;
}

bool mc_program_start(int *argc, char ***argv)
{
    /* A dialogue box about a crash or a drive would stop an unattended run. */
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    enable_ansi_codes();
    mc_detect_worker_copy();
    return read_arguments(argc, argv);
}

typedef struct matches {
    char **paths;
    size_t count, capacity;
    bool failed;
} matches;

static void add_match(matches *found, const char *path)
{
    if (found->count == found->capacity) {
        char **larger = reallocarray(found->paths, found->capacity * 2 + 8, sizeof *larger);
        found->failed |= !larger;
        if (!larger)
            return;
        found->paths = larger;
        found->capacity = found->capacity * 2 + 8;
    }
    found->failed |= !(found->paths[found->count++] = strdup(path));
}

/* Expands the first name with a wildcard from `start` on, and then the names after it. The system's
 * own matching is not used, because there *.ifc matches the short name of model.ifcxml too. */
static void expand(matches *found, const char *pattern, size_t start)
{
    const char *wildcard = strpbrk(pattern + start, "*?");
    if (!wildcard) {
        if (mc_path_exists(pattern))
            add_match(found, pattern);
        return;
    }
    const char *rest = wildcard + strcspn(wildcard, "/\\");
    char *folder = strndup(pattern, (size_t)(rest - pattern));
    char *step = folder ? strdup(mc_path_name(folder)) : NULL;
    found->failed |= !step;
    if (step)
        folder[strlen(folder) - strlen(step)] = '\0';
    mc_listing *listing = step ? mc_listing_open(*folder ? folder : ".") : NULL;
    for (const char *name; listing && (name = mc_listing_next(listing));) {
        char path[MC_PATH_SIZE];
        if (mc_name_matches(step, name) &&
            snprintf(path, sizeof path, "%s%s%s", folder, name, rest) < (int)sizeof path)
            expand(found, path, strlen(folder) + strlen(name));
    }
    if (listing)
        mc_listing_close(listing);
    free(step);
    free(folder);
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool mc_expand_wildcards(const char *word, void (*take)(void *context, const char *path),
                         void *context)
{
    matches found = {0};
    const size_t root = mc_path_root_length(word);
    if (strpbrk(word + root, "*?"))
        expand(&found, word, root);
    if (found.failed)
        return false;
    qsort(found.paths, found.count, sizeof *found.paths, compare_paths);
    for (size_t i = 0; i < found.count; i++)
        take(context, found.paths[i]);
    if (!found.count)
        take(context, word);
    free(found.paths);
    return true;
}

/* _isatty would say yes to NUL too. */
bool mc_is_terminal(FILE *stream)
{
    DWORD mode;
    return GetConsoleMode(handle_of(stream), &mode);
}

bool mc_takes_ansi_codes(FILE *stream)
{
    DWORD mode;
    return GetConsoleMode(handle_of(stream), &mode) && mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING;
}

/* A console takes UTF-16 whatever its code page is. */
static bool write_console(HANDLE console, const char *bytes, size_t size)
{
    for (size_t count; size; bytes += count, size -= count) {
        count = size < CONSOLE_BYTES_AT_ONCE ? size : CONSOLE_BYTES_AT_ONCE;
        /* A portion ends before a character, not inside one. */
        for (int back = 0; back < 3 && count < size && (bytes[count] & 0xC0) == 0x80; back++)
            count--;
        wchar_t wide[CONSOLE_BYTES_AT_ONCE];
        const int length =
            MultiByteToWideChar(CP_UTF8, 0, bytes, (int)count, wide, ARRAYSIZE(wide));
        DWORD written;
        if (!WriteConsoleW(console, wide, (DWORD)length, &written, NULL))
            return mc_fail_with_last_error();
    }
    return true;
}

bool mc_write_stream(FILE *stream, const void *bytes, size_t size)
{
    if (!size)
        return true;
    /* Microsoft's C library buffers standard error if it is a file or a pipe. */
    if (!mc_is_terminal(stream))
        return fwrite(bytes, 1, size, stream) == size && (stream != stderr || fflush(stream) == 0);
    fflush(stream);
    return write_console(handle_of(stream), bytes, size);
}

double mc_seconds(void)
{
    LARGE_INTEGER ticks, ticks_per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&ticks_per_second);
    return (double)ticks.QuadPart / (double)ticks_per_second.QuadPart;
}

static double seconds_of(FILETIME time)
{
    return (double)((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) / 1e7;
}

mc_usage mc_program_usage(void)
{
    FILETIME start, end, kernel = {0}, user = {0};
    PROCESS_MEMORY_COUNTERS memory = {0};
    GetProcessTimes(GetCurrentProcess(), &start, &end, &kernel, &user);
    GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory);
    return (mc_usage){seconds_of(kernel) + seconds_of(user), memory.PeakWorkingSetSize};
}
