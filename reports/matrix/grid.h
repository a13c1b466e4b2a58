/* A matrix laid out as the rows of a spreadsheet, which CSV and XLSX share.
 *
 *     View  Exchange  Entity    Concept    Level     a.ifc       b.ifc
 *                               (product)            Modeller 4  Modeller 4
 *     BPie  Bid                 (verdict)            conforms    fails
 *     BPie  Bid                 (coverage)           9 of 9 ...  8 of 9 ...
 *     BPie  Bid       IfcSpace  Identity   required  met         unmet
 */
#ifndef MC_MATRIX_GRID_H
#define MC_MATRIX_GRID_H

#include "reports/matrix/matrix.h"
#include "reports/waivers.h"
#include "reports/workbook/tone.h"

/* The columns before the first file or product. */
#define MC_GRID_LABELS 5

mc_tone mc_tone_of(mvdcert_fate fate, size_t waiver_count);

typedef struct mc_grid_sink {
    void (*cell)(void *context, const char *text, mc_tone tone);
    void (*end_row)(void *context);
    void *context;
} mc_grid_sink;

typedef enum mc_axis { MC_BY_FILE, MC_BY_PRODUCT } mc_axis;

/* A table's column along either axis: one of the two is set, or neither for a gap. */
typedef struct mc_grid_place {
    const mc_file_column *file;
    const mc_product_column *product;
} mc_grid_place;

size_t mc_axis_length(const mc_matrix *matrix, mc_axis axis);
size_t mc_column_count(const mc_matrix_table *table, mc_axis axis);
mc_grid_place mc_column_place(const mc_matrix_table *table, mc_axis axis, size_t i);
mc_mark mc_place_mark(const mc_grid_place *place, size_t row);

/* These take a place that is no gap. The words are a file's verdict or a product's decision. */
mc_verdict_text mc_place_verdict(const mc_grid_place *place);
mc_tone mc_place_tone(const mc_grid_place *place);

/* Lays out `count` files or products from the `first` on. False if memory ran out. */
bool mc_lay_out_grid(const mc_grid_sink *sink, const mc_matrix *matrix, mc_axis axis, size_t first,
                     size_t count);

#endif
