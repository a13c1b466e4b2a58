#include "engine/check/concepts.h"

#include "engine/base/parallel.h"
#include "engine/check/instance_results.h"
#include "engine/check/waiving.h"

#include <stdatomic.h>

enum { INSTANCES_WORTH_A_THREAD = 5000, INSTANCES_PER_TASK = 1024, INSTANCES_PER_BLOCK = 16 };

typedef MC_VECTOR(size_t) concept_list; /* indexes into the selection */

/* A task runs the concepts of an entity on some of its instances. A task without instances runs one
 * concept that needs all its instances at once. */
typedef struct task {
    mc_instances instances;
    const size_t *concepts;
    size_t concept_count;
} task;

typedef struct worker {
    mc_tally_worker tally;
    mc_arena state, scratch;
    mc_count *counts; /* its share of each selected concept */
    const struct concept_run *run;
    size_t index; /* of the current task or concept */
} worker;

typedef struct concept_run {
    mvdcert_result *result;
    const mvdcert_model *model;
    const mvdcert_rules *rules;
    const mc_selection *selection;
    const mc_concept_options *options;
    mc_judged_instances *judged; /* by concept */
    MC_VECTOR(task) tasks;
    worker *workers;
    unsigned worker_count;
    /* The phase under way. */
    const char *stage;
    size_t step_count;
    void (*step)(worker *self);
    atomic_bool cancelled;
} concept_run;

static const mc_compiled_concept *concept_at(const concept_run *run, size_t selected)
{
    return &run->rules->concepts.items[run->selection->concepts.items[selected]];
}

static mvdcert_level level_in(const concept_run *run, const mc_compiled_exchange *exchange,
                              size_t selected)
{
    return exchange->levels[run->selection->concepts.items[selected]];
}

static uint64_t most_failures(const concept_run *run)
{
    return run->result->summary.max_failures ? run->result->summary.max_failures : UINT64_MAX;
}

static uint64_t most_passes(const concept_run *run, size_t selected)
{
    MC_EACH (exchange, &run->selection->exchanges)
        if (mc_level_forbids(level_in(run, *exchange, selected)))
            return most_failures(run);
    return 0;
}

static bool keeps_instances(const concept_run *run, size_t selected)
{
    for (size_t i = 0; run->options->keep_instances && i < run->selection->exchanges.count; i++)
        if (level_in(run, run->selection->exchanges.items[i], selected) != MVDCERT_LEVEL_NONE)
            return true;
    return false;
}

static bool may_be_waived(const concept_run *run, size_t selected)
{
    const mvdcert_concept *info = &concept_at(run, selected)->info;
    return mc_may_be_waived(run->options->waiving, info->name) ||
           mc_may_be_waived(run->options->waiving, info->uuid);
}

/* Waivers must meet every failure, so such a count keeps all and is cut back afterwards. */
static mc_count empty_count(const concept_run *run, size_t selected)
{
    mc_count count = {.concept = concept_at(run, selected),
                      .failures.most = most_failures(run),
                      .passes.most = most_passes(run, selected)};
    const bool keeps_all = keeps_instances(run, selected);
    if (keeps_all || may_be_waived(run, selected)) {
        count.failures.most = UINT64_MAX;
        count.passes.most = keeps_all || count.passes.most ? UINT64_MAX : 0;
    }
    return count;
}

static mc_concept_waiving waiving_of(const worker *self, size_t selected)
{
    const concept_run *run = self->run;
    mc_concept_waiving job = {run->options->waiving, self->tally.keep,
                              .waived = &run->result->waived_failures[selected]};
    MC_EACH (exchange, &run->selection->exchanges) {
        const mvdcert_level level = level_in(run, *exchange, selected);
        job.bound_fails |= mc_level_binds(level);
        for (mvdcert_outcome outcome = MVDCERT_PASS; outcome <= MVDCERT_WRONG; outcome++)
            job.fails[outcome] |= mc_outcome_fails(outcome, level, run->result->summary.strict);
    }
    return job;
}

static const mc_candidate *copy_candidates(const worker *self, const mc_lowest_instances *list)
{
    const size_t size = list->candidates.count * sizeof *list->candidates.items;
    return size ? mc_arena_copy(self->tally.keep, list->candidates.items, size) : NULL;
}

/* Applies the waivers to a whole count, and puts it into words. */
static void record_count(worker *self, size_t selected, mc_count *count)
{
    const concept_run *run = self->run;
    const mc_concept_waiving waiving = waiving_of(self, selected);
    if (may_be_waived(run, selected)) {
        mc_count_finish(count, &self->tally.evaluator);
        mc_waive_candidates(&waiving, count);
    }
    if (keeps_instances(run, selected)) {
        mc_count_finish(count, &self->tally.evaluator);
        run->judged[selected] = (mc_judged_instances){
            copy_candidates(self, &count->failures), copy_candidates(self, &count->passes),
            count->failures.candidates.count, count->passes.candidates.count};
    } else {
        count->failures.most = most_failures(run);
    }
    count->passes.most = most_passes(run, selected);
    mc_tally *tally = &run->result->concepts[selected];
    *tally = mc_tally_of(&self->tally, count);
    if (tally->info.failure_count > most_failures(run))
        tally->info.failure_count = most_failures(run);
    mc_waive_bound(&waiving, &tally->info);
}

static void plan_entity(concept_run *run, mc_type_id entity)
{
    mc_arena *arena = &run->result->arena;
    const size_t population = mc_model_population(run->model, entity);
    concept_list concepts = {0};
    for (size_t i = 0; population && i < run->selection->concepts.count; i++)
        if (!mc_needs_all_instances(concept_at(run, i)) &&
            mc_concept_covers(run->rules->schema, concept_at(run, i), entity))
            MC_PUSH_IN(arena, &concepts, i);
    for (size_t first = 0; concepts.count && first < population; first += INSTANCES_PER_TASK) {
        const size_t left = population - first;
        const mc_instances share = {mc_model_extent(run->model, entity).items + first,
                                    left < INSTANCES_PER_TASK ? left : INSTANCES_PER_TASK};
        MC_PUSH_IN(arena, &run->tasks, (task){share, concepts.items, concepts.count});
    }
}

/* Concepts that cannot be split take longest, so their tasks go first. */
static void plan(concept_run *run)
{
    mc_arena *arena = &run->result->arena;
    for (size_t i = 0; i < run->selection->concepts.count; i++)
        if (mc_needs_all_instances(concept_at(run, i)))
            MC_PUSH_IN(arena, &run->tasks,
                       (task){.concepts = mc_arena_copy(arena, &i, sizeof i), .concept_count = 1});
    for (mc_type_id entity = 0; entity < run->rules->schema->entity_count; entity++)
        plan_entity(run, entity);
}

static void count_task(worker *self)
{
    const task *work = &self->run->tasks.items[self->index];
    mc_evaluator *evaluator = &self->tally.evaluator;
    if (work->instances.count == 0) {
        mc_count *count = &self->counts[work->concepts[0]];
        mc_count_all(count, evaluator);
        record_count(self, work->concepts[0], count);
    }
    for (size_t first = 0; first < work->instances.count; first += INSTANCES_PER_BLOCK) {
        const size_t left = work->instances.count - first;
        const mc_instances block = {work->instances.items + first,
                                    left < INSTANCES_PER_BLOCK ? left : INSTANCES_PER_BLOCK};
        for (size_t i = 0; i < block.count; i++)
            mc_model_prefetch(evaluator->model, work->instances, first + i);
        for (size_t i = 0; i < work->concept_count; i++)
            mc_count_share(&self->counts[work->concepts[i]], evaluator, block);
    }
}

static void tally_concept(worker *self)
{
    const concept_run *run = self->run;
    mc_count whole = empty_count(run, self->index);
    if (mc_needs_all_instances(whole.concept))
        return;
    for (unsigned i = 0; i < run->worker_count; i++)
        mc_count_merge(&whole, &self->tally.evaluator, &run->workers[i].counts[self->index]);
    record_count(self, self->index, &whole);
}

static mvdcert_status run_step(void *context)
{
    worker *self = context;
    mc_arena_share_job(&self->scratch, &self->state);
    mc_arena_share_job(self->tally.keep, &self->state);
    if (!self->tally.evaluator.model)
        mc_evaluator_init(&self->tally.evaluator, &self->state, self->run->rules, self->run->model);
    self->run->step(self);
    return MVDCERT_OK;
}

static bool run_step_on_worker(void *context, size_t index, unsigned number)
{
    concept_run *run = context;
    if (!mc_report_progress(&run->options->check->progress, run->stage, index, run->step_count)) {
        run->cancelled = true;
        return false;
    }
    worker *self = &run->workers[number];
    self->index = index;
    return mc_arena_run(&self->state, run_step, self, NULL) == MVDCERT_OK;
}

static bool run_phase(concept_run *run, const char *stage, size_t step_count,
                      void (*step)(worker *self))
{
    run->stage = stage;
    run->step_count = step_count;
    run->step = step;
    return mc_parallel_beside(mc_model_hashing(run->model), run->worker_count, step_count,
                              run_step_on_worker, run);
}

static void create_workers(concept_run *run, unsigned count)
{
    mvdcert_result *result = run->result;
    run->workers = MC_NEW_ARRAY(&result->arena, worker, count);
    result->worker_arenas = MC_NEW_ARRAY(&result->arena, mc_arena, count);
    result->worker_count = run->worker_count = count;
    for (unsigned i = 0; i < count; i++) {
        worker *self = &run->workers[i];
        self->run = run;
        self->tally.keep = &result->worker_arenas[i];
        self->tally.scratch = &self->scratch;
        self->counts = MC_NEW_ARRAY(&result->arena, mc_count, run->selection->concepts.count);
        for (size_t k = 0; k < run->selection->concepts.count; k++)
            self->counts[k] = empty_count(run, k);
    }
}

mvdcert_status mc_run_concepts(mvdcert_result *result, const mvdcert_model *model,
                               const mvdcert_rules *rules, const mc_selection *selection,
                               const mc_concept_options *options, mvdcert_error *error)
{
    concept_run run = {.result = result,
                       .model = model,
                       .rules = rules,
                       .selection = selection,
                       .options = options};
    run.judged = MC_NEW_ARRAY(&result->arena, mc_judged_instances, selection->concepts.count);
    result->waived_failures =
        MC_NEW_ARRAY(&result->arena, mc_waived_failures, selection->concepts.count);
    result->concepts = MC_NEW_ARRAY(&result->arena, mc_tally, selection->concepts.count);
    result->summary.concept_count = selection->concepts.count;
    plan(&run);
    create_workers(&run, mc_model_count(model) < INSTANCES_WORTH_A_THREAD
                             ? 1
                             : mc_worker_count(options->check->jobs));
    const bool finished =
        run_phase(&run, "running concepts", run.tasks.count, count_task) &&
        run_phase(&run, "finding reasons", selection->concepts.count, tally_concept);
    for (unsigned i = 0; i < run.worker_count; i++) {
        mc_evaluator_free(&run.workers[i].tally.evaluator);
        mc_arena_free(&run.workers[i].state);
        mc_arena_free(&run.workers[i].scratch);
    }
    for (size_t i = 0; finished && i < selection->concepts.count; i++)
        if (result->concepts[i].note)
            mc_add_note(result, result->concepts[i].note);
    if (finished && options->keep_instances)
        mc_list_instance_results(result, model, run.judged);
    if (run.cancelled)
        return mc_fail_cancelled(error, NULL);
    return finished ? MVDCERT_OK : mc_fail_memory(error);
}
