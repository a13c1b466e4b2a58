#include "engine/check/concepts.h"

#include "engine/base/parallel.h"

#include <stdatomic.h>

/* Below this, starting a thread costs more than it saves. */
enum { INSTANCES_WORTH_A_THREAD = 5000 };

typedef struct concept_queue concept_queue;

typedef struct worker {
    mc_tally_worker means;
    mc_arena state, scratch;
    const concept_queue *queue;
    size_t task;
} worker;

struct concept_queue {
    mvdcert_result *result;
    const mvdcert_model *model;
    const mvdcert_rules *rules;
    const mc_selection *selection;
    const mvdcert_progress *progress;
    worker *workers;
    atomic_bool cancelled;
};

static bool is_forbidden_somewhere(const mc_selection *selection, size_t concept)
{
    MC_EACH (exchange, &selection->exchanges)
        if (mc_level_forbids((*exchange)->levels[concept]))
            return true;
    return false;
}

static mvdcert_status tally_one(void *context)
{
    worker *self = context;
    const concept_queue *queue = self->queue;
    mc_arena_share_job(&self->scratch, &self->state);
    mc_arena_share_job(self->means.keep, &self->state);
    if (!self->means.evaluator.model)
        mc_evaluator_init(&self->means.evaluator, &self->state, queue->rules, queue->model);
    const size_t concept = queue->selection->concepts.items[self->task];
    mc_tally_concept(&queue->result->concepts[self->task], &self->means,
                     &queue->rules->concepts.items[concept],
                     is_forbidden_somewhere(queue->selection, concept));
    return MVDCERT_OK;
}

static bool run_task(void *context, size_t task, unsigned number)
{
    concept_queue *queue = context;
    if (!mc_report_progress(queue->progress, "running concepts", task,
                            queue->selection->concepts.count)) {
        queue->cancelled = true;
        return false;
    }
    worker *self = &queue->workers[number];
    self->task = task;
    return mc_arena_run(&self->state, tally_one, self, NULL) == MVDCERT_OK;
}

mvdcert_status mc_run_concepts(mvdcert_result *result, const mvdcert_model *model,
                               const mvdcert_rules *rules, const mc_selection *selection,
                               const mvdcert_check_options *options, mvdcert_error *error)
{
    const unsigned count =
        mc_model_count(model) < INSTANCES_WORTH_A_THREAD ? 1 : mc_worker_count(options->jobs);
    const uint64_t max_failures = result->summary.max_failures;
    concept_queue queue = {result,
                           model,
                           rules,
                           selection,
                           &options->progress,
                           MC_NEW_ARRAY(&result->arena, worker, count),
                           false};
    result->concepts = MC_NEW_ARRAY(&result->arena, mc_tally, selection->concepts.count);
    result->worker_arenas = MC_NEW_ARRAY(&result->arena, mc_arena, count);
    result->worker_count = count;
    for (unsigned i = 0; i < count; i++) {
        worker *self = &queue.workers[i];
        self->queue = &queue;
        self->means.keep = &result->worker_arenas[i];
        self->means.scratch = &self->scratch;
        self->means.max_examples = max_failures ? max_failures : UINT64_MAX;
    }
    const bool finished = mc_parallel_for(count, selection->concepts.count, run_task, &queue);
    for (unsigned i = 0; i < count; i++) {
        mc_evaluator_free(&queue.workers[i].means.evaluator);
        mc_arena_free(&queue.workers[i].state);
        mc_arena_free(&queue.workers[i].scratch);
    }
    if (queue.cancelled)
        return mc_fail(error, MVDCERT_ERROR_CANCELLED, NULL, 0, "cancelled");
    result->summary.concept_count = selection->concepts.count;
    return finished ? MVDCERT_OK : mc_fail_memory(error);
}
