/* The options of a run as text, so that a rerun can tell whether earlier results still hold. */
#ifndef CLI_BATCH_CONDITIONS_H
#define CLI_BATCH_CONDITIONS_H

#include "cli/command.h"

/* Appends a line for each option of the table that was given, unless it is `not_a_condition`. A
 * file is stated by its hash, because its path differs between machines and its content may change.
 */
void cli_write_conditions(char **lines, const cli_option *options, const void *settings);

#endif
