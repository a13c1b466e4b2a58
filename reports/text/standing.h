/* A result lists requirements by exchange. The report speaks of each concept once, so it needs
 * them by concept. */
#ifndef MC_REPORTS_TEXT_STANDING_H
#define MC_REPORTS_TEXT_STANDING_H

#include "reports/text/pen.h"

typedef struct mc_standing {
    const mvdcert_concept *facts;
    const mvdcert_requirement **in_exchange; /* NULL where it is no part of one */
    const mvdcert_requirement *worst;        /* NULL if it is part of none */
} mc_standing;

/* One for each concept, in the view's order except that those of one entity stand together. */
const mc_standing *mc_standings(mc_pen *pen);

/* The colour of a requirement's effect. */
mc_ink mc_effect_ink(mvdcert_effect effect);

#endif
