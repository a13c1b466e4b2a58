/* A result lists requirements by exchange. The report has one row per concept, so it needs
 * them by concept. */
#ifndef MC_REPORTS_TEXT_CONCEPT_ROWS_H
#define MC_REPORTS_TEXT_CONCEPT_ROWS_H

#include "reports/text/terminal_writer.h"

typedef struct mc_concept_row {
    const mvdcert_concept *facts;
    const mvdcert_requirement **in_exchange; /* NULL where it is no part of one */
    const mvdcert_requirement *worst;        /* NULL if it is part of none */
} mc_concept_row;

/* One for each concept, in the view's order except that those of one entity stand together. */
const mc_concept_row *mc_concept_rows(mc_terminal_writer *writer);

/* The colour of a requirement's effect. */
mc_text_style mc_effect_style(mvdcert_effect effect);

#endif
