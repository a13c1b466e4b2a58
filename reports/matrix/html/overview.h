/* The product list and the file list of matrix.html. */
#ifndef MC_MATRIX_HTML_OVERVIEW_H
#define MC_MATRIX_HTML_OVERVIEW_H

#include "reports/matrix/html/markup.h"

void mc_html_totals(mc_output *out, const mc_matrix *matrix);
void mc_html_certificates(mc_output *out, const mc_matrix *matrix);
void mc_html_waivers(mc_output *out, const mc_matrix *matrix);
void mc_html_files(mc_output *out, const mc_matrix *matrix);

#endif
