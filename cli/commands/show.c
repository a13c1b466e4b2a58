#include "cli/terminal.h"
#include "cli/workspace.h"
#include "engine/base/system/program.h"

#include <string.h>
#include <strings.h>

static struct {
    cli_model_settings model;
    cli_view_settings view;
    const char *format, *output;
} settings;

/* In the order of mvdcert_view_format. */
static const char *const formats[] = {"text", "dot", "csv", "xlsx", NULL};

static const cli_option options[] = {
    {.name = "format",
     .kind = CLI_TEXT,
     CLI_FIELD(settings, format),
     .choices = formats,
     .help = "text, the compiled graph for Graphviz, or the requirement table"},
    {.name = "output",
     .letter = 'o',
     .kind = CLI_OUTPUT,
     CLI_FIELD(settings, output),
     .value = "FILE",
     .help = "write there, in the format of its ending"},
    {0},
};

static mvdcert_view_format chosen_format(void)
{
    const char *ending = settings.output ? strrchr(settings.output, '.') : NULL;
    const char *name = ending && !settings.format ? ending + 1 : settings.format;
    for (int i = 0; name && formats[i]; i++)
        if (strcasecmp(name, formats[i]) == 0)
            return (mvdcert_view_format)i;
    return MVDCERT_VIEW_TEXT;
}

static bool show(const cli_workspace *work)
{
    char *bytes;
    size_t size;
    mvdcert_error error;
    const bool shown = cli_succeeded(mvdcert_view_show(&bytes, &size, work->view, chosen_format(),
                                                       work->catalogue, &error),
                                     &error) &&
                       cli_deliver(settings.output, bytes, size);
    mvdcert_text_free(bytes);
    return shown;
}

static cli_exit run(const cli_call *call)
{
    if (chosen_format() == MVDCERT_VIEW_XLSX && !settings.output && mc_is_terminal(stdout))
        return cli_error("a workbook is not for the terminal: give -o FILE.xlsx");
    cli_workspace work = {0};
    settings.view.view = call->operands.items[0];
    const bool shown = cli_open_catalogue(&work, &settings.model) &&
                       cli_open_view(&work, &settings.view, call) && show(&work);
    cli_workspace_free(&work);
    return shown ? CLI_EXIT_OK : CLI_EXIT_NOT_JUDGED;
}

const cli_command cli_show_command = {
    .name = "show",
    .operands = "VIEW",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "print a view's exchanges, requirements and templates",
    .description =
        "Print a view's exchanges, its requirement table, its concepts' rules and its "
        "templates; or its compiled graph; or the table alone, to edit and pass to --table.",
    .groups = {{options, &settings},
               {cli_view_options, &settings.view, .except = "view subset"},
               {cli_model_options, &settings.model, .only = "schema"}},
    .examples = {{"Read what BPie asks for", "bpie"},
                 {"Start a requirement table of your own", "bpie -o tender.xlsx"},
                 {"Draw the compiled graph", "my.mvdxml --format dot | dot -Tsvg > graph.svg"}},
    .run = run,
};
