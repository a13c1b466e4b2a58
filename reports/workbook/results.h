/* The results workbook: a summary, the requirements, a row for each instance and concept, and the
 * findings, normative rules and waivers. */
#ifndef MC_WORKBOOK_RESULTS_H
#define MC_WORKBOOK_RESULTS_H

#include "reports/writers.h"

/* mc_write_workbook, with room for `most_rows` below the heading of a sheet. Tests lower it. */
mvdcert_status mc_write_workbook_within(mc_writing *writing, size_t most_rows);

#endif
