#include "cli/comparing.h"

#include "cli/progress.h"
#include "cli/terminal.h"

#include <stdlib.h>
#include <string.h>

/* The percent sign is demanded, because 0.5 could mean 50% or 0.5%. */
bool cli_read_tolerance(double *tolerance, const char *text)
{
    if (!text)
        return true;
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

cli_comparison_options cli_to_comparison_options(cli_check_settings *check,
                                                 const cli_model_settings *model,
                                                 const cli_report_settings *report)
{
    check->shows_plans = report->shows_plans;
    check->lists_instances = report->lists_instances;
    cli_comparison_options options = {cli_to_check_options(check, model),
                                      cli_to_extra_options(check)};
    options.check.progress = cli_progress();
    return options;
}

cli_exit cli_report_comparison(const cli_report_settings *settings, const mvdcert_result *result)
{
    if (!cli_write_reports(settings, result))
        return CLI_EXIT_NOT_JUDGED;
    const mvdcert_exchange *const exchange = mvdcert_result_exchange(result, 0);
    if (settings->outputs.count)
        cli_note("%s: %s", exchange->name, mvdcert_verdict_name(exchange->verdict));
    return cli_verdict_exit(exchange->verdict);
}
