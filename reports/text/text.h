/* The report for a terminal. */
#ifndef MC_REPORTS_TEXT_H
#define MC_REPORTS_TEXT_H

#include "engine/base/text.h"
#include "mvdcert/reports.h"

/* Appends to `out`, which remembers if memory ran out. */
void mc_report_text(mc_text *out, const mvdcert_result *result,
                    const mvdcert_report_options *options);

#endif
