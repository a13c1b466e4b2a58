#include "cli/comparing.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "cli/workspace.h"
#include "mvdcert/rooms.h"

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
     .help = "how far a net area may be above or below the planned one (default: 5%)"},
    {0},
};

static bool open_program(mvdcert_program **program, cli_workspace *work, const char *path)
{
    if (!cli_open_catalogue(work, &settings.model))
        return false;
    mvdcert_model_options reading = cli_to_model_options(&settings.model);
    reading.catalogue = work->catalogue;
    reading.progress = cli_progress();
    mvdcert_error error;
    return cli_succeeded(mvdcert_program_open(program, path, &reading, &error), &error);
}

/* A DESIGN that is no model is most often the room list, given in the wrong place. */
static bool open_design(cli_workspace *work, const char *path)
{
    if (cli_open_model(work, path, &settings.model))
        return true;
    const char *const ending = strrchr(path, '.');
    if (ending && (strcasecmp(ending, ".csv") == 0 || strcasecmp(ending, ".xlsx") == 0))
        cli_note("The room list comes first: mvdcert compare %s DESIGN", path);
    return false;
}

static bool compare(cli_workspace *work, const mvdcert_program *program, double tolerance)
{
    const cli_comparison_options with =
        cli_to_comparison_options(&settings.check, &settings.model, &settings.report);
    mvdcert_error error;
    return cli_succeeded(mvdcert_compare_rooms(&work->result, program, work->model, tolerance,
                                               &with.check, &with.extra, &error),
                         &error);
}

static cli_exit run(const cli_call *call)
{
    const char *const program_path = call->operands.items[0];
    const char *const design_path = call->operands.items[1];
    if (strcmp(program_path, "-") == 0 && strcmp(design_path, "-") == 0)
        return cli_error("only one of PROGRAM and DESIGN can be standard input");
    double tolerance = MVDCERT_DEFAULT_AREA_TOLERANCE;
    cli_workspace work = {0};
    mvdcert_program *program = NULL;
    cli_exit code = CLI_EXIT_NOT_JUDGED;
    if (cli_read_tolerance(&tolerance, settings.tolerance) &&
        cli_plan_reports(&settings.report, call) && open_program(&program, &work, program_path) &&
        open_design(&work, design_path) && compare(&work, program, tolerance))
        code = cli_report_comparison(&settings.report, work.result);
    mvdcert_program_free(program);
    cli_workspace_free(&work);
    mvdcert_signer_free(settings.report.signer);
    return code;
}

const cli_command cli_compare_command = {
    .name = "compare",
    .operands = "PROGRAM DESIGN",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "hold a design against its room program",
    .description =
        "Hold a design against its room program, and write a certificate. PROGRAM is an IFC model, "
        "or a CSV or XLSX room list with the columns Name and NetPlannedArea. Rooms pair by Name.\n"
        "Exits with 0 if the design meets the program, 1 if it does not, 2 if nothing could be "
        "judged, and 3 if an area or a constraint could not be evaluated.",
    .groups = {{options, &settings},
               {cli_check_options, &settings.check, .only = "strict max-failures no-plans"},
               {cli_model_options, &settings.model, .except = "schema"},
               {cli_report_options, &settings.report}},
    .examples = {{"Compare with the client's room list", "rooms.xlsx design.ifc"},
                 {"Allow 10%, and write a certificate",
                  "program.ifc design.ifc --tolerance 10% -o result.html"}},
    .run = run,
};
