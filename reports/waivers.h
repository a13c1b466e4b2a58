/* How reports speak of waivers. */
#ifndef MC_REPORTS_WAIVERS_H
#define MC_REPORTS_WAIVERS_H

#include "reports/certificate.h"
#include "reports/encode/tree.h"

typedef struct mc_verdict_text {
    char text[80];
} mc_verdict_text;

/* "conforms, with 3 waivers", or the word alone if the verdict rests on none. */
mc_verdict_text mc_with_waivers(const char *word, size_t waiver_count);

mc_verdict_text mc_exchange_verdict(const mvdcert_exchange *exchange);
mc_verdict_text mc_summary_verdict(const mvdcert_summary *summary);

/* "Line 3: IfcSpace, Spatial Naming, all instances (2 failures)". */
void mc_add_waiver_title(mc_text *out, const mvdcert_waiver *waiver);

/* The file with its hash, then a line for each of `waivers` that waived something. */
void mc_add_waivers(mc_text *out, const mvdcert_waiver_file *file, const mc_waiver_list *waivers);

/* The fields "waiver_count" and "verdict_text", unless the count is 0. */
void mc_write_waived_verdict(mc_tree *tree, const char *word, size_t waiver_count);

/* The record "waivers", unless there is no waiver file. */
void mc_write_waivers(mc_tree *tree, const mvdcert_waiver_file *file,
                      const mc_waiver_list *waivers);

/* The list "waived" with each waiver's line and count, unless it is empty. */
void mc_write_waiver_uses(mc_tree *tree, const mc_waiver_list *waivers);

/* The field "waiver_line", unless `waiver` is NULL. */
void mc_write_waiver_line(mc_tree *tree, const mvdcert_waiver *waiver);

#endif
