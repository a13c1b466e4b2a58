#include "cli/terminal.h"

#include "engine/base/system/program.h"
#include "engine/base/system/threads.h"
#include "mvdcert/reports.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define ERASE_LINE "\r\033[K"

static mc_mutex stderr_lock = MC_MUTEX_INIT;
static bool status_line_shown; /* guarded by that lock */
static int output_errno;       /* why the first write to standard output failed */

void *cli_allocated(void *pointer)
{
    if (!pointer) {
        fputs("mvdcert: out of memory\n", stderr);
        exit(CLI_EXIT_NOT_JUDGED);
    }
    return pointer;
}

MC_PRINTF(1, 0) static char *format_text(const char *format, va_list values)
{
    char *text;
    return cli_allocated(vasprintf(&text, format, values) < 0 ? NULL : text);
}

void cli_append(char **text, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *more = format_text(format, values);
    va_end(values);
    const size_t length = *text ? strlen(*text) : 0, size = strlen(more) + 1;
    *text = cli_allocated(realloc(*text, length + size));
    memcpy(*text + length, more, size);
    free(more);
}

/* Writes to standard error in place of the status line. One write keeps the text together. */
static void replace_status_line(const char *text, bool is_status_line)
{
    mc_mutex_lock(&stderr_lock);
    char *whole = NULL;
    cli_append(&whole, "%s%s", status_line_shown || is_status_line ? ERASE_LINE : "", text);
    mc_write_stream(stderr, whole, strlen(whole));
    free(whole);
    status_line_shown = is_status_line;
    mc_mutex_unlock(&stderr_lock);
}

static void clear_status_line(void)
{
    replace_status_line("", false);
}

void cli_status_line(const char *text)
{
    char *printable = cli_allocated(mvdcert_text_printable(text)), *line = NULL;
    /* With wrapping off, a narrow window cuts the line instead of scrolling. */
    cli_append(&line, "\033[?7l%s\033[?7h", printable);
    replace_status_line(line, true);
    free(line);
    mvdcert_text_free(printable);
}

void cli_write(const void *bytes, size_t size)
{
    clear_status_line();
    if (!mc_write_stream(stdout, bytes, size) && !output_errno)
        output_errno = errno;
}

MC_PRINTF(1, 0) static char *format_printable(const char *format, va_list values)
{
    char *text = format_text(format, values);
    char *printable = cli_allocated(mvdcert_text_printable(text));
    free(text);
    return printable;
}

void cli_print(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = format_printable(format, values);
    va_end(values);
    cli_write(text, strlen(text));
    mvdcert_text_free(text);
}

static void print_message(const char *prefix, char *owned_text)
{
    char *line = NULL;
    cli_append(&line, "%s%s\n", prefix, owned_text);
    replace_status_line(line, false);
    free(line);
    mvdcert_text_free(owned_text);
}

void cli_note(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message("", format_printable(format, values));
    va_end(values);
}

cli_exit cli_error(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message(cli_use_colour(stderr) ? "\033[1;31mmvdcert:\033[0m " : "mvdcert: ",
                  format_printable(format, values));
    va_end(values);
    return CLI_EXIT_NOT_JUDGED;
}

cli_exit cli_fail(const mvdcert_error *error)
{
    return cli_error("%s", error->message);
}

cli_exit cli_unknown(const char *kind, const char *word, const char *const *known, size_t count)
{
    const char *likely = mvdcert_suggest(word, known, count);
    if (likely)
        return cli_error("unknown %s '%s' (did you mean '%s'?)", kind, word, likely);
    char *list = NULL;
    for (size_t i = 0; i < count; i++)
        cli_append(&list, "%s%s", i ? ", " : "; choose from: ", known[i]);
    cli_error("unknown %s '%s'%s", kind, word, list ? list : "");
    free(list);
    return CLI_EXIT_NOT_JUDGED;
}

bool cli_is_interactive(FILE *stream)
{
    const char *terminal = getenv("TERM");
    return mc_takes_ansi_codes(stream) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool cli_use_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    return cli_is_interactive(stream) && !(no_colour && *no_colour);
}

cli_exit cli_verdict_exit(mvdcert_verdict verdict)
{
    if (verdict == MVDCERT_CONFORMS)
        return CLI_EXIT_OK;
    return verdict == MVDCERT_INCOMPLETE ? CLI_EXIT_INCOMPLETE : CLI_EXIT_FAILS;
}

cli_exit cli_terminal_finish(cli_exit code)
{
    clear_status_line();
    if (fflush(stdout) != 0 && !output_errno)
        output_errno = errno;
    if (!output_errno && !ferror(stdout))
        return code;
    return cli_error("cannot write to standard output: %s",
                     strerror(output_errno ? output_errno : EIO));
}
