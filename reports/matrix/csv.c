/* matrix.csv and matrix-products.csv. */
#include "reports/encode/csv.h"

#include "reports/matrix/grid.h"
#include "reports/matrix/write.h"

typedef struct writer {
    mc_output output;
    mc_csv csv;
} writer;

static void put_cell(void *context, const char *text, mc_tone tone)
{
    (void)tone;
    mc_csv_cell(&((writer *)context)->csv, text);
}

static void end_row(void *context)
{
    writer *w = context;
    mc_csv_end_row(&w->csv);
    mc_output_drain(&w->output);
}

static mvdcert_status write_grid(const mc_matrix *matrix, mc_axis axis, const char *path,
                                 mvdcert_error *error)
{
    writer w = {.csv = {.out = &w.output.text}};
    mc_output_open(&w.output, path);
    if (!mc_lay_out_grid(&(mc_grid_sink){put_cell, end_row, &w}, matrix, axis, 0,
                         mc_axis_length(matrix, axis)))
        w.output.text.failed = true;
    return mc_output_close(&w.output, error);
}

mvdcert_status mc_matrix_write_csv(const mc_matrix *matrix, const char *folder,
                                   mvdcert_error *error)
{
    MC_TRY(write_grid(matrix, MC_BY_FILE, mc_path_of("%s/" MC_MATRIX_CSV, folder).text, error));
    return write_grid(matrix, MC_BY_PRODUCT, mc_path_of("%s/" MC_MATRIX_PRODUCTS_CSV, folder).text,
                      error);
}
