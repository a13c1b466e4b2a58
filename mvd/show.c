#include "engine/graph/dot.h"
#include "mvd/document/document_text.h"
#include "mvd/ids/wording.h"
#include "mvd/table/table.h"
#include "mvd/view_rules.h"

typedef struct show_job {
    const mvdcert_view *view;
    mvdcert_view_format format;
    mvdcert_catalogue *catalogue;
    mvdcert_error *error;
    mc_arena arena;
    mc_text text;
    mvdcert_rules *rules;
} show_job;

static mvdcert_status show_graph(show_job *job)
{
    const mvdcert_schema *schema;
    MC_TRY(mc_view_own_schema(&schema, job->view, job->catalogue, job->error));
    MC_TRY(mvdcert_view_compile(&job->rules, job->view, schema, job->error));
    mc_write_dot(&job->text, &job->arena, job->rules);
    return MVDCERT_OK;
}

static mvdcert_status show(void *context)
{
    show_job *job = context;
    const mc_document *document = &job->view->document;
    if (job->format == MVDCERT_VIEW_DOT)
        return show_graph(job);
    if (job->view->ids && job->format != MVDCERT_VIEW_TEXT)
        return mc_fail(job->error, MVDCERT_ERROR_USAGE, job->view->info.path, 0,
                       "an IDS has no requirement table; show it as text or dot");
    if (job->format != MVDCERT_VIEW_TEXT)
        return mc_table_write(&job->text, &job->arena, document,
                              job->format == MVDCERT_VIEW_XLSX ? MC_TABLE_XLSX : MC_TABLE_CSV,
                              job->error);
    if (job->view->ids)
        mc_ids_write(&job->text, &job->arena, job->view->ids);
    else
        mc_text_add_document(&job->text, &job->arena, document);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_view_show(char **bytes, size_t *size, const mvdcert_view *view,
                                 mvdcert_view_format format, mvdcert_catalogue *catalogue,
                                 mvdcert_error *error)
{
    show_job job = {.view = view, .format = format, .catalogue = catalogue, .error = error};
    const mvdcert_status status = mc_arena_run(&job.arena, show, &job, error);
    mvdcert_rules_free(job.rules);
    mc_arena_free(&job.arena);
    return mc_text_finish(bytes, size, &job.text, status, error);
}
