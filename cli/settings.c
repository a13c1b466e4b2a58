#include "cli/settings.h"

#include <limits.h>
#include <string.h>

/* clang-format off */
const cli_option cli_model_options[] = {
    {.name = "schema", .kind = CLI_INPUT, CLI_FIELD(cli_model_settings, schema), .not_a_condition = true,
     .value = "FILE.exp", .help = "read models with this EXPRESS schema, and run its rules"},
    {.name = "encoding", .kind = CLI_TEXT, CLI_FIELD(cli_model_settings, encoding),
     .value = "NAME", .help = "code page of bytes outside ASCII, such as CP1251 (default: detect)"},
    {.name = "jobs", .letter = 'j', .kind = CLI_NUMBER, CLI_FIELD(cli_model_settings, jobs), .not_a_condition = true,
     .value = "N", .help = "threads to use (default: one per core)"},
    {0},
};

const cli_option cli_view_options[] = {
    {.name = "view", .kind = CLI_INPUT, CLI_FIELD(cli_view_settings, view), .not_a_condition = true,
     .value = "NAME|FILE",
     .help = "a bundled view, an mvdXML or IDS file, or auto for the header's claim (default: " CLI_DEFAULT_VIEW ")"},
    {.name = "model-view", .kind = CLI_TEXT, CLI_FIELD(cli_view_settings, model_view),
     .value = "NAME", .help = "which ModelView, where the file holds several"},
    {.name = "table", .kind = CLI_INPUT, CLI_FIELD(cli_view_settings, table), .not_a_condition = true,
     .value = "FILE", .help = "a requirement table that replaces the view's exchanges"},
    {.name = "subset", .kind = CLI_INPUT, CLI_FIELD(cli_view_settings, subset), .not_a_condition = true,
     .value = "FILE.exp", .help = "an EXPRESS subset that says which entities the view covers"},
    {.name = "lang", .kind = CLI_TEXT, CLI_FIELD(cli_view_settings, language),
     .value = "CODE", .help = "language of the view's own messages (default: en)"},
    {.name = "rows", .kind = CLI_TEXT, CLI_FIELD(cli_view_settings, rows),
     .choices = (const char *const[]){"any", "all", NULL},
     .help = "how many of a concept's table rows must match (default: any)"},
    {.name = "any-schema", .kind = CLI_FLAG, CLI_FIELD(cli_view_settings, any_schema),
     .help = "judge a model of another schema than the view's by names; at best incomplete"},
    {0},
};

const cli_option cli_check_options[] = {
    {.name = "exchange", .kind = CLI_TEXTS, CLI_FIELD(cli_check_settings, exchanges), .not_a_condition = true,
     .value = "NAME", .help = "judge this exchange; may be repeated (default: all)"},
    {.name = "concept", .kind = CLI_TEXT, CLI_FIELD(cli_check_settings, concept_name),
     .value = "NAME", .help = "run only the concepts of this name or uuid"},
    {.name = "strict", .kind = CLI_FLAG, CLI_FIELD(cli_check_settings, strict),
     .help = "also fail on wrong optional data and on entities outside the view"},
    {.name = "max-failures", .kind = CLI_NUMBER, CLI_FIELD(cli_check_settings, max_failures),
     .value = "N", .help = "examples kept per concept or normative fault, 0 for all (default: 100); counts stay exact"},
    {.name = "no-express-rules", .kind = CLI_FLAG, CLI_FIELD(cli_check_settings, no_express_rules),
     .help = "do not run the schema's own EXPRESS rules"},
    {.name = "normative", .kind = CLI_FLAG, CLI_FIELD(cli_check_settings, normative),
     .help = "run buildingSMART's normative rules too; 'mvdcert rules' lists them"},
    {.name = "no-normative", .kind = CLI_FLAG, CLI_FIELD(cli_check_settings, no_normative),
     .excludes = "normative", .help = "do not run them, even if the view asks for them"},
    {.name = "waivers", .kind = CLI_INPUT, CLI_FIELD(cli_check_settings, waivers_path),
     .value = "FILE", .help = "accept the failures that this CSV or XLSX lists; the verdict then says so"},
    {.name = "no-plans", .kind = CLI_FLAG, CLI_FIELD(cli_check_settings, no_plans),
     .help = "leave the plans out of HTML and PDF, and cameras and snapshots out of BCF"},
    {0},
};

const cli_option cli_text_or_json_options[] = {
    {.name = "format", .kind = CLI_TEXT, .choices = (const char *const[]){"text", "json", NULL},
     .help = "format of the output (default: text)"},
    {0},
};

const cli_option cli_stats_options[] = {
    {.name = "stats", .kind = CLI_FLAG, .help = "show where the time went, on standard error"},
    {0},
};
/* clang-format on */

bool cli_is_json(const char *format)
{
    return format && strcmp(format, "json") == 0;
}

mvdcert_model_options cli_to_model_options(const cli_model_settings *model)
{
    return (mvdcert_model_options){
        .encoding = model->encoding,
        .jobs = model->jobs.value < UINT_MAX ? (unsigned)model->jobs.value : UINT_MAX,
    };
}

mvdcert_view_options cli_to_view_options(const cli_view_settings *view)
{
    return (mvdcert_view_options){
        .model_view = view->model_view,
        .table_path = view->table,
        .subset_path = view->subset,
        .language = view->language,
        .all_rows = view->rows && strcmp(view->rows, "all") == 0,
        .any_schema = view->any_schema,
    };
}

mvdcert_check_options cli_to_check_options(const cli_check_settings *check,
                                           const cli_model_settings *model)
{
    const bool keeps_all = check->max_failures.given && check->max_failures.value == 0;
    return (mvdcert_check_options){
        .exchanges = check->exchanges.items,
        .exchange_count = check->exchanges.count,
        .concept_name = check->concept_name,
        .strict = check->strict,
        .skip_express_rules = check->no_express_rules,
        .max_failures = keeps_all ? MVDCERT_ALL_FAILURES : check->max_failures.value,
        .jobs = cli_to_model_options(model).jobs,
    };
}

mvdcert_extra_options cli_to_extra_options(const cli_check_settings *check)
{
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    if (check->normative || check->no_normative)
        extra.normative = check->normative ? MVDCERT_ON : MVDCERT_OFF;
    extra.plans = check->shows_plans && !check->no_plans;
    extra.keep_instances = check->lists_instances;
    extra.waivers = check->waivers;
    return extra;
}
