/* --help, made from what the commands declare. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

/* `commands` ends with NULL. */
void cli_help_overview(const cli_command *const *commands);
void cli_help_command(const cli_command *command);

/* Prints text of our own and a newline, from column `indent`, where the cursor already is. */
void cli_print_wrapped(const char *text, int indent);

#endif
