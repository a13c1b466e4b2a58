#include "engine/check/concepts.h"

#include "engine/base/parallel.h"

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
    const mvdcert_progress *progress;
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

static mc_count empty_count(const concept_run *run, size_t selected)
{
    const uint64_t most =
        run->result->summary.max_failures ? run->result->summary.max_failures : UINT64_MAX;
    mc_count count = {.concept = concept_at(run, selected), .failures.most = most};
    MC_EACH (exchange, &run->selection->exchanges)
        if (mc_level_forbids((*exchange)->levels[run->selection->concepts.items[selected]]))
            count.passes.most = most;
    return count;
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
        self->run->result->concepts[work->concepts[0]] = mc_tally_of(&self->tally, count);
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
    run->result->concepts[self->index] = mc_tally_of(&self->tally, &whole);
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
    if (!mc_report_progress(run->progress, run->stage, index, run->step_count)) {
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
                               const mvdcert_check_options *options, mvdcert_error *error)
{
    concept_run run = {.result = result,
                       .model = model,
                       .rules = rules,
                       .selection = selection,
                       .progress = &options->progress};
    result->concepts = MC_NEW_ARRAY(&result->arena, mc_tally, selection->concepts.count);
    result->summary.concept_count = selection->concepts.count;
    plan(&run);
    create_workers(&run, mc_model_count(model) < INSTANCES_WORTH_A_THREAD
                             ? 1
                             : mc_worker_count(options->jobs));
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
    if (run.cancelled)
        return mc_fail_cancelled(error, NULL);
    return finished ? MVDCERT_OK : mc_fail_memory(error);
}
