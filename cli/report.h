/* The options that say where certificates go and what they state, and writing them. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/command.h"
#include "mvdcert/reports.h"

/* --format --output --sign --vendor --product --product-version --stylesheet */
typedef struct cli_report_settings {
    const char *format;
    cli_list outputs;
    const char *key, *vendor, *product, *product_version, *stylesheet;
    bool without_view;      /* set by a command that only validates */
    bool brief;             /* set by a command whose text on standard output is the short report */
    bool shows_plans;       /* set by cli_plan_reports: one of the formats does */
    bool lists_instances;   /* likewise */
    mvdcert_signer *signer; /* the key, once cli_plan_reports has read it; the caller frees it */
} cli_report_settings;
extern const cli_option cli_report_options[];

/* The name of the i-th format, and of the i-th that needs no view. NULL past the last. */
const char *cli_format_name(size_t i);
const char *cli_viewless_format_name(size_t i);

/* Returns the text format for NULL. */
mvdcert_format cli_format_named(const char *name);

/* Each of these reports its own failure and returns false. */

/* The date is SOURCE_DATE_EPOCH, or else now. Colour is off. */
bool cli_to_report_options(mvdcert_report_options *options, const cli_report_settings *settings);

/* Call before any work: refuses what cli_write_reports could not do. */
bool cli_plan_reports(cli_report_settings *settings, const cli_call *call);

/* Renders all outputs, then writes them. */
bool cli_write_reports(const cli_report_settings *settings, const mvdcert_result *result);

#endif
