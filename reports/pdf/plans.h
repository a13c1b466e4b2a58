/* The annex with the plans of the storeys that fail. */
#ifndef MC_REPORTS_PDF_PLANS_H
#define MC_REPORTS_PDF_PLANS_H

#include "reports/pdf/pages.h"

/* Draws nothing if no storey fails. A comparison of rooms shows every storey that has some. */
void mc_draw_plan_annex(mc_pdf_writer *pdf, size_t number);

#endif
