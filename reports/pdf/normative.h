/* The sections of the last annex that show the normative layer. */
#ifndef MC_REPORTS_PDF_NORMATIVE_H
#define MC_REPORTS_PDF_NORMATIVE_H

#include "reports/pdf/pages.h"

/* Neither draws anything if the layer was not run. Only a product has a scorecard. */
void mc_draw_scorecard(mc_pdf_writer *pdf);
void mc_draw_normative_rules(mc_pdf_writer *pdf);

#endif
