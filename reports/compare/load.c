#include "reports/compare/load.h"

#include "reports/matrix/stored.h"
#include "reports/matrix/write.h"

#define COMPARABLE "a JSON certificate or a suite's " MC_MATRIX_JSON

typedef struct job {
    mc_compared *side;
    const char *path;
    json_t *document;
    mvdcert_error *error;
} job;

static bool add_exchange(mc_matrix *matrix, const json_t *exchange)
{
    const mvdcert_case_view role =
        mc_json_flag(exchange, "own_view") ? MVDCERT_OWN_VIEW : MVDCERT_GENERAL_VIEW;
    mc_matrix_table *table =
        mc_matrix_table_for(matrix, json_object_get(exchange, "view"), role, exchange, NULL);
    MC_EACH_JSON (requirement, exchange, "requirements")
        mc_matrix_row_for(matrix, table, requirement, requirement, NULL);
    MC_EACH_JSON (facts, exchange, "files") {
        const size_t place = table->files.count;
        const uint64_t file = mc_json_count(facts, "file");
        if (file >= matrix->files.count)
            return false;
        mc_file_column *column =
            mc_matrix_add_column(matrix, table, matrix->files.items[file], facts);
        char *marks = MC_NEW_ARRAY(&matrix->arena, char, table->rows.count);
        column->marks.data = marks;
        MC_EACH_JSON (requirement, exchange, "requirements") {
            const char *word =
                json_string_value(json_array_get(json_object_get(requirement, "files"), place));
            marks[column->marks.length++] = (char)(word ? mc_mark_named(word) : MC_NO_MARK);
        }
    }
    return true;
}

static bool add_suite(mc_matrix *matrix, const json_t *document)
{
    MC_EACH_JSON (file, document, "files")
        mc_matrix_add_waivers(matrix, mc_matrix_add_file(matrix, file), MVDCERT_GENERAL_VIEW, file);
    MC_EACH_JSON (exchange, document, "exchanges")
        if (!add_exchange(matrix, exchange))
            return false;
    return json_is_array(json_object_get(document, "exchanges"));
}

static bool is_kind(const json_t *document, const char *format)
{
    return strncmp(mc_json_text(document, "format"), format, strcspn(format, "/") + 1) == 0;
}

static mvdcert_status read_document(void *context)
{
    const job *j = context;
    mc_matrix *matrix = &j->side->matrix;
    j->side->is_suite = is_kind(j->document, MC_MATRIX_FORMAT);
    const char *format = j->side->is_suite ? MC_MATRIX_FORMAT
                         : is_kind(j->document, MC_PRODUCT_CERTIFICATE_FORMAT)
                             ? MC_PRODUCT_CERTIFICATE_FORMAT
                             : MC_FILE_CERTIFICATE_FORMAT;
    MC_TRY(mc_json_check_format(j->document, format, COMPARABLE, j->path, j->error));
    const bool sound =
        j->side->is_suite
            ? add_suite(matrix, j->document)
            : json_object_get(j->document, "validation") &&
                  mc_matrix_add_certificate(matrix, mc_matrix_add_file(matrix, j->document),
                                            MVDCERT_GENERAL_VIEW, j->document);
    return sound ? MVDCERT_OK
                 : mc_fail(j->error, MVDCERT_ERROR_INPUT, j->path, 0, "parts of it are missing");
}

mvdcert_status mc_side_load(mc_compared *side, const char *path, mvdcert_error *error)
{
    mc_matrix_start(&side->matrix);
    const mc_file_path inside = mc_path_of("%s/" MC_MATRIX_JSON, path);
    const bool is_folder = mc_is_folder(path);
    if (is_folder && !mc_path_exists(inside.text))
        return mc_fail(error, MVDCERT_ERROR_INPUT, path, 0,
                       "holds no finished run (" MC_MATRIX_JSON " is missing)");
    job j = {.side = side, .path = is_folder ? inside.text : path, .error = error};
    MC_TRY(mc_json_load(&j.document, j.path, error));
    const mvdcert_status status = mc_arena_run(&side->matrix.arena, read_document, &j, error);
    json_decref(j.document);
    return status;
}
