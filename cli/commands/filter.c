#include "cli/terminal.h"
#include "cli/workspace.h"

#include <inttypes.h>

static struct {
    cli_view_settings view;
    cli_model_settings model;
    const char *output;
} settings;

static const cli_option options[] = {{.name = "output",
                                      .letter = 'o',
                                      .kind = CLI_OUTPUT,
                                      CLI_FIELD(settings, output),
                                      .value = "FILE",
                                      .help = "write there instead of to standard output"},
                                     {0}};

static void note_what_remains(const mvdcert_result *result, uint64_t instances_before)
{
    const mvdcert_summary *summary = mvdcert_result_summary(result);
    cli_note("kept %" PRIu64 " of %" PRIu64 " instances", summary->model->instances,
             instances_before);
    const mvdcert_outsider *outsider;
    for (size_t i = 0; (outsider = mvdcert_result_outsider(result, i)); i++)
        cli_note("kept %" PRIu64 " %s outside the view, for the rules or the schema",
                 outsider->count, outsider->entity);
    if (summary->layers[MVDCERT_LAYER_SYNTAX] == MVDCERT_LAYER_FAIL ||
        summary->layers[MVDCERT_LAYER_SCHEMA] == MVDCERT_LAYER_FAIL)
        cli_note("errors of the model remain in the part kept; `mvdcert validate` lists them");
}

/* Puts the filtered model in the place of the workspace's own, and checks it. */
static bool check_filtered(cli_workspace *work, const char *spf, size_t size)
{
    mvdcert_model_options reading = cli_to_model_options(&settings.model);
    reading.catalogue = work->catalogue;
    mvdcert_model_free(work->model);
    mvdcert_error error;
    return cli_succeeded(
               mvdcert_model_read(&work->model, spf, size, "the filtered model", &reading, &error),
               &error) &&
           cli_check_model(work, &(cli_check_settings){.no_express_rules = true}, &settings.model);
}

static bool write_filtered(cli_workspace *work)
{
    const uint64_t instances_before = mvdcert_model_describe(work->model)->instances;
    char *spf;
    size_t size;
    mvdcert_error error;
    const bool done =
        cli_succeeded(mvdcert_filter(&spf, &size, work->model, work->rules, &error), &error) &&
        check_filtered(work, spf, size) && cli_deliver(settings.output, spf, size);
    if (done)
        note_what_remains(work->result, instances_before);
    mvdcert_text_free(spf);
    return done;
}

static cli_exit run(const cli_call *call)
{
    cli_workspace work = {0};
    const bool done = cli_open_view(&work, &settings.view, call) &&
                      cli_open_model(&work, call->operands.items[0], &settings.model) &&
                      cli_compile_view(&work) && write_filtered(&work);
    cli_workspace_free(&work);
    return done ? CLI_EXIT_OK : CLI_EXIT_NOT_JUDGED;
}

const cli_command cli_filter_command = {
    .name = "filter",
    .operands = "MODEL",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "write only the part of a model that a view covers",
    .description = "Write the part of a model that a view covers, as IFC-SPF. Every concept of the "
                   "view gives the same result on it as on the whole model.",
    .groups = {{options, &settings},
               {cli_view_options, &settings.view, .except = "lang rows"},
               {cli_model_options, &settings.model}},
    .examples = {{"Keep the room program of a model", "model.ifc --view bpie -o program.ifc"}},
    .run = run,
};
