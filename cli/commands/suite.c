#include "cli/batch/output.h"
#include "cli/batch/run.h"
#include "cli/terminal.h"
#include "engine/base/system/files.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static struct {
    cli_plan plan;
    cli_folder_settings output;
    const char *shard, *memory;
    cli_number timeout;
} settings;

/* clang-format off */
static const cli_option options[] = {
    {.name = "shard", .kind = CLI_TEXT, CLI_FIELD(settings, shard),
     .value = "I/N", .help = "check only the I-th of N parts, from 1; merge joins them"},
    {.name = "timeout", .kind = CLI_NUMBER, CLI_FIELD(settings, timeout),
     .value = "SECONDS", .help = "give up on a file after this long (default: never)"},
    {.name = "memory", .kind = CLI_TEXT, CLI_FIELD(settings, memory),
     .value = "SIZE", .help = "run no more files at once than fit, such as 512M or 8G (default: 3/4 of all)"},
    {0},
};
/* clang-format on */

/* Takes a positive number off the text; 0 if there is none, or it is too large. */
static unsigned take_number(const char **text)
{
    char *end = (char *)*text;
    const unsigned long number = **text >= '0' && **text <= '9' ? strtoul(*text, &end, 10) : 0;
    *text = end;
    return number <= INT_MAX ? (unsigned)number : 0;
}

static bool read_shard(mvdcert_batch_plan *plan)
{
    const char *rest = settings.shard;
    if (!rest)
        return true;
    plan->shard = take_number(&rest);
    if (*rest == '/') {
        rest++;
        plan->shard_count = take_number(&rest);
    }
    if (!*rest && plan->shard && plan->shard <= plan->shard_count)
        return true;
    cli_error("--shard takes I/N with I from 1 to N, such as 2/8, not '%s'", settings.shard);
    return false;
}

static bool read_memory(uint64_t *bytes)
{
    static const char *const units[][3] = {{"M", "MB", "MiB"}, {"G", "GB", "GiB"}};
    const char *rest = settings.memory;
    if (!rest)
        return true;
    const uint64_t number = take_number(&rest);
    for (size_t unit = 0; number && unit < sizeof units / sizeof *units; unit++)
        for (size_t i = 0; i < sizeof *units / sizeof **units; i++)
            if (strcasecmp(rest, units[unit][i]) == 0) {
                *bytes = number << (20 + 10 * unit);
                return true;
            }
    cli_error("--memory takes a size such as 512M or 8G, not '%s'", settings.memory);
    return false;
}

static bool open_plan(mvdcert_batch_plan *batch_plan, const char *path)
{
    cli_plan *plan = &settings.plan;
    const cli_report_settings *report = &settings.output.report;
    const mvdcert_suite_options overrides = {.view = plan->view.view,
                                             .table = plan->view.table,
                                             .exchanges = plan->check.exchanges.items,
                                             .exchange_count = plan->check.exchanges.count,
                                             .vendor = report->vendor,
                                             .product = report->product,
                                             .product_version = report->product_version};
    if (!cli_plan_open(plan, path, &overrides))
        return false;
    batch_plan->name = mvdcert_suite_name(plan->suite);
    batch_plan->cases = plan->batch_cases;
    batch_plan->case_count = plan->case_count;
    return true;
}

/* A rerun knows the waivers by their file's hash, so they cannot come from a pipe. */
static bool prepare_checks(cli_check_settings *check, const mvdcert_batch_options *output)
{
    const mvdcert_format_info *info;
    for (mvdcert_format format = 0; (info = mvdcert_format_describe(format)); format++)
        check->lists_instances |= info->lists_instances && (output->formats & 1U << format);
    const char *path = check->waivers_path;
    if (!path || (strcmp(path, "-") != 0 && !mc_is_irregular(path)))
        return cli_open_waivers(check);
    cli_error("%s: a suite's waivers must be in an ordinary file", path);
    return false;
}

static cli_exit run(const cli_call *call)
{
    cli_limits limits = {.jobs = cli_to_model_options(&settings.plan.model).jobs,
                         .seconds = settings.timeout.value};
    settings.plan.check.shows_plans = true; /* every file gets an HTML certificate */
    mvdcert_batch_plan plan = {0};
    mvdcert_batch_options output;
    mvdcert_batch *batch = NULL;
    mvdcert_error error;
    const bool checked =
        read_shard(&plan) && read_memory(&limits.memory) &&
        cli_to_batch_options(&output, &settings.output) &&
        prepare_checks(&settings.plan.check, &output) &&
        open_plan(&plan, call->operands.items[0]) &&
        cli_succeeded(mvdcert_batch_open(&batch, settings.output.folder, &plan, &output, &error),
                      &error) &&
        cli_run_cases(&settings.plan, batch, limits);
    const cli_exit code = checked ? cli_finish_batch(batch, &settings.output) : CLI_EXIT_NOT_JUDGED;
    mvdcert_batch_free(batch);
    mvdcert_signer_free(settings.output.report.signer);
    cli_plan_free(&settings.plan);
    mvdcert_waivers_free(settings.plan.check.waivers);
    return code;
}

const cli_command cli_suite_command = {
    .name = "suite",
    .operands = "SUITE|FOLDER",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "check many models and write a compliance matrix",
    .description =
        "Checks every model below a folder, or the cases of a suite file in XML or CSV. Writes the "
        "matrix as HTML, XLSX, CSV, JSON and JUnit, a certificate per file, and one per product "
        "version and exchange. A rerun skips what has not changed.\n"
        "Exits with 0 if every file conforms or is as the suite expects; 1 if one fails, cannot be "
        "read or is not as expected; 3 if none fails but one is incomplete or of another schema.",
    .groups = {{cli_folder_options, &settings.output},
               {cli_view_options, &settings.plan.view},
               {cli_check_options, &settings.plan.check, .except = "concept"},
               {cli_model_options, &settings.plan.model},
               {options, &settings},
               {cli_report_options, &settings.output.report, .except = "format output"}},
    .examples = {{"Check each export against the view that it claims",
                  "exports -o out --view auto"},
                 {"Issue signed certificates in PDF too",
                  "certification.xml -o out --format pdf --sign lab.key"},
                 {"Run one of eight parts", "exports -o shard-2 --shard 2/8"}},
    .run = run,
};
