/* Making sure, before any work, that outputs can be written and destroy no input. Files are
 * compared by identity, so links and other spellings of a path make no difference. Each function
 * reports what is wrong and returns false. */
#ifndef CLI_GUARD_H
#define CLI_GUARD_H

#include "cli/command.h"

/* Every declared input against every declared output. Done before a command runs. */
bool cli_guard_call(const cli_call *call);

/* For an output that a command derives, such as a signature beside a certificate. */
bool cli_guard_output(const cli_call *call, const char *output);

/* For an input that a command discovers, such as a table beside a view. */
bool cli_guard_input(const cli_call *call, const char *input);

#endif
