/* Talking to the user. Whatever is printed through here cannot drive the terminal: control
 * characters other than the newline, and malformed UTF-8, show as escapes. Threads may call it. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "cli/command.h"
#include "engine/base/system/printf.h"
#include "mvdcert/result.h"

#include <stdio.h>

#define CLI_PRINTF(format_at) MC_PRINTF(format_at, (format_at) + 1)

/* To standard output. A failed write is noticed by cli_terminal_finish. */
CLI_PRINTF(1) void cli_print(const char *format, ...);
void cli_write(const void *bytes, size_t size); /* as they are */

/* One line to standard error. The three that report an error return CLI_EXIT_NOT_JUDGED. */
CLI_PRINTF(1) void cli_note(const char *format, ...);
CLI_PRINTF(1) cli_exit cli_error(const char *format, ...);
cli_exit cli_fail(const mvdcert_error *error);

/* Reports that `word` is no `kind`, such as "format", and names the likely one or all of them. */
cli_exit cli_unknown(const char *kind, const char *word, const char *const *known, size_t count);

/* Shows a line on standard error, which must be a terminal, until anything else is printed. */
void cli_status_line(const char *text);

/* True on a terminal that can redraw a line, and on one that may be coloured. */
bool cli_is_interactive(FILE *stream);
bool cli_use_colour(FILE *stream);

cli_exit cli_verdict_exit(mvdcert_verdict verdict);

/* Ends the program if `pointer` is NULL. */
void *cli_allocated(void *pointer);

/* Appends to a text on the heap, which starts as NULL. Ends the program if memory runs out. */
CLI_PRINTF(2) void cli_append(char **text, const char *format, ...);

/* `code`, unless standard output could not be written. */
cli_exit cli_terminal_finish(cli_exit code);

#endif
