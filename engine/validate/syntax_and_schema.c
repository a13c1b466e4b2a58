#include "engine/validate/syntax_and_schema.h"

#include "engine/base/parallel.h"
#include "engine/base/system/threads.h"
#include "engine/validate/file_structure.h"
#include "engine/validate/inverses.h"
#include "engine/validate/quick.h"
#include "engine/validate/record.h"
#include "engine/validate/uniqueness.h"

#include <stdlib.h>

/* Below the second size, checking the model takes less time than starting a thread. */
enum { BYTES_PER_TASK = 1 << 20, BYTES_WORTH_A_THREAD = 1 << 18 };

typedef enum task_kind { FILE_START, UNIQUE_CLAUSE, INVERSE, RECORDS } task_kind;

typedef struct task {
    task_kind kind;
    mc_type_id entity;
    const mc_unique *clause;
    const mc_inverse *inverse;
    mc_instance first, end;

    mc_checker *checker;
    bool done;
    mc_findings findings;
    const char *over_limit_at, *over_limit;
} task;

typedef struct job {
    const mvdcert_model *model;
    const mvdcert_progress *progress;
    mvdcert_error *error;
    MC_VECTOR(task) tasks;
    mc_checker *checkers;

    mc_mutex lock; /* guards all below, and each task's `done` */
    mc_findings *findings;
    size_t merged;
    mvdcert_status status;
} job;

static bool plan_entity(job *work, mc_type_id id)
{
    const mc_entity *entity = &work->model->schema->entities[id];
    const size_t population = mc_model_extent(work->model, id).count;
    for (unsigned i = 0; i < entity->unique_count && population > 1; i++)
        if (!MC_PUSH(&work->tasks,
                     (task){.kind = UNIQUE_CLAUSE, .entity = id, .clause = &entity->uniques[i]}))
            return false;
    for (unsigned i = 0; i < entity->inverse_count && population > 0; i++) {
        const mc_inverse *inverse = &entity->inverses[i];
        if (inverse->owner == id && mc_inverse_needs_check(work->model, inverse) &&
            !MC_PUSH(&work->tasks, (task){.kind = INVERSE, .inverse = inverse}))
            return false;
    }
    return true;
}

/* The first instance that starts a task's worth of text behind `first`. */
static mc_instance end_of_task(const mvdcert_model *model, mc_instance first)
{
    mc_instance low = first + 1, high = (mc_instance)model->count;
    while (low < high) {
        const mc_instance middle = low + (high - low) / 2;
        if (mc_record_start(model, middle) - mc_record_start(model, first) < BYTES_PER_TASK)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The tasks that cannot be split come first, so that no thread is left with one at the end. */
static bool plan(job *work)
{
    const mvdcert_model *model = work->model;
    bool planned = MC_PUSH(&work->tasks, (task){.kind = FILE_START});
    for (mc_type_id entity = 0; entity < model->schema->entity_count && planned; entity++)
        planned = plan_entity(work, entity);
    for (mc_instance first = 0, end; first < model->count && planned; first = end) {
        end = end_of_task(model, first);
        planned = MC_PUSH(&work->tasks, (task){.kind = RECORDS, .first = first, .end = end});
    }
    return planned;
}

static void check_records(mc_checker *checker, mc_instance first, mc_instance end)
{
    while (!checker->over_limit && (first = mc_skip_valid_records(checker, first, end)) < end)
        mc_check_record(checker, first++);
}

static mvdcert_status perform(void *context)
{
    const task *item = context;
    switch (item->kind) {
    case FILE_START:
        mc_check_file_start(item->checker);
        mc_check_single_project(item->checker);
        break;
    case UNIQUE_CLAUSE:
        mc_check_unique_clause(item->checker, item->entity, item->clause);
        break;
    case INVERSE:
        mc_check_inverse(item->checker, item->inverse);
        break;
    case RECORDS:
        check_records(item->checker, item->first, item->end);
        break;
    }
    return MVDCERT_OK;
}

static mvdcert_status report_progress(const job *work)
{
    if (mc_report_progress(work->progress, "validating", work->merged, work->tasks.count))
        return MVDCERT_OK;
    return mc_fail_cancelled(work->error, work->model->name);
}

static mvdcert_status merge(job *work, task *item)
{
    if (item->over_limit)
        return mc_fail(work->error, MVDCERT_ERROR_LIMIT, work->model->name,
                       mc_model_line_at(work->model, item->over_limit_at), "%s", item->over_limit);
    mc_findings_merge(work->findings, &item->findings);
    mc_findings_free(&item->findings);
    work->merged++;
    return work->findings->arena.failed ? mc_fail_memory(work->error) : report_progress(work);
}

static bool run_task(void *context, size_t index, unsigned worker)
{
    job *work = context;
    task *item = &work->tasks.items[index];
    mc_checker *checker = item->checker = &work->checkers[worker];
    checker->findings.waiving = work->findings->waiving;
    mc_arena_run(&checker->findings.arena, perform, item, NULL);
    item->findings = checker->findings;
    item->over_limit = checker->over_limit;
    item->over_limit_at = checker->over_limit_at;
    checker->findings = (mc_findings){0};

    mc_mutex_lock(&work->lock);
    item->done = true;
    while (work->status == MVDCERT_OK && work->merged < work->tasks.count &&
           work->tasks.items[work->merged].done)
        work->status = merge(work, &work->tasks.items[work->merged]);
    const bool go_on =
        work->status == MVDCERT_OK && !item->over_limit && !item->findings.arena.failed;
    mc_mutex_unlock(&work->lock);
    return go_on;
}

static mvdcert_status run_tasks(job *work, unsigned workers)
{
    MC_TRY(report_progress(work));
    mc_shape *shapes = mc_shapes_of(work->model->schema);
    if (!shapes || !(work->checkers = calloc(workers, sizeof *work->checkers))) {
        free(shapes);
        return mc_fail_memory(work->error);
    }
    for (unsigned i = 0; i < workers; i++)
        mc_checker_start(&work->checkers[i], work->model, shapes);
    mc_parallel_beside(work->model->hashing, workers, work->tasks.count, run_task, work);
    for (unsigned i = 0; i < workers; i++)
        mc_checker_free(&work->checkers[i]);
    free(work->checkers);
    free(shapes);
    return work->status;
}

mvdcert_status mc_check_syntax_and_schema(mc_findings *findings, const mvdcert_model *model,
                                          const mvdcert_check_options *options,
                                          mvdcert_error *error)
{
    job work = {.model = model,
                .progress = &options->progress,
                .error = error,
                .lock = MC_MUTEX_INIT,
                .findings = findings};
    const unsigned workers =
        model->text.length < BYTES_WORTH_A_THREAD ? 1 : mc_worker_count(options->jobs);
    const mvdcert_status status = plan(&work) ? run_tasks(&work, workers) : mc_fail_memory(error);
    MC_EACH (item, &work.tasks)
        mc_findings_free(&item->findings);
    free(work.tasks.items);
    mc_mutex_destroy(&work.lock);
    return status;
}
