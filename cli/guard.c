#include "cli/guard.h"

#include "cli/terminal.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_dash(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool find_file(struct stat *file, const char *path, int dash_stream)
{
    return (is_dash(path) ? fstat(dash_stream, file) : stat(path, file)) == 0;
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool cli_guard_pair(const char *input, const char *output)
{
    struct stat source;
    struct stat target;
    if (!find_file(&source, input, STDIN_FILENO) || !find_file(&target, output, STDOUT_FILENO) ||
        !S_ISREG(source.st_mode) || !same_file(&source, &target))
        return true;
    cli_error("%s: refusing to overwrite an input (%s)",
              is_dash(output) ? "standard output" : output,
              is_dash(input) ? "standard input" : input);
    return false;
}

/* Copies the folder of `path` and returns the name within it. */
static const char *split_path(char folder[PATH_MAX], const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    snprintf(folder, PATH_MAX, "%.*s.", (int)(name - path), path);
    return name;
}

static bool can_write(const char *output)
{
    struct stat file;
    const bool exists = stat(output, &file) == 0;
    char folder[PATH_MAX];
    split_path(folder, output);
    if (exists && S_ISDIR(file.st_mode))
        errno = EISDIR;
    else if (access(exists ? output : folder, W_OK) == 0)
        return true;
    cli_error("%s: cannot write: %s", output, strerror(errno));
    return false;
}

bool cli_guard_output(const cli_call *call, const char *output)
{
    for (size_t i = 0; i < call->inputs.count; i++)
        if (!cli_guard_pair(call->inputs.items[i], output))
            return false;
    return is_dash(output) || can_write(output);
}

bool cli_guard_input(const cli_call *call, const char *input)
{
    for (size_t i = 0; i < call->outputs.count; i++)
        if (!cli_guard_pair(input, call->outputs.items[i]))
            return false;
    return true;
}

static bool same_output(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    if (find_file(&first, a, STDOUT_FILENO) && find_file(&second, b, STDOUT_FILENO))
        return strcmp(a, b) == 0 || (S_ISREG(first.st_mode) && same_file(&first, &second));
    char first_folder[PATH_MAX];
    char second_folder[PATH_MAX];
    return strcmp(split_path(first_folder, a), split_path(second_folder, b)) == 0 &&
           stat(first_folder, &first) == 0 && stat(second_folder, &second) == 0 &&
           same_file(&first, &second);
}

static bool outputs_differ(const cli_list *outputs)
{
    for (size_t i = 0; i < outputs->count; i++)
        for (size_t earlier = 0; earlier < i; earlier++)
            if (same_output(outputs->items[earlier], outputs->items[i])) {
                cli_error("%s: named as an output twice", outputs->items[i]);
                return false;
            }
    return true;
}

static bool reads_standard_input_once(const cli_list *inputs)
{
    size_t readers = 0;
    for (size_t i = 0; i < inputs->count; i++)
        readers += is_dash(inputs->items[i]);
    if (readers > 1)
        cli_error("only one input can be '-', standard input");
    return readers <= 1;
}

bool cli_guard_call(const cli_call *call)
{
    for (size_t i = 0; i < call->outputs.count; i++)
        if (!cli_guard_output(call, call->outputs.items[i]))
            return false;
    return cli_guard_output(call, "-") && outputs_differ(&call->outputs) &&
           reads_standard_input_once(&call->inputs);
}
