/* The writers that render.c chooses among. They run inside mc_arena_run. */
#ifndef MC_REPORTS_WRITERS_H
#define MC_REPORTS_WRITERS_H

#include "reports/certificate.h"

typedef struct mc_writing {
    const mc_certificate *certificate;
    mvdcert_format format;
    const mvdcert_report_options *options;
    const mvdcert_extra_options *extra;
    mc_text *out;    /* on the heap; the caller checks its `failed` flag */
    mc_text scratch; /* likewise, and freed by the caller */
    mc_arena arena;
    mvdcert_error *error;
} mc_writing;

mvdcert_status mc_write_file_text(mc_writing *writing);
mvdcert_status mc_write_product_text(mc_writing *writing);
mvdcert_status mc_write_html(mc_writing *writing);
mvdcert_status mc_write_pdf(mc_writing *writing);
mvdcert_status mc_write_junit(mc_writing *writing);
mvdcert_status mc_write_bcf(mc_writing *writing);
mvdcert_status mc_write_csv(mc_writing *writing);
mvdcert_status mc_write_workbook(mc_writing *writing);

/* Puts the certificate's plans into the page that begins at `start` in the output. */
void mc_insert_plans(mc_writing *writing, const mc_certificate *certificate, size_t start);

#endif
