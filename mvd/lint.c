#include "mvd/bundled.h"
#include "mvd/view_rules.h"

#include <stdlib.h>

struct mvdcert_lint {
    mc_arena arena;
    mc_diagnostics diagnostics;
};

typedef struct lint_job {
    mvdcert_lint *lint;
    const char *source;
    mvdcert_view_options options;
    mvdcert_catalogue *catalogue;
    mvdcert_error *error;
    mvdcert_view *first, *other; /* the caller's to free */
} lint_job;

static mvdcert_status lint_one(lint_job *job, const mvdcert_view *view)
{
    mc_diagnostics *diagnostics = &job->lint->diagnostics;
    MC_EACH (diagnostic, &view->diagnostics.list)
        mc_diagnostics_add(diagnostics, *diagnostic);
    const mvdcert_schema *schema;
    mvdcert_rules *rules = NULL;
    mvdcert_error error;
    mvdcert_status status = mc_view_own_schema(&schema, view, job->catalogue, &error);
    if (status == MVDCERT_OK)
        status = mc_view_compile(&rules, view, schema, diagnostics, true, &error);
    mvdcert_rules_free(rules);
    if (status == MVDCERT_ERROR_SCHEMA)
        mc_view_error(diagnostics, "unknown-schema", view->document.line,
                      "the rules were not looked at: the schema '%s' is not built in; pass its "
                      "EXPRESS file with --schema",
                      view->info.schema);
    else if (status != MVDCERT_OK)
        return mc_fail(job->error, status, NULL, 0, "%s", error.message);
    return MVDCERT_OK;
}

static int by_place(const void *a, const void *b)
{
    const mvdcert_diagnostic *first = a;
    const mvdcert_diagnostic *second = b;
    if (first->line != second->line)
        return first->line < second->line ? -1 : 1;
    if (first->span_start != second->span_start)
        return first->span_start < second->span_start ? -1 : 1;
    return strcmp(first->message, second->message);
}

static mvdcert_status lint_all(void *context)
{
    lint_job *job = context;
    const bool chosen = job->options.model_view || mc_bundled_model_view(job->source);
    MC_TRY(mc_view_open_any(&job->first, job->source, &job->options, job->error));
    MC_TRY(lint_one(job, job->first));
    for (size_t i = 1; !chosen && i < job->first->document.view_uuids.count; i++) {
        job->options.model_view = job->first->document.view_uuids.items[i];
        mvdcert_view_free(job->other);
        MC_TRY(mvdcert_view_open(&job->other, job->source, &job->options, job->error));
        MC_TRY(lint_one(job, job->other));
    }
    mc_diagnostics *diagnostics = &job->lint->diagnostics;
    if (diagnostics->list.count)
        qsort(diagnostics->list.items, diagnostics->list.count, sizeof(mvdcert_diagnostic),
              by_place);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_lint_view(mvdcert_lint **lint, const char *source,
                                 const mvdcert_view_options *options, mvdcert_catalogue *catalogue,
                                 mvdcert_error *error)
{
    *lint = NULL;
    lint_job job = {.lint = calloc(1, sizeof *job.lint),
                    .source = source,
                    .catalogue = catalogue,
                    .error = error};
    if (!job.lint)
        return mc_fail_memory(error);
    if (options)
        job.options = *options;
    job.lint->diagnostics = (mc_diagnostics){.arena = &job.lint->arena, .path = source};
    const mvdcert_status status = mc_arena_run(&job.lint->arena, lint_all, &job, error);
    mvdcert_view_free(job.first);
    mvdcert_view_free(job.other);
    if (status == MVDCERT_OK)
        *lint = job.lint;
    else
        mvdcert_lint_free(job.lint);
    return status;
}

const mvdcert_diagnostic *mvdcert_lint_diagnostic(const mvdcert_lint *lint, size_t i)
{
    return i < lint->diagnostics.list.count ? &lint->diagnostics.list.items[i] : NULL;
}

void mvdcert_lint_free(mvdcert_lint *lint)
{
    if (!lint)
        return;
    mc_arena_free(&lint->arena);
    free(lint);
}
