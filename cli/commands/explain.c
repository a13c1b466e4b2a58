#include "cli/choice.h"
#include "cli/terminal.h"

#include <string.h>

static struct {
    cli_model_settings model;
    cli_view_settings view;
    const char *instance, *concept_name;
} settings;

static const cli_option options[] = {
    {.name = "instance",
     .kind = CLI_TEXT,
     CLI_FIELD(settings, instance),
     .value = "'#12'|GLOBALID",
     .required = true,
     .help = "the instance to explain"},
    {.name = "concept",
     .kind = CLI_TEXT,
     CLI_FIELD(settings, concept_name),
     .value = "NAME",
     .help = "only the concepts of this name or uuid"},
    {0},
};

static cli_exit run(const cli_call *call)
{
    cli_workspace work = {0};
    char *text = NULL;
    mvdcert_error error;
    const bool explained =
        cli_open_model_and_view(&work, call, &settings.view, &settings.model, &(cli_list){0}) &&
        cli_succeeded(mvdcert_explain(&text, work.model, work.rules, settings.instance,
                                      settings.concept_name, &error),
                      &error);
    if (work.view_note && (work.choice || !explained))
        cli_note("%s", work.view_note);
    if (explained)
        cli_write(text, strlen(text));
    mvdcert_text_free(text);
    cli_workspace_free(&work);
    return explained ? CLI_EXIT_OK : CLI_EXIT_NOT_JUDGED;
}

const cli_command cli_explain_command = {
    .name = "explain",
    .operands = "MODEL",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "show why one instance passes or fails",
    .description = "Show a view's concepts at work on one instance: the paths walked, the values "
                   "bound and the truth of each term, as a tree.\n"
                   "Exits with 0 whatever the outcome, and with 2 if there is nothing to explain.",
    .groups = {{options, &settings},
               {cli_view_options, &settings.view, .except = "subset"},
               {cli_model_options, &settings.model}},
    .examples = {{"See why a wall fails one concept of the view that the file claims",
                  "model.ifc --view auto --instance '#214' --concept 'Body Geometry'"},
                 {"See why a space fails one concept of BPie",
                  "model.ifc --instance '#51' --concept 'Spatial Naming'"},
                 {"See all that a view of your own makes of a wall",
                  "model.ifc --view my.mvdxml --instance 2O2Fr4t4X7Zf8NOew3FLOH"}},
    .run = run,
};
