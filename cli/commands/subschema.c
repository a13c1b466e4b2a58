#include "cli/workspace.h"

#include <string.h>
#include <strings.h>

static struct {
    cli_view_settings view;
    cli_model_settings model;
    const char *format, *output;
} settings;

static const char *const formats[] = {"exp", "xsd", NULL};

static const cli_option options[] = {
    {.name = "format",
     .kind = CLI_TEXT,
     CLI_FIELD(settings, format),
     .value = "FORMAT",
     .choices = formats,
     .help = "EXPRESS or XML Schema; by default as the ending of -o says, or else EXPRESS"},
    {.name = "output",
     .letter = 'o',
     .kind = CLI_OUTPUT,
     CLI_FIELD(settings, output),
     .value = "FILE",
     .help = "write there instead of to standard output"},
    {0}};

static mvdcert_subschema_format chosen_format(void)
{
    const char *dot = settings.output ? strrchr(settings.output, '.') : NULL;
    const char *name = settings.format ? settings.format : dot ? dot + 1 : "";
    return strcasecmp(name, "xsd") == 0 ? MVDCERT_SUBSCHEMA_XSD : MVDCERT_SUBSCHEMA_EXPRESS;
}

static bool write_subschema(const cli_workspace *work)
{
    char *text;
    size_t size;
    mvdcert_error error;
    const mvdcert_status status =
        mvdcert_view_subschema(&text, &size, work->view, chosen_format(), work->catalogue, &error);
    const bool done = cli_succeeded(status, &error) && cli_deliver(settings.output, text, size);
    mvdcert_text_free(text);
    return done;
}

static cli_exit run(const cli_call *call)
{
    cli_workspace work = {0};
    settings.view.view = call->operands.items[0];
    const bool done = cli_open_view(&work, &settings.view, call) &&
                      cli_open_catalogue(&work, &settings.model) && write_subschema(&work);
    cli_workspace_free(&work);
    return done ? CLI_EXIT_OK : CLI_EXIT_NOT_JUDGED;
}

const cli_command cli_subschema_command = {
    .name = "subschema",
    .operands = "VIEW",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "write the part of the schema that a view covers",
    .description = "Write the entities, attributes and types that a view covers as a schema of "
                   "their own, without rules.",
    .groups = {{options, &settings},
               {cli_view_options, &settings.view, .only = "model-view table subset"},
               {cli_model_options, &settings.model, .only = "schema"}},
    .examples = {{"BPie's part of IFC4 in EXPRESS", "bpie --format exp"},
                 {"A view of your own as an XML Schema", "view.mvdxml -o view.xsd"}},
    .run = run,
};
