#include "engine/check/comparison_result.h"

#include "engine/base/extra_options.h"
#include "engine/base/number.h"
#include "engine/base/sha256.h"
#include "engine/check/draw_plans.h"
#include "engine/check/file_layers.h"
#include "engine/check/instance_results.h"
#include "engine/check/verdict.h"
#include "engine/model/access.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct comparison_job {
    mvdcert_result *result;
    const mc_comparison_plan *plan;
    mvdcert_check_options options;
    mvdcert_extra_options extra;
    mvdcert_error *error;
    mc_arena scratch;
    mc_file_layers layers;
    mc_validation reference_validation;
} comparison_job;

/* Findings are sorted by layer, so those of the syntax come first. */
static void keep_syntax_layer_only(mvdcert_result *result)
{
    for (size_t layer = MVDCERT_LAYER_HEADER; layer < MC_LAYER_COUNT; layer++)
        result->layers[layer] = MVDCERT_LAYER_NOT_RUN;
    memcpy(result->summary.layers, result->layers, sizeof result->summary.layers);
    size_t *const count = &result->findings.count;
    while (*count && result->findings.items[*count - 1].layer != MVDCERT_LAYER_SYNTAX)
        --*count;
    result->summary.finding_count = *count;
}

static bool has_code(const mvdcert_finding *finding, const char *const *codes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(finding->code, codes[i]) == 0)
            return true;
    return false;
}

static bool is_readable(const mvdcert_finding *finding)
{
    static const char *const codes[] = {"encoding",          "invalid-escape", "lower-case",
                                        "malformed-real",    "header-record",  "header-field-count",
                                        "missing-semicolon", "missing-keyword"};
    return has_code(finding, codes, MC_COUNT(codes));
}

static bool may_lose_data(const mvdcert_finding *finding)
{
    return finding->layer == MVDCERT_LAYER_SYNTAX && finding->severity == MVDCERT_SEVERITY_ERROR &&
           !is_readable(finding);
}

static void allow_readable_syntax(mvdcert_result *result)
{
    bool has_errors = false;
    MC_EACH (finding, &result->findings) {
        has_errors = has_errors || may_lose_data(finding);
        if (finding->layer == MVDCERT_LAYER_SYNTAX && is_readable(finding))
            finding->severity = MVDCERT_SEVERITY_WARNING;
    }
    if (!has_errors && result->layers[MVDCERT_LAYER_SYNTAX] == MVDCERT_LAYER_FAIL)
        result->layers[MVDCERT_LAYER_SYNTAX] = result->summary.layers[MVDCERT_LAYER_SYNTAX] =
            MVDCERT_LAYER_WARN;
}

static bool is_reference_in_doubt(const comparison_job *job)
{
    const mc_validation *const validation = &job->reference_validation;
    if (!job->plan->allows_readable_syntax)
        return validation->layers[MVDCERT_LAYER_SYNTAX] == MVDCERT_LAYER_FAIL;
    MC_EACH (group, &validation->findings.groups)
        MC_EACH (finding, &(*group)->kept)
            if (may_lose_data(finding))
                return true;
    return false;
}

/* Shapes, styles and histories demand nothing, and most faults of real files are in them. */
static bool may_hold_demands(const mvdcert_model *model, const char *entity)
{
    static const char *const holders[] = {"IfcSpace",
                                          "IfcZone",
                                          "IfcSpaceType",
                                          "IfcRelDefines",
                                          "IfcRelAggregates",
                                          "IfcRelAssignsToGroup",
                                          "IfcRelAssociatesConstraint",
                                          "IfcPropertySet",
                                          "IfcProperty",
                                          "IfcConstraint",
                                          "IfcResourceConstraintRelationship",
                                          "IfcReference",
                                          "IfcTable",
                                          "IfcTableRow",
                                          "IfcTableColumn"};
    const mvdcert_schema *const schema = mvdcert_model_schema(model);
    const mc_type_id type = mc_named_entity(schema, entity);
    for (size_t i = 0; type != MC_NO_TYPE && i < MC_COUNT(holders); i++) {
        const mc_type_id holder = mc_named_entity(schema, holders[i]);
        if (holder != MC_NO_TYPE && mc_is_subtype(schema, type, holder))
            return true;
    }
    return false;
}

/* The first schema finding on the reference that may have cost it a demand, or NULL. */
static const mvdcert_finding *find_hidden_demand(const comparison_job *job)
{
    static const char *const codes[] = {"attribute-count", "wrong-type", "invalid-enumeration",
                                        "dangling-reference", "wrong-reference"};
    MC_EACH (group, &job->reference_validation.findings.groups)
        MC_EACH (finding, &(*group)->kept)
            if (strcmp(finding->code, "unknown-entity") == 0 ||
                (has_code(finding, codes, MC_COUNT(codes)) &&
                 may_hold_demands(job->plan->reference_model, finding->entity)))
                return finding;
    return NULL;
}

static uint64_t count_dangling(const mvdcert_finding *findings, size_t count)
{
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++)
        if (strcmp(findings[i].code, "dangling-reference") == 0 &&
            (!i || findings[i - 1].group != findings[i].group))
            total += findings[i].count;
    return total;
}

static void doubt_lost_records(comparison_job *job, uint64_t dangling)
{
    uint64_t before = 0;
    MC_EACH (group, &job->reference_validation.findings.groups)
        if ((*group)->kept.count && strcmp((*group)->kept.items->code, "dangling-reference") == 0)
            before += (*group)->count;
    if (dangling > before)
        mc_add_doubt(job->result,
                     "the file refers to instances that it lacks, which 'mvdcert validate' lists");
}

static mvdcert_status validate_files(comparison_job *job)
{
    const mc_comparison_plan *const plan = job->plan;
    mvdcert_check_options quick = job->options;
    quick.skip_express_rules = true;
    job->layers = (mc_file_layers){
        .model = plan->model,
        .options = plan->validates_model ? &job->options : &quick,
        .normative = plan->validates_model ? job->extra.normative : MVDCERT_OFF,
    };
    MC_TRY(mc_run_file_layers(job->result, &job->layers, job->error));
    const uint64_t dangling =
        count_dangling(job->result->findings.items, job->result->findings.count);
    if (!plan->validates_model)
        keep_syntax_layer_only(job->result);
    if (plan->allows_readable_syntax)
        allow_readable_syntax(job->result);
    if (!plan->reference_model)
        return MVDCERT_OK;
    MC_TRY(
        mc_validate(&job->reference_validation, plan->reference_model, NULL, &quick, job->error));
    if (plan->needs_whole_model)
        doubt_lost_records(job, dangling);
    if (is_reference_in_doubt(job))
        mc_add_doubt(job->result,
                     mc_arena_format(&job->result->arena,
                                     "the %s has syntax errors, which 'mvdcert validate' lists",
                                     plan->reference.role));
    const mvdcert_finding *const fault =
        plan->needs_sound_reference ? find_hidden_demand(job) : NULL;
    if (fault)
        mc_add_doubt(
            job->result,
            mc_arena_format(
                &job->result->arena,
                "the %s breaks its schema, as on line %" PRIu64
                " (%s), and may ask for more than was read; 'mvdcert validate' lists the faults",
                plan->reference.role, fault->line, fault->code));
    return MVDCERT_OK;
}

/* The hash covers the kind of comparison and its tolerance, so that `diff` notices another one. */
mvdcert_view_info mc_comparison_view(mc_arena *arena, const mc_comparison_plan *plan)
{
    mc_text identity = {.arena = arena};
    mc_text_format(&identity, "%s\n%s\n", plan->view, plan->exchange);
    mc_text_add_real(&identity, plan->reference.tolerance);
    char sha256[MC_SHA256_TEXT_SIZE];
    mc_sha256_in(arena, sha256, mc_slice_of(identity.data));
    return mc_copy_view_info(arena, (mvdcert_view_info){.name = plan->view,
                                                        .description = plan->description,
                                                        .language = "comparison",
                                                        .sha256 = sha256});
}

static void record_view(mvdcert_result *result, const mc_comparison_plan *plan)
{
    const mvdcert_view_info view = mc_comparison_view(&result->arena, plan);
    result->summary.view = mc_arena_copy(&result->arena, &view, sizeof view);
    result->view_has_rules = true;
}

static void record_reference(mvdcert_result *result, const mc_comparison_plan *plan)
{
    mvdcert_reference *const copy = MC_NEW(&result->arena, mvdcert_reference);
    *copy = plan->reference;
    if (plan->reference_model) {
        const mvdcert_model_info *const model = mvdcert_model_describe(plan->reference_model);
        copy->path = model->path;
        copy->sha256 = model->sha256;
        copy->format = model->format;
        copy->schema = model->schema;
        copy->bytes = model->bytes;
    }
    MC_OWN_STRINGS(&result->arena, &copy->role, &copy->path, &copy->sha256, &copy->format,
                   &copy->schema, &copy->statement, &copy->method);
    result->reference = copy;
}

static mc_tally tally_of(mc_arena *arena, const mc_compared_concept *concept, uint64_t max_failures)
{
    mc_tally tally = {.info = mc_copy_concept_info(arena, mc_compared_summary(concept)),
                      .failures = MC_NEW_ARRAY(arena, mvdcert_example, concept->failures.count)};
    for (size_t i = 0; i < concept->failures.count; i++) {
        mvdcert_example *const copy = &tally.failures[i];
        *copy = concept->failures.items[i];
        MC_OWN_STRINGS(arena, &copy->entity, &copy->global_id, &copy->name, &copy->reason,
                       &copy->message);
    }
    if (max_failures && tally.info.failure_count > max_failures)
        tally.info.failure_count = (size_t)max_failures;
    return tally;
}

static void record_outcomes(mvdcert_result *result, const mc_comparison_plan *plan,
                            const mc_file_comparison *comparison)
{
    mc_arena *const arena = &result->arena;
    const size_t count = comparison->concepts.count;
    mc_exchange_result *const exchange = MC_NEW(arena, mc_exchange_result);
    exchange->info =
        mc_copy_exchange_info(arena, (mvdcert_exchange){.name = plan->exchange,
                                                        .description = plan->description,
                                                        .requirement_count = count});
    exchange->requirements = MC_NEW_ARRAY(arena, mvdcert_requirement, count);
    result->concepts = MC_NEW_ARRAY(arena, mc_tally, count);
    for (size_t i = 0; i < count; i++) {
        const mc_compared_concept *const concept = comparison->concepts.items[i];
        result->concepts[i] = tally_of(arena, concept, result->summary.max_failures);
        exchange->requirements[i] =
            (mvdcert_requirement){.concept_index = i, .level = concept->level};
    }
    result->exchanges = exchange;
    result->summary.exchange_count = 1;
    result->summary.concept_count = count;
    MC_EACH (note, &comparison->notes)
        mc_add_note(result, *note);
    MC_EACH (room, &comparison->rooms) {
        mvdcert_room copy = *room;
        MC_OWN_STRINGS(arena, &copy.name, &copy.long_name, &copy.storey, &copy.global_id,
                       &copy.area_source);
        MC_PUSH_IN(arena, &result->rooms, copy);
    }
}

static mvdcert_status run_comparison(void *context)
{
    comparison_job *const job = context;
    mvdcert_result *const result = job->result;
    const mc_comparison_plan *const plan = job->plan;
    mc_record_options(result, &job->options);
    MC_TRY(validate_files(job));
    mc_arena_share_job(&job->scratch, &result->arena);
    const uint64_t max_failures = result->summary.max_failures;
    mc_file_comparison comparison = {
        .arena = &job->scratch,
        .options = &job->options,
        .most_kept = max_failures && !job->extra.keep_instances ? max_failures : UINT64_MAX,
        .keeps_instances = job->extra.keep_instances};
    MC_TRY(plan->compare(&comparison, plan->context, job->error));
    record_view(result, plan);
    record_outcomes(result, plan, &comparison);
    if (comparison.keeps_instances)
        mc_list_compared_results(result, &comparison);
    mc_decide_verdicts(result);
    result->summary.note_count = result->notes.count;
    if (job->extra.plans)
        MC_TRY(mc_draw_plans(result, plan->model, &job->options, job->error));
    const mvdcert_progress *const progress = &job->options.progress;
    if (!mc_model_finish_hash(plan->model, progress) ||
        (plan->reference_model && !mc_model_finish_hash(plan->reference_model, progress)))
        return mc_fail_cancelled(job->error, NULL);
    mc_record_model(result, plan->model);
    record_reference(result, plan);
    return MVDCERT_OK;
}

mvdcert_status mc_run_comparison(mvdcert_result **result, const mc_comparison_plan *plan,
                                 const mvdcert_check_options *options,
                                 const mvdcert_extra_options *extra, mvdcert_error *error)
{
    *result = NULL;
    if (!(plan->reference.tolerance >= 0 && plan->reference.tolerance <= 1))
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                       "the tolerance must be from 0%% to 100%%");
    comparison_job job = {.plan = plan, .error = error};
    if (options)
        job.options = *options;
    MC_TRY(mc_read_extra_options(&job.extra, extra, error));
    job.result = calloc(1, sizeof *job.result);
    if (!job.result)
        return mc_fail_memory(error);
    const mvdcert_status status = mc_arena_run(&job.result->arena, run_comparison, &job, error);
    mc_file_layers_free(&job.layers);
    mc_findings_free(&job.reference_validation.findings);
    mc_arena_free(&job.scratch);
    if (status == MVDCERT_OK)
        *result = job.result;
    else
        mvdcert_result_free(job.result);
    return status;
}

const mvdcert_reference *mvdcert_result_reference(const mvdcert_result *result)
{
    return result->reference;
}

const mvdcert_room *mvdcert_result_room(const mvdcert_result *result, size_t i)
{
    return i < result->rooms.count ? &result->rooms.items[i] : NULL;
}

const char *mvdcert_room_status_name(mvdcert_room_status status)
{
    static const char *const names[] = {"met",     "too-small", "too-large", "not-evaluable",
                                        "missing", "repeated",  "unplanned"};
    return (size_t)status < MC_COUNT(names) ? names[status] : "";
}
