#include "cli/batch/run.h"

#include "cli/batch/pool.h"
#include "cli/batch/worker.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "engine/base/system/files.h"
#include "engine/base/system/memory.h"
#include "engine/base/system/program.h"
#include "engine/base/system/threads.h"

#include <stdlib.h>
#include <string.h>

/* A generous guess at a worker's memory, from the size of its model. */
enum { BASE_MEMORY = 32 << 20, MEMORY_PER_BYTE = 3, UNPACKING_RATIO = 8 };

/* For the estimate of the time left, a case counts as its bytes and this many more. */
enum { FIXED_EFFORT = 1 << 20 };

enum { SECONDS_PER_MINUTE = 60, SECONDS_BEFORE_ESTIMATE = 2 };

/* After a crash or timeout a case runs again, only to record that. The first such run reads the
 * model's header for its exporter. In case the header is the trouble, the second does not. */
enum { MOST_CRASHES = 2 };

/* What earlier attempts at a case found out. */
typedef struct history {
    unsigned crashes; /* including timeouts */
    bool timed_out;
    char how[96];                      /* how the first of them ended */
    char schema[CLI_SCHEMA_NAME_SIZE]; /* the schema that its views had to be compiled for */
    char view[CLI_VIEW_NAME_SIZE];     /* and the view that was chosen for it */
} history;

typedef struct case_message {
    size_t index;
    char name[MC_PATH_SIZE];
    history past;
    cli_reply reply;
} case_message;

typedef struct run {
    cli_plan *plan;
    const mvdcert_batch *batch;
    cli_limits limits;
    history *histories;
    size_t total, done, unchanged;
    uint64_t effort, effort_done; /* without the unchanged cases */
    double start;
} run;

static const mvdcert_case *subject_of(const run *r, const cli_task *task)
{
    return r->plan->batch_cases[task->index].subject;
}

static void describe_crash(mvdcert_error *cause, const run *r, const history *past)
{
    *cause = (mvdcert_error){.status = MVDCERT_ERROR_CANCELLED};
    if (past->timed_out)
        snprintf(cause->message, sizeof cause->message, "not checked within the --timeout of %ju s",
                 (uintmax_t)r->limits.seconds);
    else
        snprintf(cause->message, sizeof cause->message, "its worker ended %s", past->how);
}

static void prepare(void *context, const cli_task *task, void *shared)
{
    const run *r = context;
    case_message *message = shared;
    message->index = task->index;
    snprintf(message->name, sizeof message->name, "%s", subject_of(r, task)->name);
    message->past = r->histories[task->index];
}

/* A worker that is a copy of the program has listed the suite itself. Its numbers differ from the
 * parent's if files were added or removed meanwhile. */
static bool find_case(size_t *index, const cli_plan *plan, const case_message *message)
{
    for (size_t i = 0; i < plan->case_count; i++) {
        *index = (message->index + i) % plan->case_count;
        const char *name = plan->batch_cases[*index].subject->name;
        if (strncmp(name, message->name, sizeof message->name - 1) == 0)
            return true;
    }
    return false;
}

static void work(void *context, void *shared, unsigned threads)
{
    const run *r = context;
    case_message *message = shared;
    const history *past = &message->past;
    cli_case_job job = {r->plan, r->batch, .threads = threads, .reply = &message->reply};
    if (!find_case(&job.index, r->plan, message)) {
        snprintf(job.reply->error.message, sizeof job.reply->error.message,
                 "%.900s: it was removed while the suite ran; run the suite again", message->name);
        job.reply->answer = CLI_ANSWER_CANNOT_RECORD;
    } else if (past->crashes) {
        mvdcert_error cause;
        describe_crash(&cause, r, past);
        cli_record_failure(&job, past->timed_out ? MVDCERT_FATE_TIMED_OUT : MVDCERT_FATE_CRASHED,
                           &cause, past->crashes == 1);
    } else if (!*past->schema || cli_plan_compile(r->plan, job.index, past->schema, past->view)) {
        cli_check_case(&job);
    }
}

static cli_next_step crashed(run *r, cli_task *task, const cli_task_end *end)
{
    history *past = &r->histories[task->index];
    if (!past->crashes) {
        past->timed_out = end->timed_out;
        snprintf(past->how, sizeof past->how, "%s", end->how);
    }
    task->seconds = 0;
    task->memory = BASE_MEMORY;
    if (++past->crashes <= MOST_CRASHES)
        return CLI_TASK_AGAIN;
    cli_error("%s: no worker lives to record it", subject_of(r, task)->name);
    return CLI_TASKS_ABANDONED;
}

static cli_next_step ended(void *context, cli_task *task, const cli_task_end *end)
{
    run *r = context;
    const cli_reply *reply = &((const case_message *)end->message)->reply;
    if (reply->answer == CLI_ANSWER_NONE)
        return crashed(r, task, end);
    if (reply->answer == CLI_ANSWER_CANNOT_RECORD) {
        cli_fail(&reply->error);
        return CLI_TASKS_ABANDONED;
    }
    if (reply->answer == CLI_ANSWER_NEEDS_RULES) {
        history *past = &r->histories[task->index];
        if (*past->schema) /* it asked before, so the file is changing while it is read */
            return crashed(r, task, end);
        memcpy(past->schema, reply->schema, sizeof past->schema);
        memcpy(past->view, reply->view, sizeof past->view);
        return cli_plan_compile(r->plan, task->index, reply->schema, reply->view)
                   ? CLI_TASK_AGAIN
                   : CLI_TASKS_ABANDONED;
    }
    const uint64_t effort = subject_of(r, task)->bytes + FIXED_EFFORT;
    r->done++;
    if (reply->answer == CLI_ANSWER_UNCHANGED) {
        r->unchanged++;
        r->effort -= effort;
    } else {
        r->effort_done += effort;
    }
    return CLI_TASK_DONE;
}

static void tick(void *context)
{
    const run *r = context;
    char stage[64];
    const int length = snprintf(stage, sizeof stage, "%zu of %zu files", r->done, r->total);
    const double spent = mc_seconds() - r->start;
    if (r->effort_done && spent > SECONDS_BEFORE_ESTIMATE) {
        const uintmax_t left =
            (uintmax_t)(spent * (double)(r->effort - r->effort_done) / (double)r->effort_done) + 1;
        snprintf(stage + length, sizeof stage - (size_t)length, ", %ju:%02ju left",
                 left / SECONDS_PER_MINUTE, left % SECONDS_PER_MINUTE);
    }
    cli_progress_step(stage, r->effort_done, r->effort);
}

static uint64_t memory_for_model(const char *path, uint64_t bytes)
{
    const size_t length = strlen(path);
    const bool zipped = length > 3 && strcasecmp(path + length - 3, "zip") == 0;
    return bytes * MEMORY_PER_BYTE * (zipped ? UNPACKING_RATIO : 1);
}

static uint64_t memory_for(const mvdcert_case *subject, const char *original)
{
    const uint64_t memory = BASE_MEMORY + memory_for_model(subject->model, subject->bytes);
    mc_file_info info;
    return original && mc_path_info(&info, original)
               ? memory + memory_for_model(original, info.size)
               : memory;
}

/* Most models are of a schema that their view names. Compiling for those now saves reading the
 * first of them, which is the largest, twice. */
static bool compile_ahead(cli_plan *plan, size_t index)
{
    if (plan->cases[index].is_auto || plan->cases[index].original)
        return true;
    const mvdcert_view *view = plan->cases[index].views[MVDCERT_GENERAL_VIEW]->view;
    char *names = cli_allocated(strdup(mvdcert_view_describe(view)->schema));
    bool good = true;
    const mvdcert_schema *schema;
    for (char *rest = names, *name; good && (name = strsep(&rest, " "));)
        if (mvdcert_catalogue_find(&schema, plan->work.catalogue, name, NULL) == MVDCERT_OK)
            good = cli_plan_compile(plan, index, name, "");
    free(names);
    return good;
}

bool cli_run_cases(cli_plan *plan, const mvdcert_batch *batch, cli_limits limits)
{
    run r = {.plan = plan, .batch = batch, .limits = limits, .start = mc_seconds()};
    r.histories = cli_allocated(calloc(plan->case_count, sizeof *r.histories));
    cli_task *tasks = cli_allocated(calloc(plan->case_count, sizeof *tasks));
    bool good = true;
    for (size_t i = 0; good && i < plan->case_count; i++) {
        if (!mvdcert_batch_includes(batch, i))
            continue;
        const mvdcert_case *subject = plan->batch_cases[i].subject;
        tasks[r.total++] =
            (cli_task){i, memory_for(subject, plan->cases[i].original), limits.seconds};
        r.effort += subject->bytes + FIXED_EFFORT;
        good = compile_ahead(plan, i);
    }
    const cli_pool pool = {.jobs = limits.jobs ? limits.jobs : mc_core_count(),
                           .memory = limits.memory ? limits.memory : mc_memory_size() / 4 * 3,
                           .message_size = sizeof(case_message),
                           .context = &r,
                           .prepare = prepare,
                           .work = work,
                           .ended = ended,
                           .tick = tick};
    good = good && cli_pool_run(&pool, tasks, r.total);
    if (good && r.unchanged)
        cli_note("Skipped %zu of %zu files as unchanged.", r.unchanged, r.total);
    free(tasks);
    free(r.histories);
    return good;
}
