#include "cli/terminal.h"
#include "cli/workspace.h"
#include "mvdcert/reports.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static struct {
    cli_model_settings model;
    cli_view_settings view;
    const char *format;
} settings;

static size_t count_of(const mvdcert_lint *lint, mvdcert_severity severity)
{
    size_t count = 0;
    const mvdcert_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = mvdcert_lint_diagnostic(lint, i)); i++)
        count += diagnostic->severity == severity;
    return count;
}

/* Prints a part of a rule on one line, and returns how many characters that took. */
static int print_part(const char *text, size_t size)
{
    char *part = cli_allocated(strndup(text, size));
    for (char *at = part; (at = strpbrk(at, "\t\r\n"));)
        *at = ' ';
    char *printable = cli_allocated(mvdcert_text_printable(part));
    int width = 0;
    for (const char *at = printable; *at; at++)
        width += (*at & 0xC0) != 0x80;
    cli_print("%s", printable);
    mvdcert_text_free(printable);
    free(part);
    return width;
}

static void print_span(const mvdcert_diagnostic *diagnostic)
{
    const char *span = diagnostic->source + diagnostic->span_start;
    cli_print("    ");
    const int before = print_part(diagnostic->source, diagnostic->span_start);
    const int width = print_part(span, diagnostic->span_length);
    print_part(span + diagnostic->span_length, strlen(span + diagnostic->span_length));
    cli_print("\n    %*s^", before, "");
    for (int i = 1; i < width; i++)
        cli_print("^");
    cli_print("\n");
}

static void print_text(const char *path, const mvdcert_lint *lint)
{
    const mvdcert_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = mvdcert_lint_diagnostic(lint, i)); i++) {
        cli_print("%s:%" PRIu64 ": %s: ", path, diagnostic->line,
                  mvdcert_severity_name(diagnostic->severity));
        print_part(diagnostic->message, strlen(diagnostic->message));
        cli_print(" [%s]\n", diagnostic->code);
        if (*diagnostic->source)
            print_span(diagnostic);
    }
    const size_t errors = count_of(lint, MVDCERT_SEVERITY_ERROR);
    const size_t warnings = count_of(lint, MVDCERT_SEVERITY_WARNING);
    if (errors + warnings == 0)
        cli_print("%s: clean\n", path);
    else
        cli_print("%s: %zu error%s, %zu warning%s\n", path, errors, errors == 1 ? "" : "s",
                  warnings, warnings == 1 ? "" : "s");
}

/* JSON holds valid UTF-8 only, and a file's name need not be that. */
static json_t *json_text(const char *text)
{
    json_t *string = json_string(text);
    if (string)
        return string;
    char *printable = cli_allocated(mvdcert_text_printable(text));
    string = cli_allocated(json_string(printable));
    mvdcert_text_free(printable);
    return string;
}

static json_t *diagnostic_json(const char *path, const mvdcert_diagnostic *diagnostic)
{
    json_t *object = cli_allocated(
        json_pack("{ss ss so sI so}", "severity", mvdcert_severity_name(diagnostic->severity),
                  "code", diagnostic->code, "file", json_text(path), "line",
                  (json_int_t)diagnostic->line, "message", json_text(diagnostic->message)));
    if (*diagnostic->source)
        json_object_set_new(
            object, "span",
            cli_allocated(json_pack("{so sI sI}", "rule", json_text(diagnostic->source), "start",
                                    (json_int_t)diagnostic->span_start, "length",
                                    (json_int_t)diagnostic->span_length)));
    return object;
}

static void print_json(const char *path, const mvdcert_lint *lint)
{
    json_t *list = cli_allocated(json_array());
    const mvdcert_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = mvdcert_lint_diagnostic(lint, i)); i++)
        json_array_append_new(list, diagnostic_json(path, diagnostic));
    json_t *report = cli_allocated(
        json_pack("{ss so sI sI so}", "format", "mvdcert-lint/1", "view", json_text(path), "errors",
                  (json_int_t)count_of(lint, MVDCERT_SEVERITY_ERROR), "warnings",
                  (json_int_t)count_of(lint, MVDCERT_SEVERITY_WARNING), "diagnostics", list));
    char *text = cli_allocated(json_dumps(report, JSON_INDENT(2) | JSON_ENSURE_ASCII));
    cli_print("%s\n", text);
    free(text);
    json_decref(report);
}

static cli_exit run(const cli_call *call)
{
    const char *path = call->operands.items[0];
    const mvdcert_view_options options = cli_to_view_options(&settings.view);
    cli_workspace work = {0};
    mvdcert_lint *lint = NULL;
    mvdcert_error error;
    cli_exit code = CLI_EXIT_NOT_JUDGED;
    if (cli_open_catalogue(&work, &settings.model) &&
        cli_succeeded(mvdcert_lint_view(&lint, path, &options, work.catalogue, &error), &error)) {
        if (cli_is_json(settings.format))
            print_json(path, lint);
        else
            print_text(path, lint);
        code = count_of(lint, MVDCERT_SEVERITY_ERROR) ? CLI_EXIT_FAILS : CLI_EXIT_OK;
    }
    mvdcert_lint_free(lint);
    cli_workspace_free(&work);
    return code;
}

const cli_command cli_lint_command = {
    .name = "lint",
    .operands = "VIEW",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "find the faults of a view",
    .description =
        "Find the faults of a view without a model: unknown names, dangling and repeated "
        "uuids, syntax errors, misplaced elements and rules that can never hold.\n"
        "Exits with 0 if there is no error, 1 if there is one, and 2 if the file is no view.",
    .groups = {{cli_text_or_json_options, &settings.format},
               {cli_view_options, &settings.view, .only = "model-view table"},
               {cli_model_options, &settings.model, .only = "schema"}},
    .examples = {{"List a view's faults", "my.mvdxml"},
                 {"The same for a program", "my.mvdxml --format json"}},
    .run = run,
};
