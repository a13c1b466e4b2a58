/* Each pass of each rule is cut into tasks by the number of instances alone, and the tasks'
 * findings are merged in order. So the number of threads changes nothing in the result. */
#include "engine/normative/normative.h"

#include "engine/base/parallel.h"
#include "engine/model/access.h"
#include "engine/normative/rule.h"
#include "engine/normative/shared_values.h"

#include <stdlib.h>

/* A smaller model is done before a thread has started. */
enum { INSTANCES_PER_TASK = 4096, INSTANCES_WORTH_A_THREAD = 4096 };

#define RULE(code, ...) extern const mc_pass mc_passes_##code[];
#include "engine/normative/rule_list.h"
#undef RULE

static const mc_pass *const passes_of[] = {
#define RULE(code, ...) mc_passes_##code,
#include "engine/normative/rule_list.h"
#undef RULE
};

typedef struct task {
    size_t rule;
    const mc_pass *pass;
    mc_instances instances;
    mc_findings findings;
} task;

typedef struct worker {
    mc_judge judge;
    mc_reader reader;
    mc_arena arena, scratch;
    task *task;
} worker;

typedef struct job {
    const mc_normative *normative;
    const mvdcert_model *model;
    mc_schema_family family;
    const mvdcert_progress *progress;
    uint64_t most_kept;
    const mc_waiving *waiving;
    MC_VECTOR(task) tasks;
    worker *workers;
    mc_shared_values shared;
    atomic_bool present[MC_NORMATIVE_RULE_COUNT]; /* a coverage rule needs no further task */
    bool cancelled;
} job;

static bool is_coverage(size_t rule)
{
    return mvdcert_normative_rule_at(rule)->kind == MVDCERT_RULE_COVERAGE;
}

static bool plan_pass(job *work, size_t rule, const mc_pass *pass)
{
    static const mc_instance none = MC_NO_INSTANCE;
    if (!pass->entity)
        return MC_PUSH(&work->tasks, (task){rule, pass, .instances = {&none, 1}});
    const mc_type_id entity = mc_named_entity(mvdcert_model_schema(work->model), pass->entity);
    if (entity == MC_NO_TYPE)
        return true;
    mc_instances all = mc_model_extent(work->model, entity);
    if (pass->exact)
        all.count = mc_model_population(work->model, entity);
    const size_t size = pass->per_task ? pass->per_task : INSTANCES_PER_TASK;
    for (size_t first = 0; first < all.count; first += size) {
        const mc_instances some = {all.items + first,
                                   all.count - first < size ? all.count - first : size};
        if (!MC_PUSH(&work->tasks, (task){rule, pass, .instances = some}))
            return false;
    }
    return true;
}

static bool plan_passes(job *work, bool whole_model)
{
    const char *const only = work->normative->only ? work->normative->only : "";
    for (size_t rule = 0; rule < MC_NORMATIVE_RULE_COUNT; rule++) {
        if (!mc_rule_applies_to(rule, work->family) ||
            strncmp(mvdcert_normative_rule_at(rule)->code, only, strlen(only)) != 0)
            continue;
        for (const mc_pass *pass = passes_of[rule]; pass->judge; pass++)
            if (whole_model == !pass->entity && !plan_pass(work, rule, pass))
                return false;
    }
    return true;
}

/* The tasks that cannot be split come first, so that no thread is left with one at the end. */
static bool plan(job *work)
{
    return plan_passes(work, true) && plan_passes(work, false);
}

static uint64_t reports_of(const mc_rule_tally *tally)
{
    return tally->broken + tally->unevaluable;
}

static void report_fault(mc_judge *judge, mc_instance instance, mc_read_fault fault)
{
    MC_UNEVALUABLE(judge, instance == MC_NO_INSTANCE ? fault.instance : instance,
                   "the rule cannot be judged here, because %s of %s is left out, malformed, of "
                   "the wrong type or refers to nothing",
                   mc_field_attribute(fault.field), mc_label(judge, fault.instance));
}

/* A coverage rule claims nothing about what it cannot read, and so reports no fault. */
static void judge_instance(mc_judge *judge, const mc_pass *pass, mc_instance instance)
{
    mc_rule_tally *const tally = &judge->tallies[judge->rule];
    const uint64_t before = reports_of(tally);
    tally->applied |= pass->judge(judge, instance);
    const mc_read_fault fault = mc_reader_take_fault(judge->reader);
    if (fault.field && reports_of(tally) == before && !is_coverage(judge->rule))
        report_fault(judge, instance, fault);
    if (judge->scratch->used)
        mc_arena_reset(judge->scratch);
}

static mvdcert_status perform(void *context)
{
    worker *const self = context;
    task *const item = self->task;
    mc_judge *const judge = &self->judge;
    mc_arena_share_job(&self->scratch, &self->arena);
    mc_arena_share_job(&item->findings.arena, &self->arena);
    if (!self->reader.model)
        self->reader = mc_reader_open(judge->model, &self->arena);
    judge->rule = item->rule;
    judge->findings = &item->findings;
    const bool stops_at_first = is_coverage(item->rule);
    for (size_t i = 0; i < item->instances.count; i++) {
        if (item->pass->entity)
            mc_model_prefetch(judge->model, item->instances, i);
        judge_instance(judge, item->pass, item->instances.items[i]);
        if (stops_at_first && judge->tallies[item->rule].applied)
            break;
    }
    return MVDCERT_OK;
}

static bool run_task(void *context, size_t index, unsigned worker_index)
{
    job *const work = context;
    worker *const self = &work->workers[worker_index];
    if (worker_index == 0 &&
        !mc_report_progress(work->progress, "running normative rules", index, work->tasks.count)) {
        work->cancelled = true;
        return false;
    }
    self->task = &work->tasks.items[index];
    self->task->findings.most_kept = work->most_kept;
    self->task->findings.waiving = work->waiving;
    const size_t rule = self->task->rule;
    if (atomic_load(&work->present[rule]))
        return true;
    const mvdcert_status status = mc_arena_run(&self->arena, perform, self, NULL);
    if (is_coverage(rule) && self->judge.tallies[rule].applied)
        atomic_store(&work->present[rule], true);
    return status == MVDCERT_OK;
}

static mvdcert_rule_outcome outcome_of(size_t rule, const mc_rule_tally *tally)
{
    if (tally->broken)
        return mc_rule_can_fail(rule) ? MVDCERT_RULE_FAIL : MVDCERT_RULE_WARN;
    if (tally->unevaluable)
        return MVDCERT_RULE_NOT_EVALUABLE;
    if (tally->pardoned)
        return MVDCERT_RULE_WARN;
    return tally->applied ? MVDCERT_RULE_PASS : MVDCERT_RULE_NOT_APPLICABLE;
}

static void sum_up(mc_normative *normative, const worker *workers, unsigned count)
{
    for (size_t rule = 0; rule < MC_NORMATIVE_RULE_COUNT; rule++) {
        mc_rule_tally sum = {0};
        for (unsigned i = 0; i < count; i++) {
            const mc_rule_tally *const tally = &workers[i].judge.tallies[rule];
            sum.applied |= tally->applied;
            sum.broken += tally->broken;
            sum.pardoned += tally->pardoned;
            sum.unevaluable += tally->unevaluable;
        }
        normative->rules[rule] =
            (mc_rule_result){outcome_of(rule, &sum), sum.broken + sum.pardoned};
        normative->undecided |= sum.unevaluable && mc_rule_can_fail(rule);
    }
}

static bool run_tasks(mc_normative *normative, job *work, unsigned count)
{
    if (!(work->workers = calloc(count, sizeof *work->workers)))
        return false;
    for (worker *each = work->workers; each < work->workers + count; each++)
        each->judge = (mc_judge){.model = work->model,
                                 .reader = &each->reader,
                                 .scratch = &each->scratch,
                                 .family = work->family,
                                 .on_offender = normative->on_offender,
                                 .context = normative->context,
                                 .shared = &work->shared};
    const bool done =
        mc_parallel_beside(mc_model_hashing(work->model), count, work->tasks.count, run_task, work);
    sum_up(normative, work->workers, count);
    for (worker *each = work->workers; each < work->workers + count; each++) {
        mc_arena_free(&each->scratch);
        mc_arena_free(&each->arena);
    }
    free(work->workers);
    return done;
}

mvdcert_status mc_check_normative_rules(mc_normative *normative, mc_findings *findings,
                                        const mvdcert_model *model,
                                        const mvdcert_check_options *options, mvdcert_error *error)
{
    job work = {.normative = normative,
                .model = model,
                .family = mc_family_of(mvdcert_model_schema(model)),
                .progress = &options->progress,
                .most_kept = findings->most_kept,
                .waiving = findings->waiving,
                .shared.lock = MC_MUTEX_INIT};
    const unsigned workers =
        mc_model_count(model) < INSTANCES_WORTH_A_THREAD ? 1 : mc_worker_count(options->jobs);
    const bool done = plan(&work) && run_tasks(normative, &work, workers);
    mc_shared_values_free(&work.shared);
    MC_EACH (item, &work.tasks) {
        if (done)
            mc_findings_merge(findings, &item->findings);
        mc_findings_free(&item->findings);
    }
    free(work.tasks.items);
    if (work.cancelled)
        return mc_fail_cancelled(error, mc_model_info(model)->path);
    return done && !findings->arena.failed ? MVDCERT_OK : mc_fail_memory(error);
}
