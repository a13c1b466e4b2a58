/* The work is bounded in a way that gives the same plans on any number of threads. Each product
 * gets an equal share of steps. The few that need more are outlined afterwards, in order and on one
 * thread, for as long as a second allowance lasts. */
#include "engine/check/draw_plans.h"

#include "engine/base/limits.h"
#include "engine/base/parallel.h"
#include "engine/check/plans/draft.h"

enum { INSTANCES_WORTH_A_THREAD = 5000, SHAPES_PER_TASK = 8, MOST_STEPS_IN_A_SHARE = 500000 };

typedef struct worker {
    mc_arena state, scratch;
    mc_reader reader;
    mc_outliner outliner;
    struct drafting *job;
    size_t task;
} worker;

typedef struct drafting {
    mvdcert_result *result;
    const mvdcert_model *model;
    const mvdcert_progress *progress;
    worker *workers; /* the first also does the steps that are not shared out */
    mc_draft_shapes shapes;
    size_t drawn_count, task_count;
    atomic_bool cancelled;
} drafting;

static void prepare(worker *self)
{
    mc_arena_share_job(&self->scratch, &self->state);
    if (self->outliner.geometry)
        return;
    self->reader = mc_reader_open(self->job->model, &self->state);
    self->outliner =
        (mc_outliner){.geometry = mc_geometry_new(&self->reader), .scratch = &self->scratch};
}

static mc_instance_numbers instances_of_findings(const mvdcert_result *result, mc_arena *arena)
{
    mc_instance_numbers listed = {0};
    MC_EACH (finding, &result->findings)
        if (finding->has_id)
            MC_PUSH_IN(arena, &listed, finding->id);
    return listed;
}

static mc_instance_numbers listed_instances(const mvdcert_result *result, mc_arena *arena)
{
    mc_instance_numbers listed = instances_of_findings(result, arena);
    for (size_t i = 0; i < result->summary.concept_count; i++) {
        const mc_tally *const tally = &result->concepts[i];
        for (size_t k = 0; k < tally->info.failure_count; k++)
            MC_PUSH_IN(arena, &listed, tally->failures[k].id);
        for (size_t k = 0; k < tally->info.pass_count; k++)
            MC_PUSH_IN(arena, &listed, tally->passes[k].id);
    }
    return listed;
}

static mvdcert_status choose(void *context)
{
    worker *const self = context;
    drafting *const job = self->job;
    prepare(self);
    const mc_instance_numbers listed = listed_instances(job->result, &self->state);
    job->shapes = mc_choose_shapes(&self->reader, &listed);
    job->drawn_count =
        job->shapes.count < MC_MAX_PLAN_SHAPES ? job->shapes.count : MC_MAX_PLAN_SHAPES;
    job->task_count = (job->shapes.count + SHAPES_PER_TASK - 1) / SHAPES_PER_TASK;
    return MVDCERT_OK;
}

static mvdcert_status outline_some(void *context)
{
    worker *const self = context;
    const mc_draft_shapes *const shapes = &self->job->shapes;
    const size_t first = self->task * SHAPES_PER_TASK;
    prepare(self);
    self->outliner.steps_per_item = MC_MAX_PLAN_STEPS / self->job->drawn_count;
    if (self->outliner.steps_per_item > MOST_STEPS_IN_A_SHARE)
        self->outliner.steps_per_item = MOST_STEPS_IN_A_SHARE;
    for (size_t i = first; i < first + SHAPES_PER_TASK && i < shapes->count; i++) {
        self->outliner.allowance = self->outliner.steps_per_item;
        if (!shapes->items[i].omitted)
            mc_outline_shape(&self->outliner, &shapes->items[i], self->job->drawn_count);
    }
    return MVDCERT_OK;
}

static void outline_costly_shapes(worker *self)
{
    mc_outliner outliner = {.geometry = mc_geometry_new(&self->reader),
                            .scratch = &self->scratch,
                            .allowance = MC_MAX_COSTLY_PLAN_STEPS};
    MC_EACH (shape, &self->job->shapes)
        if (shape->too_costly && outliner.allowance)
            mc_outline_shape(&outliner, shape, self->job->drawn_count);
}

static bool run_task(void *context, size_t index, unsigned number)
{
    drafting *const job = context;
    if (!mc_report_progress(job->progress, "drawing plans", index, job->task_count)) {
        job->cancelled = true;
        return false;
    }
    worker *const self = &job->workers[number];
    self->task = index;
    return mc_arena_run(&self->state, outline_some, self, NULL) == MVDCERT_OK;
}

static mvdcert_status arrange(void *context)
{
    worker *const self = context;
    drafting *const job = self->job;
    mc_arena_share_job(&self->state, &job->result->arena);
    prepare(self);
    outline_costly_shapes(self);
    mc_arena *const keep = &job->result->arena;
    mc_plans *const plans = mc_arrange_shapes(keep, self->outliner.geometry, &job->shapes);
    const mc_instance_numbers faulty = instances_of_findings(job->result, &self->state);
    mc_link_shapes(plans, keep, &self->reader, &faulty);
    job->result->plans = plans;
    return MVDCERT_OK;
}

mvdcert_status mc_draw_plans(mvdcert_result *result, const mvdcert_model *model,
                             const mvdcert_check_options *options, mvdcert_error *error)
{
    const unsigned count =
        mc_model_count(model) < INSTANCES_WORTH_A_THREAD ? 1 : mc_worker_count(options->jobs);
    drafting job = {.result = result,
                    .model = model,
                    .progress = &options->progress,
                    .workers = MC_NEW_ARRAY(&result->arena, worker, count)};
    for (unsigned i = 0; i < count; i++)
        job.workers[i].job = &job;
    worker *const first = job.workers;
    const bool finished =
        mc_arena_run(&first->state, choose, first, NULL) == MVDCERT_OK &&
        mc_parallel_beside(mc_model_hashing(model), count, job.task_count, run_task, &job) &&
        mc_arena_run(&result->arena, arrange, first, NULL) == MVDCERT_OK;
    for (unsigned i = 0; i < count; i++) {
        mc_arena_free(&job.workers[i].state);
        mc_arena_free(&job.workers[i].scratch);
    }
    if (job.cancelled)
        return mc_fail_cancelled(error, NULL);
    return finished ? MVDCERT_OK : mc_fail_memory(error);
}
