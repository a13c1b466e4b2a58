#include "cli/progress.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "cli/workspace.h"

static struct {
    cli_model_settings model;
    cli_check_settings check;
    cli_report_settings report;
    bool stats;
} settings = {.report.without_view = true};

static const cli_option format_options[] = {
    {.name = "format",
     .kind = CLI_TEXT,
     .choice_at = cli_viewless_format_name,
     .help = "format of the report (default: by the ending of -o, else text)"},
    {0},
};

/* When every report goes to a file, the exit code alone would not show that waivers decided it. */
static void note_waivers(const mvdcert_result *result)
{
    const mvdcert_summary *summary = mvdcert_result_summary(result);
    cli_note_unused_waivers(result);
    if (summary->waiver_count)
        cli_note("%s: %s%s", summary->model->path, mvdcert_verdict_name(summary->verdict),
                 mvdcert_waiver_phrase_for(summary->waiver_count).text);
}

static cli_exit run(const cli_call *call)
{
    cli_workspace work = {0};
    cli_exit code = CLI_EXIT_NOT_JUDGED;
    if (cli_plan_reports(&settings.report, call) && cli_open_waivers(&settings.check) &&
        cli_open_model(&work, call->operands.items[0], &settings.model) &&
        cli_check_model(&work, &settings.check, &settings.model) &&
        cli_write_reports(&settings.report, work.result)) {
        code = cli_verdict_exit(mvdcert_result_summary(work.result)->verdict);
        if (settings.report.outputs.count)
            note_waivers(work.result);
        if (settings.stats)
            cli_progress_print_stats();
    }
    cli_workspace_free(&work);
    mvdcert_waivers_free(settings.check.waivers);
    return code;
}

const cli_command cli_validate_command = {
    .name = "validate",
    .operands = "MODEL",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "check the file alone: syntax, header, schema and rules",
    .description =
        "Check the file alone, without a view: its syntax, header, schema and, given the "
        "EXPRESS file, the schema's own rules. --normative adds buildingSMART's normative rules.\n"
        "Exits with 0 if there is no error, 1 if there is one, 2 if the file cannot be "
        "read, and 3 if it was read with another schema than it names, or a rule could "
        "not be evaluated.",
    .groups = {{cli_model_options, &settings.model},
               {cli_check_options, &settings.check,
                .only = "max-failures no-express-rules normative no-normative waivers"},
               {format_options, &settings.report.format},
               {cli_report_options, &settings.report, .only = "output"},
               {cli_stats_options, &settings.stats}},
    .examples = {{"List what is wrong with a file", "model.ifc"},
                 {"Run the rules of buildingSMART's Validation Service too",
                  "model.ifc --normative"},
                 {"Run the WHERE rules too, and print JSON",
                  "model.ifc --schema IFC4_ADD2_TC1.exp --format json"}},
    .run = run,
};
