/* What the commands that compare two files have in common. */
#ifndef CLI_COMPARING_H
#define CLI_COMPARING_H

#include "cli/report.h"
#include "cli/settings.h"

/* Reads the text of --tolerance, or leaves the default if that is NULL. Reports its own failure. */
bool cli_read_tolerance(double *tolerance, const char *text);

typedef struct cli_comparison_options {
    mvdcert_check_options check;
    mvdcert_extra_options extra;
} cli_comparison_options;

/* Call this after cli_plan_reports, because the formats decide what the result must keep. */
cli_comparison_options cli_to_comparison_options(cli_check_settings *check,
                                                 const cli_model_settings *model,
                                                 const cli_report_settings *report);

/* Writes the certificates, and gives the exit code of the verdict or of the failure to write. */
cli_exit cli_report_comparison(const cli_report_settings *settings, const mvdcert_result *result);

#endif
