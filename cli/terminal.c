#include "cli/terminal.h"

#include "mvdcert/reports.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

static bool status_line_shown; /* guarded by the lock of stderr */
static int output_errno;       /* why the first write to standard output failed */

void *cli_allocated(void *pointer)
{
    if (!pointer) {
        fputs("mvdcert: out of memory\n", stderr);
        exit(CLI_EXIT_NOT_JUDGED);
    }
    return pointer;
}

static void clear_status_line(void)
{
    flockfile(stderr);
    if (status_line_shown)
        fputs(ERASE_LINE, stderr);
    status_line_shown = false;
    funlockfile(stderr);
}

void cli_status_line(const char *text)
{
    char *printable = cli_allocated(mvdcert_text_printable(text));
    flockfile(stderr);
    /* With wrapping off, a narrow window cuts the line instead of scrolling. */
    fprintf(stderr, ERASE_LINE "\033[?7l%s\033[?7h", printable);
    status_line_shown = true;
    funlockfile(stderr);
    mvdcert_text_free(printable);
}

void cli_write(const void *bytes, size_t size)
{
    clear_status_line();
    if (size && fwrite(bytes, 1, size, stdout) != size && !output_errno)
        output_errno = errno;
}

__attribute__((format(printf, 1, 0))) static char *format_printable(const char *format,
                                                                    va_list values)
{
    char *text;
    if (vasprintf(&text, format, values) < 0)
        text = NULL;
    char *printable = cli_allocated(mvdcert_text_printable(cli_allocated(text)));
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
    flockfile(stderr);
    clear_status_line();
    fprintf(stderr, "%s%s\n", prefix, owned_text);
    funlockfile(stderr);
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
    size_t size;
    FILE *stream = cli_allocated(open_memstream(&list, &size));
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%s%s", i ? ", " : "; choose from: ", known[i]);
    fclose(stream);
    cli_error("unknown %s '%s'%s", kind, word, (char *)cli_allocated(list));
    free(list);
    return CLI_EXIT_NOT_JUDGED;
}

bool cli_is_interactive(FILE *stream)
{
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(terminal && strcmp(terminal, "dumb") == 0);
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

void cli_terminal_start(void)
{
    /* A closed pipe or a file-size limit is then a failed write like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* A closed standard stream must go on failing, not become the next file that is opened. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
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
