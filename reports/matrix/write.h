/* The formats of a completed matrix. Each writer takes the output folder. */
#ifndef MC_MATRIX_WRITE_H
#define MC_MATRIX_WRITE_H

#include "reports/encode/tree.h"
#include "reports/matrix/folder.h"
#include "reports/matrix/matrix.h"

#define MC_MATRIX_FORMAT "mvdcert-matrix/1"

#define MC_MATRIX_JSON "matrix.json"
#define MC_MATRIX_HTML "matrix.html"
#define MC_MATRIX_XLSX "matrix.xlsx"
#define MC_MATRIX_CSV "matrix.csv"
#define MC_MATRIX_PRODUCTS_CSV "matrix-products.csv"
#define MC_MATRIX_JUNIT "matrix.junit.xml"

typedef mvdcert_status mc_matrix_writer(const mc_matrix *matrix, const char *folder,
                                        mvdcert_error *error);

mc_matrix_writer mc_matrix_write_json, mc_matrix_write_html, mc_matrix_write_xlsx,
    mc_matrix_write_csv, mc_matrix_write_junit;

/* What went wrong, and the totals, for a terminal. */
void mc_matrix_summarise(mc_text *out, const mc_matrix *matrix);

/* The members that mc_matrix_add_file reads, but for the layers. */
void mc_write_file_facts(mc_tree *tree, const mc_matrix_file *file);

#endif
