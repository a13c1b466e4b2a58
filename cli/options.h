/* Reading a command line into a command's settings. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/command.h"

/* One option of one command. */
typedef struct cli_slot {
    const cli_option *option;
    void *target;
    bool seen;
} cli_slot;

enum { CLI_MAX_OPTIONS = 64 };

/* The options that a command takes from its groups, in order. Returns how many. */
size_t cli_command_options(cli_slot slots[CLI_MAX_OPTIONS], const cli_command *command);

/* argv[0] is the command's name. Reports a mistake and returns false. */
bool cli_parse(cli_call *call, const cli_command *command, int argc, char **argv);
void cli_call_free(cli_call *call, const cli_command *command);

#endif
