#include "engine/base/extra_options.h"
#include "engine/check/concepts.h"
#include "engine/check/draw_plans.h"
#include "engine/check/file_layers.h"
#include "engine/check/verdict.h"
#include "engine/check/waiving.h"

#include <stdlib.h>

typedef struct check_job {
    mvdcert_result *result;
    const mvdcert_model *model;
    const mvdcert_rules *rules;
    const mvdcert_check_options *options;
    mvdcert_extra_options extra;
    mvdcert_error *error;
    mc_selection selection;
    const mc_waiving *waiving; /* or NULL */
    mc_file_layers layers;
} check_job;

static void record_view(check_job *job)
{
    mvdcert_result *result = job->result;
    const mvdcert_rules *rules = job->rules;
    mvdcert_view_info *info = MC_NEW(&result->arena, mvdcert_view_info);
    *info = mc_copy_view_info(&result->arena, rules->view);
    result->summary.view = info;
    result->summary.all_rows = rules->all_rows;
    result->summary.any_schema = rules->any_schema;
    MC_EACH (concept, &rules->concepts)
        result->view_has_rules |= concept->info.kind == MVDCERT_CONCEPT_RULE;
    MC_EACH (note, &rules->notes)
        mc_add_note(result, *note);
    if (rules->doubt)
        mc_add_doubt(result, rules->doubt);
    if (!job->options->concept_name)
        return;
    result->only_concept = mc_arena_string(&result->arena, job->options->concept_name);
    mc_add_note(result, mc_arena_format(&result->arena,
                                        "Only the concept '%s' was run: the verdicts say nothing "
                                        "of the rest of the view.",
                                        result->only_concept));
}

static mc_exchange_result list_requirements(check_job *job, const mc_compiled_exchange *exchange)
{
    mc_arena *arena = &job->result->arena;
    MC_VECTOR(mvdcert_requirement) requirements = {0};
    for (size_t i = 0; i < job->selection.concepts.count; i++) {
        const mvdcert_level level = exchange->levels[job->selection.concepts.items[i]];
        if (level != MVDCERT_LEVEL_NONE)
            MC_PUSH_IN(arena, &requirements,
                       (mvdcert_requirement){.concept_index = i, .level = level});
    }
    mc_exchange_result listed = {mc_copy_exchange_info(arena, exchange->info),
                                 .requirements = requirements.items};
    listed.info.requirement_count = requirements.count;
    return listed;
}

static mvdcert_status judge_against_view(check_job *job)
{
    mvdcert_result *result = job->result;
    record_view(job);
    if (job->rules->scope && !job->options->concept_name)
        result->outsiders.count =
            mc_scope_outsiders(&result->outsiders.items, &result->arena, job->rules->scope,
                               job->model, result->summary.max_failures);
    mc_waive_outsiders(result, job->waiving);
    const mc_concept_options options = {job->options, job->waiving, job->extra.keep_instances};
    MC_TRY(mc_run_concepts(result, job->model, job->rules, &job->selection, &options, job->error));
    const size_t count = job->selection.exchanges.count;
    result->exchanges = MC_NEW_ARRAY(&result->arena, mc_exchange_result, count);
    for (size_t i = 0; i < count; i++)
        result->exchanges[i] = list_requirements(job, job->selection.exchanges.items[i]);
    result->summary.exchange_count = count;
    return MVDCERT_OK;
}

static mvdcert_status run_check(void *context)
{
    check_job *job = context;
    mvdcert_result *result = job->result;
    mc_record_options(result, job->options);
    if (job->extra.view_note)
        mc_add_note(result, job->extra.view_note);
    if (job->rules)
        MC_TRY(mc_select(&job->selection, &result->arena, job->rules, job->options, job->error));
    job->waiving = mc_start_waiving(result, job->extra.waivers, job->model, job->rules);
    job->layers = (mc_file_layers){.model = job->model,
                                   .rules = job->rules,
                                   .options = job->options,
                                   .normative = job->extra.normative,
                                   .waiving = job->waiving};
    MC_TRY(mc_run_file_layers(result, &job->layers, job->error));
    if (job->rules)
        MC_TRY(judge_against_view(job));
    mc_finish_waiving(result, job->waiving, job->rules);
    mc_decide_verdicts(result);
    result->summary.note_count = result->notes.count;
    result->summary.outsider_count = result->outsiders.count;
    if (job->extra.plans)
        MC_TRY(mc_draw_plans(result, job->model, job->options, job->error));
    /* The model's hash is computed on another thread during the check, so it is awaited last. */
    if (!mc_model_finish_hash(job->model, &job->options->progress))
        return mc_fail_cancelled(job->error, NULL);
    mc_record_model(result, job->model);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_check_with(mvdcert_result **result, const mvdcert_model *model,
                                  const mvdcert_rules *rules, const mvdcert_check_options *options,
                                  const mvdcert_extra_options *extra, mvdcert_error *error)
{
    *result = NULL;
    MC_TRY(mc_rules_fit_model(rules, model, error));
    const mvdcert_check_options defaults = {0};
    check_job job = {
        .model = model, .rules = rules, .options = options ? options : &defaults, .error = error};
    MC_TRY(mc_read_extra_options(&job.extra, extra, error));
    job.result = calloc(1, sizeof *job.result);
    if (!job.result)
        return mc_fail_memory(error);
    const mvdcert_status status = mc_arena_run(&job.result->arena, run_check, &job, error);
    mc_file_layers_free(&job.layers);
    if (status == MVDCERT_OK)
        *result = job.result;
    else
        mvdcert_result_free(job.result);
    return status;
}

mvdcert_status mvdcert_check(mvdcert_result **result, const mvdcert_model *model,
                             const mvdcert_rules *rules, const mvdcert_check_options *options,
                             mvdcert_error *error)
{
    MC_TRY(mvdcert_check_with(result, model, rules, options, NULL, error));
    /* A program written for release 1.0 may index an array of MVDCERT_LAYER_COUNT by a finding's
     * layer. Findings are sorted by layer, so those that it does not know are the last. */
    size_t *count = &(*result)->summary.finding_count;
    while (*count && (*result)->findings.items[*count - 1].layer >= MVDCERT_LAYER_COUNT)
        --*count;
    return MVDCERT_OK;
}
