#include "engine/graph/tally.h"

#include "engine/graph/diagnose.h"
#include "engine/graph/evaluate.h"
#include "engine/graph/phrase.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct candidate {
    uint64_t id;
    mc_instance instance;
    mvdcert_outcome outcome;
} candidate;

/* The instances with the lowest numbers. It is cut back whenever it has doubled. */
typedef struct shortlist {
    MC_VECTOR(candidate) candidates;
    bool full;
} shortlist;

typedef struct concept_run {
    mc_tally *tally;
    mc_tally_worker *worker;
    const mc_compiled_concept *concept;
    mc_check_run check;
    shortlist failures, passes;
    const char *undecided;
} concept_run;

static mc_truth evaluate_on(mc_evaluator *evaluator, const mc_node *node, mc_instance instance,
                            const char **undecided)
{
    mc_evaluator_focus(evaluator, instance);
    const mc_truth truth = mc_evaluate(evaluator, node);
    if (truth == MC_UNDECIDED && !*undecided)
        *undecided = evaluator->problem;
    /* A problem that made no difference must not be blamed for a later instance. */
    if (!*undecided && !evaluator->halted)
        evaluator->problem = NULL;
    return truth;
}

static mc_instances population_of(mc_evaluator *evaluator, const mc_compiled_concept *concept)
{
    const mvdcert_model *model = evaluator->model;
    if (concept->entity != MC_NO_TYPE)
        return mc_model_extent(model, concept->entity);
    MC_VECTOR(mc_instance) all = {0};
    const mc_type_id count = concept->entities ? evaluator->rules->schema->entity_count : 0;
    for (mc_type_id entity = 0; entity < count; entity++) {
        const size_t own =
            mc_bit(concept->entities, entity) ? mc_model_population(model, entity) : 0;
        if (own == 0)
            continue;
        MC_RESERVE_IN(evaluator->arena, &all, own);
        memcpy(all.items + all.count, mc_model_extent(model, entity).items,
               own * sizeof *all.items);
        all.count += own;
    }
    return (mc_instances){all.items, all.count};
}

static mc_instances select_applicable(mc_evaluator *evaluator, const mc_compiled_concept *concept,
                                      const char **undecided)
{
    const mc_instances extent = population_of(evaluator, concept);
    if (!concept->applies)
        return extent;
    MC_VECTOR(mc_instance) selected = {0};
    for (size_t i = 0; i < extent.count; i++)
        if (evaluate_on(evaluator, concept->applies, extent.items[i], undecided) == MC_HOLDS)
            MC_PUSH_IN(evaluator->arena, &selected, extent.items[i]);
    return (mc_instances){selected.items, selected.count};
}

/* An undecided collector leaves its census short, and so every answer that rests on it open. */
static void fill_censuses(mc_evaluator *evaluator, const mc_nodes *collectors,
                          mc_instances instances, const char **undecided)
{
    MC_EACH (collector, collectors)
        for (size_t i = 0; i < instances.count; i++)
            evaluate_on(evaluator, *collector, instances.items[i], undecided);
}

mc_instances mc_prepare_concept(mc_evaluator *evaluator, const mc_compiled_concept *concept,
                                const char **undecided)
{
    mc_evaluator_refuel(evaluator);
    if (concept->applicability_collectors.count)
        fill_censuses(evaluator, &concept->applicability_collectors,
                      mc_model_extent(evaluator->model, concept->entity), undecided);
    const mc_instances applicable = select_applicable(evaluator, concept, undecided);
    fill_censuses(evaluator, &concept->collectors, applicable, undecided);
    return applicable;
}

static int by_number(const void *a, const void *b)
{
    const uint64_t first = ((const candidate *)a)->id;
    const uint64_t second = ((const candidate *)b)->id;
    return (first > second) - (first < second);
}

static void cut_back(shortlist *list, uint64_t most)
{
    if (list->candidates.count)
        qsort(list->candidates.items, list->candidates.count, sizeof(candidate), by_number);
    list->full = list->candidates.count >= most;
    if (list->full)
        list->candidates.count = most;
}

static void offer(concept_run *run, shortlist *list, candidate offered)
{
    mc_evaluator *evaluator = &run->worker->evaluator;
    const uint64_t most = run->worker->max_examples;
    offered.id = mc_model_id(evaluator->model, offered.instance);
    if (list->full && offered.id > list->candidates.items[most - 1].id)
        return;
    MC_PUSH_IN(evaluator->arena, &list->candidates, offered);
    if (list->candidates.count / 2 >= most)
        cut_back(list, most);
}

static bool judge(mvdcert_outcome *outcome, concept_run *run, mc_instance instance)
{
    if (run->concept->check) {
        *outcome = run->concept->check->judge(&run->check, instance, NULL);
        return true;
    }
    const mc_truth truth =
        evaluate_on(&run->worker->evaluator, run->concept->rule, instance, &run->undecided);
    *outcome = truth == MC_WRONG ? MVDCERT_WRONG : MVDCERT_ABSENT;
    if (truth == MC_HOLDS)
        *outcome = MVDCERT_PASS;
    return truth != MC_UNDECIDED;
}

static void count_outcomes(concept_run *run, bool keep_passes)
{
    mvdcert_concept *info = &run->tally->info;
    uint64_t *const counts[] = {&info->passed, &info->absent, &info->wrong};
    for (size_t i = 0; i < run->check.applicable.count; i++) {
        candidate judged = {.instance = run->check.applicable.items[i]};
        if (!judge(&judged.outcome, run, judged.instance))
            continue;
        ++*counts[judged.outcome];
        if (judged.outcome != MVDCERT_PASS)
            offer(run, &run->failures, judged);
        else if (keep_passes)
            offer(run, &run->passes, judged);
    }
}

static void count_outcomes_and_rows(concept_run *run, bool keep_passes)
{
    mc_evaluator *evaluator = &run->worker->evaluator;
    const size_t count = run->concept->rows.count;
    uint64_t *matches = MC_NEW_ARRAY(evaluator->arena, uint64_t, count);
    evaluator->row_matches = matches;
    count_outcomes(run, keep_passes);
    evaluator->row_matches = NULL;
    mvdcert_row *rows = MC_NEW_ARRAY(run->worker->keep, mvdcert_row, count);
    for (size_t i = 0; i < count; i++)
        rows[i] = (mvdcert_row){mc_arena_string(run->worker->keep, run->concept->rows.items[i]),
                                matches[i]};
    run->tally->rows = rows;
    run->tally->info.row_count = count;
}

static void give_reason(mvdcert_example *example, concept_run *run, mc_instance instance)
{
    mc_tally_worker *worker = run->worker;
    if (example->outcome == MVDCERT_PASS) {
        const bool none_allowed = run->concept->bounded && run->concept->max == 0;
        example->reason = none_allowed ? "no such instance is allowed" : "the concept holds for it";
    } else if (run->concept->check) {
        mc_text reason = {.arena = worker->scratch};
        run->concept->check->judge(&run->check, instance, &reason);
        example->reason = reason.data;
    } else {
        mc_evaluator_refuel(&worker->evaluator);
        mc_evaluator_focus(&worker->evaluator, instance);
        const mc_miss miss = mc_diagnose(&worker->evaluator, worker->scratch, run->concept->rule);
        example->reason = mc_miss_reason(worker->scratch, &miss);
        example->message = miss.message;
    }
}

static mvdcert_example describe(concept_run *run, candidate kept)
{
    mc_tally_worker *worker = run->worker;
    const mvdcert_model *model = worker->evaluator.model;
    mvdcert_example example = {
        .id = kept.id,
        .line = mc_model_line(model, kept.instance),
        .entity = mc_entity_name(model, kept.instance),
        .global_id = mc_string_attribute(worker->scratch, model, kept.instance, "GlobalId"),
        .name = mc_string_attribute(worker->scratch, model, kept.instance, "Name"),
        .outcome = kept.outcome,
    };
    give_reason(&example, run, kept.instance);
    MC_OWN_STRINGS(worker->keep, &example.entity, &example.global_id, &example.name,
                   &example.reason, &example.message);
    mc_arena_reset(worker->scratch);
    return example;
}

static mvdcert_example *keep_examples(size_t *kept, concept_run *run, shortlist *list)
{
    cut_back(list, run->worker->max_examples);
    *kept = list->candidates.count;
    mvdcert_example *examples = MC_NEW_ARRAY(run->worker->keep, mvdcert_example, *kept);
    for (size_t i = 0; i < *kept; i++)
        examples[i] = describe(run, list->candidates.items[i]);
    return examples;
}

static void check_bounds(concept_run *run)
{
    const mc_compiled_concept *concept = run->concept;
    mvdcert_concept *info = &run->tally->info;
    mc_arena *keep = run->worker->keep;
    info->out_of_bounds = concept->bounded && info->evaluable &&
                          (info->applicable < concept->min || info->applicable > concept->max);
    if (!info->out_of_bounds)
        return;
    const char *message = concept->bounds_message;
    info->problem =
        mc_arena_format(keep, "the file has %" PRIu64 " %s%s, expected %s%s%s", info->applicable,
                        concept->applies ? "applicable " : "", info->entity,
                        mc_phrase_bounds(keep, concept->min, concept->max), message ? ": " : "",
                        message ? message : "");
}

/* A faulty rule that decided nothing leaves the concept evaluable, but only instances show that. */
static void settle_evaluability(concept_run *run)
{
    mvdcert_concept *info = &run->tally->info;
    if (info->evaluable && run->undecided) {
        /* The compiler's problems name their own place. */
        const char *path = run->worker->evaluator.rules->view.path;
        const bool placed = strncmp(run->undecided, path, strlen(path)) == 0;
        info->problem = placed ? mc_arena_string(run->worker->keep, run->undecided)
                               : mc_arena_format(run->worker->keep, "%s:%" PRIu64 ": %s", path,
                                                 run->concept->line, run->undecided);
    }
    if (run->undecided || (*info->problem && info->applicable == 0))
        info->evaluable = false;
}

void mc_tally_concept(mc_tally *tally, mc_tally_worker *worker, const mc_compiled_concept *concept,
                      bool keep_passes)
{
    mc_evaluator *evaluator = &worker->evaluator;
    *tally = (mc_tally){.info = mc_copy_concept_info(worker->keep, concept->info),
                        .bounded = concept->bounded};
    concept_run run = {.tally = tally, .worker = worker, .concept = concept};
    run.check = (mc_check_run){.model = evaluator->model,
                               .prepared = concept->check_arguments,
                               .applicable = mc_prepare_concept(evaluator, concept, &run.undecided),
                               .arena = evaluator->arena};
    tally->info.applicable = run.check.applicable.count;
    const bool census_is_short = run.undecided && concept->collectors.count;
    if (concept->info.evaluable && !census_is_short)
        count_outcomes_and_rows(&run, keep_passes);
    settle_evaluability(&run);
    tally->failures = keep_examples(&tally->info.failure_count, &run, &run.failures);
    tally->passes = keep_examples(&tally->info.pass_count, &run, &run.passes);
    check_bounds(&run);
}
