/* --help, made from what the commands declare. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

/* `commands` ends with NULL. */
void cli_help_overview(const cli_command *const *commands);
void cli_help_command(const cli_command *command);

#endif
