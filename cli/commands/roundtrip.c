#include "mvdcert/roundtrip.h"

#include "cli/comparing.h"
#include "cli/terminal.h"
#include "cli/workspace.h"

#include <string.h>

static struct {
    const char *tolerance;
    cli_check_settings check;
    cli_model_settings model;
    cli_report_settings report;
} settings;

static const cli_option options[] = {
    {.name = "tolerance",
     .kind = CLI_TEXT,
     CLI_FIELD(settings, tolerance),
     .value = "N%",
     .help = "how far a number may differ from the original's (default: 0.001%)"},
    {0},
};

static bool compare(cli_workspace *work, const mvdcert_model *original, double tolerance)
{
    const cli_comparison_options with =
        cli_to_comparison_options(&settings.check, &settings.model, &settings.report);
    mvdcert_error error;
    return cli_succeeded(mvdcert_roundtrip(&work->result, original, work->model, tolerance,
                                           &with.check, &with.extra, &error),
                         &error);
}

static bool open_models(mvdcert_model **original, cli_workspace *work, const cli_list *paths)
{
    if (!cli_open_model(work, paths->items[0], &settings.model))
        return false;
    *original = work->model;
    work->model = NULL;
    return cli_open_model(work, paths->items[1], &settings.model);
}

static cli_exit run(const cli_call *call)
{
    if (strcmp(call->operands.items[0], "-") == 0 && strcmp(call->operands.items[1], "-") == 0)
        return cli_error("only one of ORIGINAL and REEXPORT can be standard input");
    double tolerance = MVDCERT_DEFAULT_ROUNDTRIP_TOLERANCE;
    cli_workspace work = {0};
    mvdcert_model *original = NULL;
    cli_exit code = CLI_EXIT_NOT_JUDGED;
    if (cli_read_tolerance(&tolerance, settings.tolerance) &&
        cli_plan_reports(&settings.report, call) &&
        open_models(&original, &work, &call->operands) && compare(&work, original, tolerance))
        code = cli_report_comparison(&settings.report, work.result);
    mvdcert_model_free(original);
    cli_workspace_free(&work);
    mvdcert_signer_free(settings.report.signer);
    return code;
}

const cli_command cli_roundtrip_command = {
    .name = "roundtrip",
    .operands = "ORIGINAL REEXPORT",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "certify import: what a re-export lost or changed",
    .description =
        "Compare a file with what a program exported after importing it, and write a certificate. "
        "Objects pair by GlobalId, or else by class and a unique Name. The two files may be of "
        "different schemas and units. Additions are no fault.\n"
        "Exits with 0 if everything was carried through, 1 if something was lost or changed, 2 if "
        "nothing could be judged, and 3 if the original is empty or cannot be compared whole.",
    .groups = {{options, &settings},
               {cli_check_options, &settings.check, .only = "strict max-failures no-plans"},
               {cli_model_options, &settings.model, .except = "schema"},
               {cli_report_options, &settings.report}},
    .examples = {{"See what was lost or changed", "test-file.ifc re-export.ifc"},
                 {"Allow for rounded numbers, and write a certificate",
                  "test-file.ifc re-export.ifc --tolerance 0.1% -o import.html"}},
    .run = run,
};
