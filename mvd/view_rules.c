#include "mvd/view_rules.h"

#include "engine/schema/catalogue.h"
#include "mvd/compile/compile.h"
#include "mvd/ids/compile.h"
#include "mvd/scope/subset.h"
#include "mvd/scope/view_scope.h"
#include "mvd/view_claims.h"

typedef struct compile_job {
    mvdcert_rules *rules;
    const mvdcert_view *view;
    mc_diagnostics *diagnostics;
    bool thorough;
    mc_schema_fit fit;
} compile_job;

static void note_faults(const compile_job *job)
{
    mvdcert_rules *rules = job->rules;
    const size_t count = mc_diagnostics_count(&job->view->diagnostics, MVDCERT_SEVERITY_ERROR) +
                         mc_diagnostics_count(job->diagnostics, MVDCERT_SEVERITY_ERROR);
    if (count)
        MC_PUSH_IN(&rules->arena, &rules->notes,
                   mc_arena_format(
                       &rules->arena,
                       "The view has errors (%zu in the parts used); 'mvdcert lint' lists them.",
                       count));
}

static void note_official_file(mvdcert_rules *rules)
{
    if (!*rules->view.bundled_view)
        return;
    size_t required = 0;
    for (size_t i = 0; i < rules->concepts.count; i++) {
        bool is_required = false;
        MC_EACH (exchange, &rules->exchanges)
            is_required |= exchange->levels[i] == MVDCERT_LEVEL_REQUIRED;
        required += is_required;
    }
    MC_PUSH_IN(&rules->arena, &rules->notes,
               mc_arena_format(&rules->arena,
                               "This official file requires only %zu of its %zu concepts; most of "
                               "the view's demands stand in its prose. --view %s tests those, and "
                               "only that earns a product certificate.",
                               required, rules->concepts.count, rules->view.bundled_view));
}

static mvdcert_status compile(void *context)
{
    const compile_job *job = context;
    mvdcert_rules *rules = job->rules;
    const mvdcert_view *view = job->view;
    mc_arena_share_job(&rules->arena, job->diagnostics->arena);
    rules->view = mc_copy_view_info(&rules->arena, view->info);
    rules->all_rows = view->all_rows;
    rules->any_schema = view->any_schema;
    rules->normative = view->document.normative;
    if (job->fit >= MC_FIT_NEAREST)
        rules->doubt = mc_arena_format(&rules->arena,
                                       "the view is written for %s and was applied to %s by names",
                                       view->info.schema, rules->schema->name);
    if (view->ids) {
        mc_ids_compile(rules, view->ids, job->diagnostics);
    } else {
        const mc_applied_templates sub_templates =
            mc_compile_document(rules, &view->document, job->diagnostics, job->thorough);
        rules->scope = mc_view_scope(&rules->arena, &view->document, &sub_templates, rules->schema);
    }
    if (view->subset)
        mc_scope_take_subset(rules->scope, view->subset);
    note_official_file(rules);
    note_faults(job);
    return MVDCERT_OK;
}

mvdcert_status mc_view_compile(mvdcert_rules **rules, const mvdcert_view *view,
                               const mvdcert_schema *schema, mc_diagnostics *diagnostics,
                               bool thorough, mvdcert_error *error)
{
    *rules = NULL;
    /* An IDS is meant to be applied by names, and only warns of another schema. */
    const bool bound_to_schemas = *view->info.schema && !view->ids;
    const mc_schema_fit fit =
        bound_to_schemas ? mc_schema_fit_of_view(schema->name, view->info.schema) : MC_FIT_EXACT;
    if (fit == MC_FIT_NONE && !view->any_schema && !mc_is_fallback_view(view->info.path))
        return mc_fail(
            error, MVDCERT_ERROR_SCHEMA, view->info.path, 0,
            "the view is for %s, but the model is %s; --view auto picks a view that suits it, and "
            "--any-schema applies this one by names, at best as incomplete",
            view->info.schema, schema->name);
    compile_job job = {mc_rules_new(schema), view, diagnostics, thorough, fit};
    if (!job.rules)
        return mc_fail_memory(error);
    const mvdcert_status status = mc_arena_run(diagnostics->arena, compile, &job, error);
    job.rules->arena.escape = NULL;
    if (status == MVDCERT_OK)
        *rules = job.rules;
    else
        mvdcert_rules_free(job.rules);
    return status;
}

mvdcert_status mvdcert_view_compile(mvdcert_rules **rules, const mvdcert_view *view,
                                    const mvdcert_schema *schema, mvdcert_error *error)
{
    mc_arena scratch = {0};
    mc_diagnostics diagnostics = {.arena = &scratch, .path = view->info.path};
    const mvdcert_status status = mc_view_compile(rules, view, schema, &diagnostics, false, error);
    mc_arena_free(&scratch);
    return status;
}

mvdcert_status mc_view_own_schema(const mvdcert_schema **schema, const mvdcert_view *view,
                                  mvdcert_catalogue *catalogue, mvdcert_error *error)
{
    const char *identifier = *view->info.schema ? view->info.schema : "IFC4";
    mc_schema_fit best = MC_FIT_NONE;
    for (const mvdcert_schema *each = mc_builtin_schemas; each->name; each++) {
        const mc_schema_fit fit =
            *view->info.schema ? mc_schema_fit_of_view(each->name, view->info.schema) : MC_FIT_NONE;
        if (fit < best) {
            best = fit;
            identifier = each->name;
        }
    }
    return mvdcert_catalogue_find(schema, catalogue, identifier, error);
}
