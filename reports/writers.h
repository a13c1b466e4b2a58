/* The writers that render.c chooses among. Those of a certificate run inside mc_arena_run. */
#ifndef MC_REPORTS_WRITERS_H
#define MC_REPORTS_WRITERS_H

#include "reports/certificate.h"

typedef struct mc_writing {
    const mc_certificate *certificate;
    mvdcert_format format;
    const mvdcert_report_options *options;
    mc_text *out;    /* on the heap; the caller checks its `failed` flag */
    mc_text scratch; /* likewise, and freed by the caller */
    mc_arena arena;
    mvdcert_error *error;
} mc_writing;

mvdcert_status mc_write_plain(mc_writing *writing);
mvdcert_status mc_write_html(mc_writing *writing);
mvdcert_status mc_write_pdf(mc_writing *writing);
mvdcert_status mc_write_junit(mc_writing *writing);
mvdcert_status mc_write_bcf(mc_writing *writing);
mvdcert_status mc_write_csv(mc_writing *writing);

/* One file's report for a terminal. Appends to `out`, which remembers if memory ran out. */
void mc_report_text(mc_text *out, const mvdcert_result *result,
                    const mvdcert_report_options *options);

#endif
