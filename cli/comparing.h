/* What the commands that compare two files have in common. */
#ifndef CLI_COMPARING_H
#define CLI_COMPARING_H

#include "cli/report.h"

/* Reads the text of --tolerance, or leaves the default if that is NULL. Reports its own failure. */
bool cli_read_tolerance(double *tolerance, const char *text);

/* Writes the certificates, and gives the exit code of the verdict or of the failure to write. */
cli_exit cli_report_comparison(const cli_report_settings *settings, const mvdcert_result *result);

#endif
