/* From the records to the matrices and product certificates. */
#include "reports/batch/recall.h"
#include "reports/matrix/product.h"
#include "reports/matrix/stored.h"
#include "reports/matrix/write.h"

typedef struct job {
    const mvdcert_batch *batch;
    mvdcert_error *error;
    mc_matrix matrix;
    mc_map ids;
    json_t *record;
    mc_arena scratch; /* for one product certificate at a time */
} job;

static mvdcert_status gather(void *context)
{
    job *j = context;
    MC_EACH (entry, &j->batch->entries) {
        if (!entry->included)
            continue;
        const mc_file_path path = mc_record_path(j->batch->folder, entry->id.text);
        json_decref(j->record);
        MC_TRY(mc_json_load(&j->record, path.text, j->error));
        MC_TRY(mc_matrix_add_record(&j->matrix, j->record, path.text, j->error));
        *mc_map_place(&j->ids, &j->matrix.arena, mc_slice_of(entry->id.text)) = j;
    }
    mc_matrix_complete(&j->matrix);
    return MVDCERT_OK;
}

static mvdcert_status certify_products(void *context)
{
    job *j = context;
    MC_EACH (table, &j->matrix.tables)
        MC_EACH (column, &(*table)->products) {
            if (!*(*column)->id)
                continue;
            mc_certificate certificate;
            mc_arena_reset(&j->scratch);
            mc_describe_product(&certificate, &j->scratch, *table, *column);
            certificate.date = j->batch->report.date;
            const mc_file_path stem = mc_path_of(MC_PRODUCT_CERTIFICATES "/%s", (*column)->id);
            MC_TRY(mc_batch_write_certificate(j->batch, stem.text, &certificate, j->error));
        }
    return MVDCERT_OK;
}

static mvdcert_status write_manifest(const mvdcert_batch *batch, mvdcert_error *error)
{
    mc_output output;
    mc_output_open(&output, mc_path_of("%s/" MC_MANIFEST, batch->folder).text);
    mc_tree tree = mc_json_tree(&output.text);
    mc_tree_open(&tree, "run", MC_RECORD);
    mc_tree_string(&tree, "format", MC_MANIFEST_FORMAT);
    mc_tree_string(&tree, "suite", batch->name);
    mc_tree_string(&tree, "tool_version", mvdcert_version());
    mc_tree_string(&tree, "digest", batch->suite_digest);
    mc_tree_number(&tree, "shard", batch->shard);
    mc_tree_number(&tree, "shards", batch->shard_count);
    mc_tree_open(&tree, "cases", MC_LIST);
    MC_EACH (entry, &batch->entries) {
        mc_tree_open(&tree, "case", MC_LINE);
        mc_tree_string(&tree, "id", entry->id.text);
        mc_tree_flag(&tree, "included", entry->included);
        mc_tree_close(&tree);
    }
    mc_tree_close(&tree);
    mc_tree_close(&tree);
    return mc_output_close(&output, error);
}

static mvdcert_status finish(job *j)
{
    static mc_matrix_writer *const writers[] = {mc_matrix_write_json, mc_matrix_write_csv,
                                                mc_matrix_write_xlsx, mc_matrix_write_junit,
                                                mc_matrix_write_html};
    MC_TRY(mc_arena_run(&j->matrix.arena, gather, j, j->error));
    MC_TRY(mc_batch_prune(j->batch, MC_RECORDS, &j->ids, j->error));
    MC_TRY(mc_batch_prune(j->batch, MC_FILE_CERTIFICATES, &j->ids, j->error));
    MC_TRY(mc_arena_run(&j->scratch, certify_products, j, j->error));
    for (size_t i = 0; i < MC_COUNT(writers); i++)
        MC_TRY(writers[i](&j->matrix, j->batch->folder, j->error));
    return write_manifest(j->batch, j->error);
}

mvdcert_status mvdcert_batch_finish(mvdcert_verdict *standing, char **summary,
                                    const mvdcert_batch *batch, mvdcert_error *error)
{
    job j = {.batch = batch, .error = error};
    mc_matrix_start(&j.matrix);
    j.matrix.name = batch->name;
    j.matrix.shard = batch->shard;
    j.matrix.shard_count = batch->shard_count;
    *summary = NULL;
    mvdcert_status status = finish(&j);
    *standing = status == MVDCERT_OK ? j.matrix.standing : MVDCERT_FAILS;
    if (status == MVDCERT_OK) {
        mc_text text = {0};
        mc_matrix_summarise(&text, &j.matrix);
        status = mc_text_release(summary, NULL, &text, error);
    }
    json_decref(j.record);
    mc_arena_free(&j.scratch);
    mc_arena_free(&j.matrix.arena);
    return status;
}
