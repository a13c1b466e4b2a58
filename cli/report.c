#include "cli/report.h"

#include "cli/guard.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "cli/workspace.h"
#include "engine/base/system/files.h"
#include "engine/base/system/program.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#define LAST_SECOND_OF_9999 253402300799LL

const char *cli_format_name(size_t i)
{
    const mvdcert_format_info *info = mvdcert_format_describe((mvdcert_format)i);
    return info ? info->name : NULL;
}

const char *cli_viewless_format_name(size_t i)
{
    const mvdcert_format_info *info;
    for (mvdcert_format format = 0; (info = mvdcert_format_describe(format)); format++)
        if (!info->needs_view && i-- == 0)
            return info->name;
    return NULL;
}

/* clang-format off */
const cli_option cli_report_options[] = {
    {.name = "format", .kind = CLI_TEXT, CLI_FIELD(cli_report_settings, format),
     .choice_at = cli_format_name, .help = "format of the report (default: by the ending of -o, else text)"},
    {.name = "output", .letter = 'o', .kind = CLI_OUTPUTS, CLI_FIELD(cli_report_settings, outputs),
     .value = "FILE", .help = "write the report here, not to standard output; may be repeated"},
    {.name = "sign", .kind = CLI_INPUT, CLI_FIELD(cli_report_settings, key),
     .value = "KEY", .help = "sign certificates with this private key"},
    {.name = "vendor", .kind = CLI_TEXT, CLI_FIELD(cli_report_settings, vendor),
     .value = "NAME", .help = "vendor to name (default: from the model's header)"},
    {.name = "product", .kind = CLI_TEXT, CLI_FIELD(cli_report_settings, product),
     .value = "NAME", .help = "product to name (likewise)"},
    {.name = "product-version", .kind = CLI_TEXT, CLI_FIELD(cli_report_settings, product_version),
     .value = "TEXT", .help = "its version (likewise)"},
    {.name = "stylesheet", .kind = CLI_INPUT, CLI_FIELD(cli_report_settings, stylesheet),
     .value = "FILE", .help = "your own XSLT for the HTML certificate"},
    {0},
};
/* clang-format on */

typedef struct report {
    const char *path; /* NULL for standard output */
    mvdcert_format format;
    char *bytes;
    size_t size;
} report;

static bool read_date(int64_t *date)
{
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    if (!epoch || !*epoch) {
        *date = time(NULL);
        return true;
    }
    char *end;
    *date = strtoll(epoch, &end, 10);
    if (*epoch >= '0' && *epoch <= '9' && !*end && *date <= LAST_SECOND_OF_9999)
        return true;
    cli_error("SOURCE_DATE_EPOCH must be a number of seconds since 1970, not '%s'", epoch);
    return false;
}

bool cli_to_report_options(mvdcert_report_options *options, const cli_report_settings *settings)
{
    *options = (mvdcert_report_options){
        .vendor = settings->vendor,
        .product = settings->product,
        .product_version = settings->product_version,
        .stylesheet_path = settings->stylesheet,
    };
    return read_date(&options->date);
}

mvdcert_format cli_format_named(const char *name)
{
    for (size_t i = 0; name && cli_format_name(i); i++)
        if (strcmp(cli_format_name(i), name) == 0)
            return (mvdcert_format)i;
    return MVDCERT_FORMAT_TEXT;
}

/* The length of `ending` if the path has it, else 0. An ending of two parts also counts without its
 * first dot, so that "junit.xml" and "model-junit.xml" are JUnit. */
static size_t matching_length(const char *path, const char *ending)
{
    if (!ending)
        return 0;
    ending += strchr(ending + 1, '.') != NULL;
    const size_t length = strlen(path), size = strlen(ending);
    return length >= size && strcasecmp(path + length - size, ending) == 0 ? size : 0;
}

/* The longest ending that matches decides. */
static bool format_by_ending(mvdcert_format *found, const char *path)
{
    size_t longest = 0;
    const mvdcert_format_info *info;
    for (mvdcert_format format = 0; (info = mvdcert_format_describe(format)); format++) {
        size_t length = matching_length(path, info->ending);
        length = length ? length : matching_length(path, info->other_ending);
        if (length > longest) {
            longest = length;
            *found = format;
        }
    }
    return longest > 0;
}

static void refuse_ending(const char *path)
{
    char endings[256] = "";
    for (mvdcert_format format = 0; mvdcert_format_ending(format); format++) {
        const char *joint = mvdcert_format_ending(format + 1) ? ", " : " or ";
        const size_t used = strlen(endings);
        snprintf(endings + used, sizeof endings - used, "%s%s", format ? joint : "",
                 mvdcert_format_ending(format));
    }
    cli_error("%s: the ending names no format; give --format, or end it in %s", path, endings);
}

static size_t report_count(const cli_report_settings *settings)
{
    return settings->outputs.count ? settings->outputs.count : 1;
}

/* With one output, --format overrides its ending. With several, it applies only to those whose
 * ending names no format. */
static bool plan_report(report *plan, const cli_report_settings *settings, size_t index)
{
    const char *path = settings->outputs.count ? settings->outputs.items[index] : "-";
    *plan = (report){.path = strcmp(path, "-") == 0 ? NULL : path,
                     .format = cli_format_named(settings->format)};
    if (!plan->path) {
        if (!mvdcert_format_describe(plan->format)->binary || !mc_is_terminal(stdout))
            return true;
        cli_error("%s is no text for a terminal; name a file with -o", settings->format);
        return false;
    }
    if (settings->format && settings->outputs.count == 1)
        return true;
    if (format_by_ending(&plan->format, path) || settings->format)
        return true;
    refuse_ending(path);
    return false;
}

static bool admit_without_view(const report *plan)
{
    const mvdcert_format_info *info = mvdcert_format_describe(plan->format);
    if (info->needs_view)
        cli_error("%s: only 'mvdcert check' writes %s certificates", plan->path, info->name);
    return !info->needs_view;
}

/* The signature is written beside the output. So the output must be a regular file, and the
 * signature must not replace an input or another output. */
static bool plan_signature(const char *path, const cli_call *call)
{
    if (mc_is_irregular(path)) {
        cli_error("%s: --sign needs an ordinary file to put the signature beside", path);
        return false;
    }
    char signature[MC_PATH_SIZE + sizeof MVDCERT_SIGNATURE_ENDING];
    snprintf(signature, sizeof signature, "%s" MVDCERT_SIGNATURE_ENDING, path);
    for (size_t i = 0; i < call->outputs.count; i++)
        if (strcmp(call->outputs.items[i], signature) == 0) {
            cli_error("%s: named as an output, but the signature goes there", signature);
            return false;
        }
    return cli_guard_output(call, signature);
}

static bool open_signer(cli_report_settings *settings, bool has_file)
{
    if (!has_file) {
        cli_error("--sign needs -o FILE: the signature is written beside it, as FILE.sig");
        return false;
    }
    mvdcert_error error;
    return cli_succeeded(mvdcert_signer_open(&settings->signer, settings->key, &error), &error);
}

bool cli_plan_reports(cli_report_settings *settings, const cli_call *call)
{
    bool has_file = false, has_html = false;
    for (size_t i = 0; i < report_count(settings); i++) {
        report plan;
        if (!plan_report(&plan, settings, i) ||
            (settings->without_view && !admit_without_view(&plan)) ||
            (settings->key && plan.path && !plan_signature(plan.path, call)))
            return false;
        has_file |= plan.path != NULL;
        settings->shows_plans |= mvdcert_format_describe(plan.format)->shows_plans;
        settings->lists_instances |= mvdcert_format_describe(plan.format)->lists_instances;
        has_html |= plan.format == MVDCERT_FORMAT_HTML;
    }
    if (settings->stylesheet && !has_html) {
        cli_error("--stylesheet is for HTML; add -o FILE.html or --format html");
        return false;
    }
    int64_t date;
    return read_date(&date) && (!settings->key || open_signer(settings, has_file));
}

static bool render(report *plan, const mvdcert_result *result, mvdcert_report_options options,
                   bool brief)
{
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.brief = brief && !plan->path;
    options.colour = !plan->path && cli_use_colour(stdout);
    mvdcert_error error;
    return cli_succeeded(mvdcert_report_render_with(&plan->bytes, &plan->size, result, plan->format,
                                                    &options, &extra, &error),
                         &error);
}

static bool deliver(const report *rendered, const mvdcert_signer *signer)
{
    if (!rendered->path) {
        cli_write(rendered->bytes, rendered->size);
        return true;
    }
    mvdcert_error error;
    return cli_succeeded(
        mvdcert_write_signed(rendered->path, rendered->bytes, rendered->size, signer, &error),
        &error);
}

bool cli_write_reports(const cli_report_settings *settings, const mvdcert_result *result)
{
    cli_progress_step("writing reports", 0, 1);
    const size_t count = report_count(settings);
    report *reports = cli_allocated(calloc(count, sizeof *reports));
    mvdcert_report_options options;
    bool good = cli_to_report_options(&options, settings);
    for (size_t i = 0; good && i < count; i++)
        good = plan_report(&reports[i], settings, i) &&
               render(&reports[i], result, options, settings->brief);
    for (size_t i = 0; good && i < count; i++)
        good = deliver(&reports[i], settings->signer);
    for (size_t i = 0; i < count; i++)
        mvdcert_text_free(reports[i].bytes);
    free(reports);
    return good;
}
