#include "engine/graph/run/count.h"

#include "engine/graph/run/evaluate.h"

#include <stdlib.h>

static int by_number(const void *a, const void *b)
{
    const mc_candidate *first = a, *second = b;
    if (!first->waiver != !second->waiver)
        return first->waiver ? 1 : -1;
    if (first->id != second->id)
        return first->id < second->id ? -1 : 1;
    return (first->instance > second->instance) - (first->instance < second->instance);
}

static void cut_back(mc_lowest_instances *list)
{
    if (list->candidates.count)
        qsort(list->candidates.items, list->candidates.count, sizeof(mc_candidate), by_number);
    list->full = list->candidates.count >= list->most;
    if (list->full)
        list->candidates.count = list->most;
}

static void offer(mc_arena *arena, mc_lowest_instances *list, mc_candidate offered)
{
    if (list->full && offered.id > list->candidates.items[list->most - 1].id)
        return;
    MC_PUSH_IN(arena, &list->candidates, offered);
    if (list->candidates.count / 2 >= list->most)
        cut_back(list);
}

static void add_outcome(mc_count *count, mc_evaluator *evaluator, mc_instance instance,
                        mvdcert_outcome outcome)
{
    mc_lowest_instances *list = outcome == MVDCERT_PASS ? &count->passes : &count->failures;
    count->outcomes[outcome]++;
    if (list->most)
        offer(
            evaluator->arena, list,
            (mc_candidate){mc_model_id(evaluator->model, instance), instance, .outcome = outcome});
}

static void keep_first(mc_first_undecided *doubt, mc_first_undecided another)
{
    if (another.problem && (!doubt->problem || another.rank < doubt->rank))
        *doubt = another;
}

/* Lets the evaluator go on where this count left off. */
static void resume(mc_count *count, mc_evaluator *evaluator)
{
    const size_t rows = count->concept->rows.count;
    if (rows && !count->row_matches)
        count->row_matches = MC_NEW_ARRAY(evaluator->arena, uint64_t, rows);
    mc_evaluator_reset_budget(evaluator);
    evaluator->steps_left -= count->steps;
    evaluator->row_matches = count->row_matches;
    if (count->halted.problem)
        mc_halt(evaluator, count->halted.problem);
}

static void pause_count(mc_count *count, mc_evaluator *evaluator)
{
    count->steps = mc_evaluator_step_budget(evaluator) - evaluator->steps_left;
    evaluator->row_matches = NULL;
}

/* The instance must be bound in slot 0. */
static mc_truth evaluate_for(mc_count *count, mc_evaluator *evaluator, const mc_node *node)
{
    evaluator->problem = NULL;
    const mc_truth truth = mc_evaluate(evaluator, node);
    if (truth == MC_UNDECIDED || evaluator->halted) {
        const mc_value *instance = &evaluator->slots[0].value;
        const mc_first_undecided doubt = {evaluator->problem ? evaluator->problem
                                                             : "the rule could not be decided",
                                          (uint64_t)instance->type << 32 | instance->instance};
        keep_first(evaluator->halted ? &count->halted : &count->undecided, doubt);
    }
    return truth;
}

static bool applies(mc_count *count, mc_evaluator *evaluator, mc_instance instance)
{
    const mc_node *condition = count->concept->applies;
    mc_evaluator_set_instance(evaluator, instance);
    if (!condition)
        return true;
    /* Only the rule's table rows are counted, not those of the applicability. */
    evaluator->row_matches = NULL;
    const mc_truth truth = evaluate_for(count, evaluator, condition);
    evaluator->row_matches = count->row_matches;
    return truth == MC_HOLDS;
}

mc_check_run *mc_count_check(mc_count *count, mc_evaluator *evaluator)
{
    if (!count->check) {
        count->check = MC_NEW(evaluator->arena, mc_check_run);
        *count->check = (mc_check_run){evaluator->model, count->concept->check_arguments,
                                       .arena = evaluator->arena};
    }
    return count->check;
}

static void judge(mc_count *count, mc_evaluator *evaluator, mc_instance instance)
{
    static const mvdcert_outcome outcomes[] = {[MC_UNSELECTED] = MVDCERT_ABSENT,
                                               [MC_ABSENT] = MVDCERT_ABSENT,
                                               [MC_WRONG] = MVDCERT_WRONG,
                                               [MC_HOLDS] = MVDCERT_PASS};
    const mc_named_check *const check = count->concept->check;
    if (check) {
        add_outcome(count, evaluator, instance,
                    check->judge(mc_count_check(count, evaluator), instance, NULL));
        return;
    }
    const mc_truth truth = evaluate_for(count, evaluator, count->concept->rule);
    if (truth != MC_UNDECIDED)
        add_outcome(count, evaluator, instance, outcomes[truth]);
}

void mc_count_share(mc_count *count, mc_evaluator *evaluator, mc_instances instances)
{
    resume(count, evaluator);
    for (size_t i = 0; i < instances.count; i++) {
        if (!applies(count, evaluator, instances.items[i]))
            continue;
        count->applicable++;
        if (count->concept->info.evaluable)
            judge(count, evaluator, instances.items[i]);
    }
    pause_count(count, evaluator);
}

static void fill_censuses(mc_count *count, mc_evaluator *evaluator, const mc_nodes *collectors,
                          mc_instances instances)
{
    MC_EACH (collector, collectors) {
        for (size_t i = 0; i < instances.count; i++) {
            mc_model_prefetch(evaluator->model, instances, i);
            mc_evaluator_set_instance(evaluator, instances.items[i]);
            evaluate_for(count, evaluator, *collector);
        }
    }
}

/* The concepts of a root follow each other and share its selector, so one result is remembered. */
static mc_instances run_selector(const mc_compiled_concept *concept, mc_evaluator *evaluator,
                                 mc_instances instances)
{
    const mc_compiled_concept *const last = evaluator->selecting;
    if (last && last->selector == concept->selector && last->entity == concept->entity &&
        last->selector_arguments == concept->selector_arguments)
        return evaluator->selected;
    mc_check_run run = {evaluator->model, concept->selector_arguments, instances, evaluator->arena,
                        NULL};
    MC_VECTOR(mc_instance) selected = {0};
    MC_EACH (instance, &instances)
        if (concept->selector->judge(&run, *instance, NULL) == MVDCERT_PASS)
            MC_PUSH_IN(evaluator->arena, &selected, *instance);
    evaluator->selecting = concept;
    return evaluator->selected = (mc_instances){selected.items, selected.count};
}

mc_instances mc_count_prepare(mc_count *count, mc_evaluator *evaluator)
{
    const mc_compiled_concept *concept = count->concept;
    mc_instances instances = {0};
    if (concept->entity != MC_NO_TYPE)
        instances = mc_model_extent(evaluator->model, concept->entity);
    resume(count, evaluator);
    fill_censuses(count, evaluator, &concept->applicability_collectors, instances);
    if (concept->selector)
        instances = run_selector(concept, evaluator, instances);
    if (concept->applies) {
        MC_VECTOR(mc_instance) selected = {0};
        for (size_t i = 0; i < instances.count; i++)
            if (applies(count, evaluator, instances.items[i]))
                MC_PUSH_IN(evaluator->arena, &selected, instances.items[i]);
        instances = (mc_instances){selected.items, selected.count};
    }
    fill_censuses(count, evaluator, &concept->collectors, instances);
    pause_count(count, evaluator);
    if (concept->check && !concept->check->splittable)
        mc_count_check(count, evaluator)->applicable = instances;
    return instances;
}

void mc_count_all(mc_count *count, mc_evaluator *evaluator)
{
    const mc_compiled_concept *concept = count->concept;
    const mc_instances instances = mc_count_prepare(count, evaluator);
    count->applicable = instances.count;
    /* If a census is incomplete, no [Unique] answer can be trusted. */
    if (!concept->info.evaluable || (count->undecided.problem && concept->collectors.count))
        return;
    resume(count, evaluator);
    for (size_t i = 0; i < instances.count; i++) {
        const mc_instance instance = instances.items[i];
        mc_model_prefetch(evaluator->model, instances, i);
        mc_evaluator_set_instance(evaluator, instance);
        judge(count, evaluator, instance);
    }
    pause_count(count, evaluator);
}

void mc_count_merge(mc_count *into, mc_evaluator *evaluator, const mc_count *from)
{
    into->applicable += from->applicable;
    into->steps += from->steps;
    for (size_t i = 0; i < MC_COUNT(into->outcomes); i++)
        into->outcomes[i] += from->outcomes[i];
    if (from->row_matches && !into->row_matches)
        into->row_matches = MC_NEW_ARRAY(evaluator->arena, uint64_t, into->concept->rows.count);
    for (size_t i = 0; from->row_matches && i < into->concept->rows.count; i++)
        into->row_matches[i] += from->row_matches[i];
    MC_EACH (candidate, &from->failures.candidates)
        offer(evaluator->arena, &into->failures, *candidate);
    MC_EACH (candidate, &from->passes.candidates)
        offer(evaluator->arena, &into->passes, *candidate);
    keep_first(&into->undecided, from->undecided);
    keep_first(&into->halted, from->halted);
}

void mc_count_finish(mc_count *count, const mc_evaluator *evaluator)
{
    if (!count->halted.problem && count->steps > mc_evaluator_step_budget(evaluator))
        count->halted.problem = MC_OUT_OF_STEPS;
    if (count->halted.problem)
        *count = (mc_count){.concept = count->concept,
                            .applicable = count->concept->applies ? 0 : count->applicable,
                            .undecided = count->halted};
    cut_back(&count->failures);
    cut_back(&count->passes);
}
