#include "cli/progress.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "cli/workspace.h"
#include "mvdcert/rooms.h"

#include <stdlib.h>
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

/* The percent sign is demanded, because 0.5 could mean 50% or 0.5%. */
static bool read_tolerance(double *tolerance, const char *text)
{
    char digits[32] = "";
    const size_t length = strspn(text, "0123456789.,");
    for (size_t i = 0; i < length && i + 1 < sizeof digits; i++)
        digits[i] = (char)(text[i] == ',' ? '.' : text[i]);
    char *end;
    *tolerance = strtod(digits, &end) / 100;
    const char *const unit = text + length + strspn(text + length, " ");
    if (length && end == digits + length && *tolerance <= 1 &&
        (strcmp(unit, "%") == 0 || (!*unit && *tolerance == 0)))
        return true;
    cli_error("--tolerance takes a percentage from 0%% to 100%%, such as 5%%, not '%s'", text);
    return false;
}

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

static bool compare(cli_workspace *work, const mvdcert_program *program, double tolerance)
{
    mvdcert_check_options checking = cli_to_check_options(&settings.check, &settings.model);
    checking.progress = cli_progress();
    settings.check.shows_plans = settings.report.shows_plans;
    const mvdcert_extra_options extra = cli_to_extra_options(&settings.check);
    mvdcert_error error;
    return cli_succeeded(mvdcert_compare_rooms(&work->result, program, work->model, tolerance,
                                               &checking, &extra, &error),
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
    if ((!settings.tolerance || read_tolerance(&tolerance, settings.tolerance)) &&
        cli_plan_reports(&settings.report, call) && open_program(&program, &work, program_path) &&
        cli_open_model(&work, design_path, &settings.model) && compare(&work, program, tolerance) &&
        cli_write_reports(&settings.report, work.result)) {
        const mvdcert_exchange *const exchange = mvdcert_result_exchange(work.result, 0);
        code = cli_verdict_exit(exchange->verdict);
        if (settings.report.outputs.count)
            cli_note("%s: %s", exchange->name, mvdcert_verdict_name(exchange->verdict));
    }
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
