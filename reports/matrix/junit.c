/* matrix.junit.xml: a test suite per product and a test per file, which passes if the file conforms
 * or is as expected. */
#include "reports/encode/junit.h"

#include "reports/matrix/write.h"
#include "reports/waivers.h"

/* How many unmet requirements are listed per file and exchange. The certificate has them all. */
enum { LISTED_CELLS = 10 };

typedef struct job {
    mc_arena arena;
    const mc_matrix *matrix;
    mc_junit_suite *suites;
} job;

static void add_details(mc_text *details, const mc_matrix_table *table,
                        const mc_file_column *column)
{
    mc_text_format(details, "%s %s%s%s\n  (%s)\n", table->exchange.name,
                   mc_with_waivers(mvdcert_fate_name(column->fate), column->waivers.count).text,
                   *column->reason ? ": " : "", column->reason, column->coverage);
    size_t unmet = 0;
    MC_EACH (row, &table->rows)
        if (mc_mark_at(column->marks, (*row)->index) == MC_MARK_UNMET && unmet++ < LISTED_CELLS)
            mc_text_format(details, "  %s/%s\n", (*row)->concept.entity, (*row)->concept.name);
    if (unmet > LISTED_CELLS)
        mc_text_format(details, "  and %zu more\n", unmet - LISTED_CELLS);
}

static mc_junit_outcome outcome_of(const mc_matrix_file *file)
{
    if (file->standing == MVDCERT_CONFORMS)
        return MC_JUNIT_PASSED;
    if (*file->surprises || (mc_was_judged(file) && file->standing == MVDCERT_FAILS))
        return MC_JUNIT_FAILURE;
    return file->fate == MVDCERT_FATE_OTHER_SCHEMA ? MC_JUNIT_SKIPPED : MC_JUNIT_ERROR;
}

static mvdcert_status gather(void *context)
{
    job *j = context;
    const mc_matrix *matrix = j->matrix;
    mc_text *details = MC_NEW_ARRAY(&j->arena, mc_text, matrix->files.count);
    MC_EACH (table, &matrix->tables)
        MC_EACH (column, &(*table)->files) {
            const mc_matrix_file *file = (*column)->file;
            details[file->index].arena = &j->arena;
            if (mc_was_judged(file))
                add_details(&details[file->index], *table, *column);
        }
    j->suites = MC_NEW_ARRAY(&j->arena, mc_junit_suite, matrix->products.count);
    MC_EACH (entry, &matrix->files) {
        const mc_matrix_file *file = *entry;
        mc_junit_suite *suite = &j->suites[file->product->index];
        suite->name = file->product->label;
        details[file->index].arena = &j->arena;
        if (file->waivers.count)
            mc_add_waivers(&details[file->index], &matrix->waiver_file, &file->waivers);
        MC_PUSH_IN(&j->arena, &suite->cases,
                   (mc_junit_case){suite->name, file->name, outcome_of(file),
                                   *file->surprises ? file->surprises : file->reason,
                                   details[file->index].data});
    }
    return MVDCERT_OK;
}

mvdcert_status mc_matrix_write_junit(const mc_matrix *matrix, const char *folder,
                                     mvdcert_error *error)
{
    job j = {.matrix = matrix};
    mvdcert_status status = mc_arena_run(&j.arena, gather, &j, error);
    if (status == MVDCERT_OK) {
        mc_output output;
        mc_output_open(&output, mc_path_of("%s/" MC_MATRIX_JUNIT, folder).text);
        mc_junit_write(&output.text, matrix->name, j.suites, matrix->products.count);
        status = mc_output_close(&output, error);
    }
    mc_arena_free(&j.arena);
    return status;
}
