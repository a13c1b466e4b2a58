#include "engine/graph/reasons/tally.h"

#include "engine/graph/phrase.h"
#include "engine/graph/reasons/diagnose.h"
#include "engine/graph/reasons/left_out.h"

#include <inttypes.h>

static void give_reason(mvdcert_example *example, mc_tally_worker *worker, mc_count *count,
                        mc_instance instance)
{
    const mc_compiled_concept *concept = count->concept;
    if (example->outcome == MVDCERT_PASS) {
        const bool none_allowed = concept->bounded && concept->max == 0;
        example->reason = none_allowed ? "no such instance is allowed" : "the concept holds for it";
    } else if (concept->check) {
        mc_text reason = {.arena = worker->scratch};
        concept->check->judge(mc_count_check(count, &worker->evaluator), instance, &reason);
        example->reason = reason.data;
    } else {
        mc_evaluator_reset_budget(&worker->evaluator);
        mc_evaluator_set_instance(&worker->evaluator, instance);
        const mc_miss miss = mc_diagnose(&worker->evaluator, worker->scratch, concept->rule);
        example->reason = mc_miss_reason(worker->scratch, &miss);
        example->message = miss.message;
    }
}

static mvdcert_example describe(mc_tally_worker *worker, mc_count *count, mc_candidate kept)
{
    const mvdcert_model *model = worker->evaluator.model;
    mvdcert_example example = {
        .id = kept.id,
        .line = mc_model_line(model, kept.instance),
        .entity = mc_entity_name(model, kept.instance),
        .global_id = mc_string_attribute(worker->scratch, model, kept.instance, "GlobalId"),
        .name = mc_string_attribute(worker->scratch, model, kept.instance, "Name"),
        .outcome = kept.outcome,
        .waiver = kept.waiver,
    };
    give_reason(&example, worker, count, kept.instance);
    MC_OWN_STRINGS(worker->keep, &example.entity, &example.global_id, &example.name,
                   &example.reason, &example.message);
    mc_arena_reset(worker->scratch);
    return example;
}

static mvdcert_example *describe_all(mc_tally_worker *worker, mc_count *count,
                                     const mc_lowest_instances *list)
{
    mvdcert_example *examples = MC_NEW_ARRAY(worker->keep, mvdcert_example, list->candidates.count);
    for (size_t i = 0; i < list->candidates.count; i++)
        examples[i] = describe(worker, count, list->candidates.items[i]);
    return examples;
}

static mvdcert_row *rows_of(mc_arena *keep, const mc_count *count)
{
    mvdcert_row *rows = MC_NEW_ARRAY(keep, mvdcert_row, count->concept->rows.count);
    for (size_t i = 0; i < count->concept->rows.count; i++)
        rows[i] = (mvdcert_row){mc_arena_string(keep, count->concept->rows.items[i]),
                                count->row_matches ? count->row_matches[i] : 0};
    return rows;
}

/* A concept with a faulty rule is evaluable if it has instances and that rule decided none. */
static void decide_evaluability(mvdcert_concept *info, const mc_tally_worker *worker,
                                const mc_count *count)
{
    const char *undecided = count->undecided.problem;
    if (info->evaluable && undecided) {
        /* A problem from the compiler already starts with file and line. */
        const char *path = worker->evaluator.rules->view.path;
        const bool placed =
            strncmp(undecided, path, strlen(path)) == 0 && undecided[strlen(path)] == ':';
        info->problem = placed ? mc_arena_string(worker->keep, undecided)
                               : mc_arena_format(worker->keep, "%s:%" PRIu64 ": %s", path,
                                                 count->concept->line, undecided);
    }
    if (undecided || (*info->problem && info->applicable == 0))
        info->evaluable = false;
}

static void check_bounds(mvdcert_concept *info, mc_tally_worker *worker,
                         const mc_compiled_concept *concept)
{
    mc_arena *keep = worker->keep;
    info->out_of_bounds = concept->bounded && info->evaluable &&
                          (info->applicable < concept->min || info->applicable > concept->max);
    if (!info->out_of_bounds)
        return;
    const char *message = concept->bounds_message;
    if (concept->entities && info->applicable < concept->min)
        message = mc_why_left_out(&worker->evaluator, worker->scratch, concept);
    info->problem =
        mc_arena_format(keep, "the file has %" PRIu64 " %s%s, expected %s%s%s", info->applicable,
                        concept->applies || concept->selector ? "applicable " : "", info->entity,
                        mc_phrase_bounds(keep, concept->min, concept->max), message ? ": " : "",
                        message ? message : "");
}

/* An optional specification whose applicability misses its target fails nothing, so the user would
 * not notice it without a note. */
static const char *note_if_all_left_out(mc_tally_worker *worker, const mvdcert_concept *info,
                                        const mc_compiled_concept *concept)
{
    if (!concept->entities || concept->bounded || !info->evaluable || info->applicable)
        return NULL;
    const char *why = mc_why_left_out(&worker->evaluator, worker->scratch, concept);
    return why ? mc_arena_format(worker->keep, "Nothing is applicable to '%s': %s.", info->name,
                                 why)
               : NULL;
}

mc_tally mc_tally_of(mc_tally_worker *worker, mc_count *count)
{
    mc_count_finish(count, &worker->evaluator);
    mc_tally tally = {.info = mc_copy_concept_info(worker->keep, count->concept->info),
                      .failures = describe_all(worker, count, &count->failures),
                      .passes = describe_all(worker, count, &count->passes),
                      .rows = rows_of(worker->keep, count),
                      .bounded = count->concept->bounded};
    tally.info.applicable = count->applicable;
    tally.info.passed = count->outcomes[MVDCERT_PASS];
    tally.info.absent = count->outcomes[MVDCERT_ABSENT];
    tally.info.wrong = count->outcomes[MVDCERT_WRONG];
    tally.info.failure_count = count->failures.candidates.count;
    tally.info.pass_count = count->passes.candidates.count;
    tally.info.row_count = count->concept->rows.count;
    decide_evaluability(&tally.info, worker, count);
    check_bounds(&tally.info, worker, count->concept);
    tally.note = note_if_all_left_out(worker, &tally.info, count->concept);
    return tally;
}
