/* Loads one side of a diff as a matrix. A certificate becomes a matrix with a single file. */
#ifndef MC_COMPARE_LOAD_H
#define MC_COMPARE_LOAD_H

#include "reports/matrix/matrix.h"

typedef struct mc_compared {
    mc_matrix matrix;
    bool is_suite;
} mc_compared;

/* Free the matrix's arena afterwards, after a failure too. */
mvdcert_status mc_side_load(mc_compared *side, const char *path, mvdcert_error *error);

#endif
