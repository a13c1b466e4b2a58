#include "engine/check/selection.h"
#include "engine/graph/phrase.h"
#include "engine/graph/reasons/diagnose.h"
#include "engine/graph/reasons/trace.h"
#include "engine/graph/run/count.h"
#include "engine/graph/run/evaluate.h"
#include "engine/model/access.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct explain_job {
    const mvdcert_model *model;
    const mvdcert_rules *rules;
    const char *instance_name, *concept_name;
    mvdcert_error *error;
    mc_instance instance;
    mc_arena arena;
    mc_evaluator evaluator;
    mc_outline outline;
    mc_text text;
} explain_job;

static mc_instance find_by_global_id(explain_job *job)
{
    const mc_instances rooted = mc_named_extent(job->model, "IfcRoot");
    mc_instance first = MC_NO_INSTANCE;
    for (size_t i = 0; i < rooted.count; i++) {
        const mc_value id = mc_model_attribute(job->model, rooted.items[i], 0);
        if (id.kind == MC_VALUE_STRING && rooted.items[i] < first &&
            mc_slice_equal(id.text, mc_slice_of(job->instance_name)))
            first = rooted.items[i];
    }
    return first;
}

static mvdcert_status find_instance(explain_job *job)
{
    const char *name = job->instance_name;
    const char *digits = name + (*name == '#');
    job->instance = find_by_global_id(job);
    if (job->instance == MC_NO_INSTANCE && *digits && !digits[strspn(digits, "0123456789")])
        job->instance = mc_model_find(job->model, strtoull(digits, NULL, 10));
    if (job->instance != MC_NO_INSTANCE)
        return MVDCERT_OK;
    return mc_fail(job->error, MVDCERT_ERROR_USAGE, mc_model_info(job->model)->path, 0,
                   "no instance has the number or GlobalId '%s'", name);
}

static mc_outline *add_heading(explain_job *job, const mc_compiled_concept *concept,
                               const char *outcome, const char *reason)
{
    return mc_outline_add(&job->arena, &job->outline, "%s / %s: %s%s%s", concept->info.entity,
                          concept->info.name, outcome, *reason ? ": " : "", reason);
}

static void explain_named_check(explain_job *job, const mc_compiled_concept *concept,
                                mc_check_run *run)
{
    mc_text reason = {.arena = &job->arena};
    const mvdcert_outcome outcome = concept->check->judge(run, job->instance, &reason);
    mc_outline *heading =
        add_heading(job, concept, mvdcert_outcome_name(outcome), mc_text_string(&reason));
    if (outcome != MVDCERT_PASS && *concept->info.instructions)
        mc_outline_add(&job->arena, heading, "the view says: %s", concept->info.instructions);
    mc_outline_add(&job->arena, heading, "by the named check %s", concept->check->name);
}

static mc_outline *add_outcome(explain_job *job, const mc_compiled_concept *concept)
{
    mc_evaluator *evaluator = &job->evaluator;
    const mc_truth truth = mc_evaluate(evaluator, concept->rule);
    if (truth == MC_UNDECIDED || !concept->info.evaluable)
        return add_heading(job, concept, "not evaluable",
                           concept->info.evaluable ? evaluator->problem : concept->info.problem);
    if (truth == MC_HOLDS)
        return add_heading(job, concept, "pass", "");
    const mc_miss miss = mc_diagnose(evaluator, &job->arena, concept->rule);
    mc_outline *heading = add_heading(job, concept, truth == MC_WRONG ? "wrong" : "absent",
                                      mc_miss_reason(&job->arena, &miss));
    const char *const message = miss.message ? miss.message : concept->info.instructions;
    if (*message)
        mc_outline_add(&job->arena, heading, "the view says: %s", message);
    return heading;
}

static void explain_concept(explain_job *job, const mc_compiled_concept *concept)
{
    mc_evaluator *evaluator = &job->evaluator;
    mc_count count = {.concept = concept};
    const mc_instances applicable =
        mc_needs_all_instances(concept) ? mc_count_prepare(&count, evaluator) : (mc_instances){0};
    bool is_selected = !concept->selector;
    MC_EACH (instance, &applicable)
        is_selected |= *instance == job->instance;
    mc_count_finish(&count, evaluator);
    const char *undecided = count.undecided.problem;
    mc_evaluator_reset_budget(evaluator);
    mc_evaluator_set_instance(evaluator, job->instance);
    const mc_truth applies = concept->applies ? mc_evaluate(evaluator, concept->applies) : MC_HOLDS;
    if (applies != MC_HOLDS) {
        const char *outcome = applies == MC_UNDECIDED ? "not evaluable" : "not applicable";
        mc_trace(add_heading(job, concept, outcome, ""), evaluator, NULL, concept->applies);
    } else if (!is_selected) {
        mc_outline_add(&job->arena, add_heading(job, concept, "not applicable", ""),
                       "the named check %s does not select it", concept->selector->name);
    } else if (concept->check && (count.check || concept->check->splittable) &&
               concept->info.evaluable) {
        explain_named_check(job, concept, mc_count_check(&count, evaluator));
    } else if (!concept->rule || (undecided && concept->collectors.count)) {
        add_heading(job, concept, "not evaluable", undecided ? undecided : concept->info.problem);
    } else {
        mc_outline *heading = add_outcome(job, concept);
        if (concept->applies)
            mc_trace(mc_outline_add(&job->arena, heading, "applicable because"), evaluator, NULL,
                     concept->applies);
        mc_trace(heading, evaluator, concept, concept->rule);
    }
}

static mvdcert_status explain(void *context)
{
    explain_job *job = context;
    mc_selection selection = {0};
    MC_TRY(mc_select(&selection, &job->arena, job->rules,
                     &(mvdcert_check_options){.concept_name = job->concept_name}, job->error));
    MC_TRY(find_instance(job));
    mc_evaluator_init(&job->evaluator, &job->arena, job->rules, job->model);
    mc_outline *title = mc_outline_add(&job->arena, &job->outline, "%s, line %" PRIu64,
                                       mc_phrase_instance(&job->arena, job->model, job->instance),
                                       mc_model_line(job->model, job->instance));
    const mc_type_id entity = mc_model_type(job->model, job->instance);
    MC_EACH (index, &selection.concepts) {
        const mc_compiled_concept *concept = &job->rules->concepts.items[*index];
        if (mc_concept_covers(job->rules->schema, concept, entity))
            explain_concept(job, concept);
    }
    if (job->outline.children.count == 1)
        mc_outline_add(&job->arena, title, "not applicable: no concept%s is for %s",
                       job->concept_name ? " of that name" : "",
                       mc_entity_name(job->model, job->instance));
    mc_outline_draw(&job->text, &job->arena, &job->outline);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_explain(char **text, const mvdcert_model *model, const mvdcert_rules *rules,
                               const char *instance, const char *concept_name, mvdcert_error *error)
{
    *text = NULL;
    MC_TRY(mc_rules_fit_model(rules, model, error));
    explain_job job = {.model = model,
                       .rules = rules,
                       .instance_name = instance,
                       .concept_name = concept_name,
                       .error = error};
    const mvdcert_status status = mc_arena_run(&job.arena, explain, &job, error);
    mc_evaluator_free(&job.evaluator);
    mc_arena_free(&job.arena);
    return mc_text_finish(text, NULL, &job.text, status, error);
}
