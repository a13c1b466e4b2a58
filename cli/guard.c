#include "cli/guard.h"

#include "cli/terminal.h"
#include "engine/base/system/files.h"

#include <errno.h>
#include <string.h>

static bool is_dash(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool find_file(mc_file_info *file, const char *path, int dash_stream)
{
    return is_dash(path) ? mc_open_file_info(file, dash_stream) : mc_path_info(file, path);
}

/* Checks one input against one output. "-" is standard input or output. */
static bool guard_pair(const char *input, const char *output)
{
    mc_file_info source;
    mc_file_info target;
    if (!find_file(&source, input, MC_STANDARD_INPUT) ||
        !find_file(&target, output, MC_STANDARD_OUTPUT) || source.kind != MC_REGULAR_FILE ||
        !mc_same_file(&source, &target))
        return true;
    cli_error("%s: refusing to overwrite an input (%s)",
              is_dash(output) ? "standard output" : output,
              is_dash(input) ? "standard input" : input);
    return false;
}

/* Copies the folder of `path` and returns the name within it. */
static const char *split_path(char folder[MC_PATH_SIZE], const char *path)
{
    const char *name = mc_path_name(path);
    snprintf(folder, MC_PATH_SIZE, "%.*s.", (int)(name - path), path);
    return name;
}

static bool can_write(const char *output)
{
    mc_file_info file;
    const bool exists = mc_path_info(&file, output);
    char folder[MC_PATH_SIZE];
    split_path(folder, output);
    if (exists && file.kind == MC_FOLDER)
        errno = EISDIR;
    else if (mc_path_is_writable(exists ? output : folder))
        return true;
    cli_error("%s: cannot write: %s", output, strerror(errno));
    return false;
}

bool cli_guard_output(const cli_call *call, const char *output)
{
    for (size_t i = 0; i < call->inputs.count; i++)
        if (!guard_pair(call->inputs.items[i], output))
            return false;
    return is_dash(output) || can_write(output);
}

bool cli_guard_input(const cli_call *call, const char *input)
{
    for (size_t i = 0; i < call->outputs.count; i++)
        if (!guard_pair(input, call->outputs.items[i]))
            return false;
    return true;
}

static bool same_output(const char *a, const char *b)
{
    mc_file_info first;
    mc_file_info second;
    if (find_file(&first, a, MC_STANDARD_OUTPUT) && find_file(&second, b, MC_STANDARD_OUTPUT))
        return strcmp(a, b) == 0 ||
               (first.kind == MC_REGULAR_FILE && mc_same_file(&first, &second));
    char first_folder[MC_PATH_SIZE];
    char second_folder[MC_PATH_SIZE];
    return strcmp(split_path(first_folder, a), split_path(second_folder, b)) == 0 &&
           mc_path_info(&first, first_folder) && mc_path_info(&second, second_folder) &&
           mc_same_file(&first, &second);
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
