#include "cli/choice.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/terminal.h"
#include "cli/workspace.h"

#include <stdlib.h>
#include <string.h>

static struct {
    cli_view_settings view;
    cli_check_settings check;
    cli_model_settings model;
    cli_report_settings report;
    bool full, stats;
} settings;

static const cli_option options[] = {
    {.name = "full",
     .kind = CLI_FLAG,
     CLI_FIELD(settings, full),
     .help = "show the requirement table and all findings, not only what to mend first"},
    {0},
};

static bool prints_text_report(void)
{
    if (cli_format_named(settings.report.format) != MVDCERT_FORMAT_TEXT)
        return false;
    for (size_t i = 0; i < settings.report.outputs.count; i++)
        if (strcmp(settings.report.outputs.items[i], "-") == 0)
            return true;
    return false;
}

/* Without a text report on standard output, this is all that the terminal shows of the outcome. */
static void note_verdicts(const cli_workspace *work)
{
    cli_note_unused_waivers(work->result);
    char *not_run = NULL;
    for (mvdcert_layer layer = 0; layer < mvdcert_layer_count(); layer++)
        if (mvdcert_result_layer(work->result, layer) == MVDCERT_LAYER_NOT_RUN)
            cli_append(&not_run, "%s%s",
                       not_run ? ", " : "; not run: ", mvdcert_layer_title(layer));
    if (work->view_note)
        cli_note("%s", work->view_note);
    const mvdcert_exchange *exchange;
    for (size_t i = 0; (exchange = mvdcert_result_exchange(work->result, i)); i++)
        cli_note("%s: %s%s (%zu of %zu required concepts exercised%s)", exchange->name,
                 mvdcert_verdict_name(exchange->verdict),
                 mvdcert_waiver_phrase_for(exchange->waiver_count).text, exchange->exercised_count,
                 exchange->required_count, not_run ? not_run : "");
    free(not_run);
    if (mvdcert_result_summary(work->result)->verdict != MVDCERT_CONFORMS)
        cli_note("The report has the causes. Without -o, the terminal shows what to mend first.");
}

static cli_exit run(const cli_call *call)
{
    if (settings.check.concept_name && settings.report.key)
        return cli_error("--sign certifies whole exchanges, so it does not go with --concept");
    /* Whoever asks for one concept or a number of examples wants to see them. */
    settings.report.brief =
        !settings.full && !settings.check.concept_name && !settings.check.max_failures.given;
    if (!cli_plan_reports(&settings.report, call))
        return CLI_EXIT_NOT_JUDGED;
    settings.check.shows_plans = settings.report.shows_plans;
    settings.check.lists_instances = settings.report.lists_instances;
    cli_workspace work = {0};
    cli_exit code = CLI_EXIT_NOT_JUDGED;
    if (cli_open_waivers(&settings.check) &&
        cli_open_model_and_view(&work, call, &settings.view, &settings.model,
                                &settings.check.exchanges) &&
        cli_check_model(&work, &settings.check, &settings.model) &&
        cli_write_reports(&settings.report, work.result)) {
        code = cli_verdict_exit(mvdcert_result_summary(work.result)->verdict);
        if (settings.report.outputs.count && !prints_text_report())
            note_verdicts(&work);
        if (work.is_default_view_a_guess && code != CLI_EXIT_OK)
            cli_note(
                "The default view is for room programs; for an ordinary export, use --view auto.");
        if (settings.stats)
            cli_progress_print_stats();
    }
    /* The report lists rules beside concepts, so a rule's code is a likely value. */
    const char *const concept = settings.check.concept_name;
    if (work.rules && !work.result && concept && mvdcert_normative_rule_find(concept))
        cli_note("%s is a normative rule: --full lists its findings, and 'mvdcert rules %s' "
                 "explains it.",
                 concept, concept);
    cli_workspace_free(&work);
    mvdcert_waivers_free(settings.check.waivers);
    mvdcert_signer_free(settings.report.signer);
    return code;
}

const cli_command cli_check_command = {
    .name = "check",
    .operands = "MODEL",
    .min_operands = 1,
    .max_operands = 1,
    .surplus_advice = "check takes one model, and 'mvdcert suite' a folder of them",
    .summary = "judge a model against a view, and write a certificate",
    .description = "Judge a model against a view, and write a certificate. MODEL is an IFC-SPF, "
                   "ifcXML or ifcZIP file, or - for standard input.\n"
                   "Exits with 0 if every selected exchange conforms, 1 if one fails, 2 if nothing "
                   "could be judged, and 3 if the check is incomplete.",
    .groups = {{cli_view_options, &settings.view},
               {cli_check_options, &settings.check},
               {cli_model_options, &settings.model},
               {cli_report_options, &settings.report},
               {options, &settings},
               {cli_stats_options, &settings.stats}},
    .examples = {{"Check an export against the view that it claims", "model.ifc --view auto"},
                 {"Check a room program against BPie", "model.ifc"},
                 {"Judge one exchange", "model.ifc --exchange 'Facility Criteria'"},
                 {"Use your own view, and write two certificates",
                  "model.ifc --view rules.mvdxml -o result.json -o result.html"},
                 {"List every instance that fails one concept",
                  "model.ifc --concept 'Spatial Naming' --max-failures 0"}},
    .run = run,
};
