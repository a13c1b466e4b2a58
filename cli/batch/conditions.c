#include "cli/batch/conditions.h"

#include "cli/terminal.h"
#include "mvdcert/reports.h"

#include <string.h>

/* A kind of option that is forgotten here must not compile. */
#pragma GCC diagnostic error "-Wswitch"

static void write_text(char **lines, const cli_option *option, const char *text)
{
    /* The first choice is the default, and naming it changes nothing. */
    const char *first = cli_choice(option, 0);
    if (text && !(first && strcmp(text, first) == 0))
        cli_append(lines, "%s=%s\n", option->name, text);
}

static void write_file_hash(char **lines, const cli_option *option, const char *path)
{
    char hash[65];
    if (!path)
        return;
    mvdcert_file_sha256(hash, path);
    write_text(lines, option, *hash ? hash : path);
}

static void write_option(char **lines, const cli_option *option, const void *value)
{
    const cli_number *number = value;
    const cli_list *list = value;
    switch (option->kind) {
    case CLI_FLAG:
        write_text(lines, option, *(const bool *)value ? "true" : NULL);
        break;
    case CLI_NUMBER:
        if (number->given)
            cli_append(lines, "%s=%ju\n", option->name, (uintmax_t)number->value);
        break;
    case CLI_TEXT:
        write_text(lines, option, *(const char *const *)value);
        break;
    case CLI_TEXTS:
        for (size_t i = 0; i < list->count; i++)
            cli_append(lines, "%s=%s\n", option->name, list->items[i]);
        break;
    case CLI_INPUT:
        write_file_hash(lines, option, *(const char *const *)value);
        break;
    case CLI_OUTPUT:
    case CLI_OUTPUTS:
        break;
    }
}

void cli_write_conditions(char **lines, const cli_option *options, const void *settings)
{
    for (const cli_option *option = options; option->name; option++)
        if (!option->not_a_condition)
            write_option(lines, option, (const char *)settings + option->offset);
}
