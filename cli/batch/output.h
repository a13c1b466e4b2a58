/* What `suite` and `merge` share: the options for their output folder, and finishing it. */
#ifndef CLI_BATCH_OUTPUT_H
#define CLI_BATCH_OUTPUT_H

#include "cli/report.h"
#include "mvdcert/batch.h"

/* --output --format. Of `report`, commands take what applies from cli_report_options. */
typedef struct cli_folder_settings {
    const char *folder;
    cli_list formats;
    cli_report_settings report;
    mvdcert_report_options resolved; /* what the batch options point to */
} cli_folder_settings;
extern const cli_option cli_folder_options[];

/* Opens the key as settings->report.signer. Reports its own failure and returns false. */
bool cli_to_batch_options(mvdcert_batch_options *options, cli_folder_settings *settings);

/* Writes the matrices and prints the summary. */
cli_exit cli_finish_batch(const mvdcert_batch *batch, const cli_folder_settings *settings);

#endif
