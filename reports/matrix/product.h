/* Certificates for product versions: one per exchange, granted only when every file of the product
 * conforms and every required cell was exercised by at least one. Call inside mc_arena_run. */
#ifndef MC_MATRIX_PRODUCT_H
#define MC_MATRIX_PRODUCT_H

#include "reports/matrix/matrix.h"

/* Sorts products and columns, and decides on every certificate. Call once, after the last file. */
void mc_matrix_complete(mc_matrix *matrix);

/* The certificate of a column that has an id. It lives as long as the arena and the matrix. */
void mc_describe_product(mc_certificate *certificate, mc_arena *arena, const mc_matrix_table *table,
                         const mc_product_column *column);

/* "granted", "refused" or "withheld". */
const char *mc_decision_name(const mc_product_column *column);

typedef struct mc_matrix_totals {
    size_t expected, as_expected; /* files */
    size_t certificates, granted; /* of products */
    size_t conforming_with_waivers, granted_with_waivers;
} mc_matrix_totals;

mc_matrix_totals mc_matrix_count(const mc_matrix *matrix);

#endif
