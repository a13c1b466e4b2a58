/* A compliance matrix, apart from any format: a table per exchange, with a row per requirement and
 * a column per file and per product version.
 *
 * It is gathered from certificates in JSON, one at a time. A file leaves a byte per cell behind, so
 * the size of its certificate does not matter. Functions that change a matrix run inside
 * mc_arena_run on its arena. Text is never NULL. */
#ifndef MC_MATRIX_MATRIX_H
#define MC_MATRIX_MATRIX_H

#include "engine/base/map.h"
#include "mvdcert/case.h"
#include "reports/certificate.h"

#include <jansson.h>

/* The mark of a cell that was not judged at all. */
#define MC_NO_MARK ((mc_mark)MC_MARK_COUNT)

typedef struct mc_matrix_product {
    const char *vendor, *name, *version;
    const char *label, *sort_key;
    size_t index; /* in sorted order, once the matrix is complete */
    size_t fates[MVDCERT_FATE_COUNT], file_count;
    /* Once the matrix is complete: the files that the normative layer ran on, and their outcomes
     * taken together. A product without such a file has no scorecard. */
    MC_VECTOR(const struct mc_matrix_file *) scored_files;
    mc_rule_results rules;
} mc_matrix_product;

typedef struct mc_matrix_file {
    size_t index;
    const char *name, *sha256, *schema;
    const char *original_sha256; /* "" unless it was judged as a round trip */
    const char *id;              /* the stem of its record's and certificates' names */
    mc_matrix_product *product;
    mvdcert_fate fate;
    const char *reason; /* why it was not judged, or why its worst exchange does not conform */
    mvdcert_verdict standing;
    const char *expected, *surprises;
    mvdcert_layer_status layers[MC_LAYER_COUNT];
    mc_rule_results rules;
    mvdcert_case_view rules_view; /* the view whose certificate has the rules' findings */
    /* Once the matrix is complete: its general view, and the coverage of its first exchange. */
    const char *view, *coverage;
    bool has_own_view;
    mvdcert_verdict own_verdict;
    mc_waiver_list waivers;     /* those that waived something, in either view */
    mc_waiver_list own_waivers; /* those that did in its own view */
} mc_matrix_file;

typedef struct mc_matrix_row {
    size_t index;
    const char *key;                         /* in `rows_by_key`: its entity and name */
    size_t repeat;                           /* how many earlier rows have this entity and name */
    struct mc_matrix_row *next_of_same_name; /* the next row with this entity and name */
    mvdcert_concept concept;
    size_t concept_index; /* in the certificate that the row was first seen in */
    mvdcert_level level;
    bool is_from_files; /* as in a round trip: a file that lacks it was not asked for it */
} mc_matrix_row;

typedef struct mc_file_column {
    const mc_matrix_file *file;
    mvdcert_fate fate;
    const char *reason;
    const char *coverage; /* once the matrix is complete; "" if the file was not judged */
    mc_slice marks;
    bool same_order; /* its certificate has each concept at the row's `concept_index` */
    mc_waiver_list waivers;
} mc_file_column;

/* A requirement over all the files of a product. */
typedef struct mc_product_cell {
    mc_mark worst;
    const mc_matrix_file *shown_by; /* the first file that shows the cell's mark */
    size_t concept_index;           /* in that file's certificate */
    uint64_t applicable, passed, absent, wrong, waived;
    bool out_of_bounds;
    const char *problem;
    mc_listed_examples offenders;
} mc_product_cell;

typedef struct mc_product_column {
    const mc_matrix_product *product;
    MC_VECTOR(const mc_file_column *) files;
    MC_VECTOR(mc_product_cell) cells;
    bool judged;             /* at least one of the files was */
    mvdcert_verdict verdict; /* MVDCERT_CONFORMS grants the certificate */
    const char *reason;
    const char *coverage; /* "" unless judged */
    const char *id;       /* the stem of its certificate's name, or "" if there is to be none */
    mvdcert_waiver_file waiver_file;
    mc_waiver_list waivers;
} mc_product_column;

typedef struct mc_matrix_table {
    const char *key;
    mvdcert_view_info view;
    mvdcert_case_view role;
    size_t section;  /* once the matrix is complete: equal for the tables of one view, which are
                        adjacent */
    size_t position; /* in the order that the tables were made */
    mvdcert_exchange exchange;
    bool judged; /* a file was, so `options` and the rows are known */
    mvdcert_summary options;
    /* Of round trips, their statement, method and tolerance; else NULL. */
    const mvdcert_reference *comparison;
    MC_VECTOR(mc_matrix_row *) rows;
    MC_VECTOR(mc_file_column *) files;
    MC_VECTOR(mc_product_column *) products; /* none for a case's own view */
    mc_map rows_by_key, products_by_key;
} mc_matrix_table;

typedef struct mc_matrix {
    mc_arena arena;
    const char *name;
    unsigned shard, shard_count; /* 1 of 1 for a whole suite */
    mvdcert_verdict standing;
    size_t fates[MVDCERT_FATE_COUNT];
    MC_VECTOR(mc_matrix_file *) files;
    MC_VECTOR(mc_matrix_product *) products;
    MC_VECTOR(const mc_matrix_product *) scored_products; /* those that have a scorecard */
    MC_VECTOR(mc_matrix_table *) tables;
    mvdcert_waiver_file waiver_file; /* its path is NULL if there is none */
    mc_waiver_list waivers;          /* all its rows, with their counts over all files */
    mc_map products_by_key, tables_by_key;
    mc_text key, marks; /* scratch */
} mc_matrix;

void mc_matrix_start(mc_matrix *matrix);

/* `facts` is a member of matrix.json's "files", or of a record. */
mc_matrix_file *mc_matrix_add_file(mc_matrix *matrix, const json_t *facts);

/* The first table of this exchange in which `file` has no column yet. A new table is added if there
 * is none, or if `file` is NULL. */
mc_matrix_table *mc_matrix_table_for(mc_matrix *matrix, const json_t *view, mvdcert_case_view role,
                                     const json_t *exchange, const mc_matrix_file *file);

/* The first row of this concept that has no mark in `marks` yet. A new row is added if there is
 * none, or if `marks` is NULL. */
mc_matrix_row *mc_matrix_row_for(mc_matrix *matrix, mc_matrix_table *table, const json_t *concept,
                                 const json_t *requirement, const mc_slice *marks);

/* `facts` holds the verdict and its reason. The column has no marks yet. */
mc_file_column *mc_matrix_add_column(mc_matrix *matrix, mc_matrix_table *table,
                                     const mc_matrix_file *file, const json_t *facts);

/* Gives the file a column in the table of each exchange. False if the certificate is malformed. */
bool mc_matrix_add_certificate(mc_matrix *matrix, mc_matrix_file *file, mvdcert_case_view role,
                               const json_t *certificate);

/* Adds the "waivers" of a certificate, or of a file in matrix.json, to the file and the matrix. */
void mc_matrix_add_waivers(mc_matrix *matrix, mc_matrix_file *file, mvdcert_case_view role,
                           const json_t *holder);

/* Gives the column the waivers that a certificate's exchange lists. */
void mc_matrix_add_waiver_uses(mc_matrix *matrix, mc_file_column *column, const json_t *exchange);

/* Gives the column the waivers of all its files, also those of the files' own views. Returns how
 * many failures they waive. */
uint64_t mc_gather_product_waivers(mc_matrix *matrix, mc_product_column *column);

/* How many waivers the file's evidence for a product rests on: in the exchange or its own view. */
size_t mc_column_waiver_count(const mc_file_column *column);

static inline bool mc_was_judged(const mc_matrix_file *file)
{
    return file->fate <= MVDCERT_FATE_FAILS;
}

static inline bool mc_is_of_other_schemas(const mc_matrix_product *product)
{
    return product->fates[MVDCERT_FATE_OTHER_SCHEMA] == product->file_count;
}

/* The index past the last table of the view whose first table is at `first`. */
static inline size_t mc_section_end(const mc_matrix *matrix, size_t first)
{
    size_t end = first + 1;
    while (end < matrix->tables.count &&
           matrix->tables.items[end]->section == matrix->tables.items[first]->section)
        end++;
    return end;
}

static inline bool mc_is_empty_exchange(const mc_matrix_table *table)
{
    return table->judged && !table->rows.count;
}

static inline mc_mark mc_mark_at(mc_slice marks, size_t row)
{
    return row < marks.length ? (mc_mark)marks.data[row] : MC_NO_MARK;
}

static inline bool mc_row_forbids(const mc_matrix_row *row)
{
    return mc_forbids(&(mvdcert_requirement){.level = row->level});
}

/* The worst of the files' marks, but optional data that some file provides counts as met. */
static inline mc_mark mc_cell_mark(const mc_product_cell *cell)
{
    return cell->worst == MC_MARK_NOT_PROVIDED && cell->passed ? MC_MARK_MET : cell->worst;
}

static inline mc_mark mc_product_mark(const mc_product_column *column, size_t row)
{
    return row < column->cells.count ? mc_cell_mark(&column->cells.items[row]) : MC_NO_MARK;
}

#endif
