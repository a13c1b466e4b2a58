/* The scorecards of a matrix: a row per functional part and a column per product version. */
#ifndef MC_MATRIX_HTML_SCORECARDS_H
#define MC_MATRIX_HTML_SCORECARDS_H

#include "reports/matrix/html/markup.h"

/* Writes nothing if the normative layer ran on no file. */
void mc_html_scorecards(mc_output *out, const mc_matrix *matrix);

#endif
