/* Running one concept over all its applicable instances. */
#ifndef MC_GRAPH_TALLY_H
#define MC_GRAPH_TALLY_H

#include "mvdcert/result.h"

typedef struct mc_tally {
    mvdcert_concept info;
    mvdcert_example *failures, *passes;
    mvdcert_row *rows;
    bool bounded; /* its bounds say something even if no instance is applicable */
} mc_tally;

#endif
