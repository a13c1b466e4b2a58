#include "cli/batch/run.h"

#include "cli/batch/pool.h"
#include "cli/batch/worker.h"
#include "cli/progress.h"
#include "cli/terminal.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* A generous guess at a worker's memory, from the size of its model. */
enum { BASE_MEMORY = 32 << 20, MEMORY_PER_BYTE = 3, UNPACKING_RATIO = 8 };

/* A case takes about as long as its bytes and this many more. */
enum { FIXED_EFFORT = 1 << 20 };

enum { SECONDS_PER_MINUTE = 60, SECONDS_BEFORE_ESTIMATE = 2 };

/* A case whose worker was lost runs again, only to record that. */
typedef struct history {
    unsigned losses, compilations;
    bool timed_out;
    int wait_status;
} history;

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
    return r->plan->batch_cases[task->subject].subject;
}

static void describe_loss(mvdcert_error *cause, const run *r, const history *past)
{
    *cause = (mvdcert_error){.status = MVDCERT_ERROR_CANCELLED};
    if (past->timed_out)
        snprintf(cause->message, sizeof cause->message, "not checked within the --timeout of %ju s",
                 (uintmax_t)r->limits.seconds);
    else if (WIFSIGNALED(past->wait_status))
        snprintf(cause->message, sizeof cause->message, "its worker ended on signal %d (%s)%s",
                 WTERMSIG(past->wait_status), strsignal(WTERMSIG(past->wait_status)),
                 WTERMSIG(past->wait_status) == SIGKILL ? ", perhaps for lack of memory" : "");
    else
        snprintf(cause->message, sizeof cause->message, "its worker ended with exit code %d",
                 WEXITSTATUS(past->wait_status));
}

static void work(void *context, const cli_task *task, unsigned threads, void *reply)
{
    const run *r = context;
    const cli_assignment job = {r->plan, r->batch, task->subject, threads, reply};
    const history *past = &r->histories[task->subject];
    if (!past->losses) {
        cli_try_case(&job);
        return;
    }
    mvdcert_error cause;
    describe_loss(&cause, r, past);
    cli_record_mishap(&job, past->timed_out ? MVDCERT_FATE_TIMED_OUT : MVDCERT_FATE_CRASHED, &cause,
                      past->losses == 1);
}

static cli_sequel lost(run *r, cli_task *task, const cli_task_end *end)
{
    history *past = &r->histories[task->subject];
    if (!past->losses) {
        past->timed_out = end->timed_out;
        past->wait_status = end->wait_status;
    }
    task->seconds = 0;
    task->memory = BASE_MEMORY;
    if (++past->losses <= 2) /* once with its header, in case that is the trouble once without */
        return CLI_TASK_AGAIN;
    cli_error("%s: no worker lives to record it", subject_of(r, task)->name);
    return CLI_TASKS_ABANDONED;
}

static cli_sequel ended(void *context, cli_task *task, const cli_task_end *end)
{
    run *r = context;
    const cli_reply *reply = end->reply;
    if (reply->answer == CLI_ANSWER_NONE)
        return lost(r, task, end);
    if (reply->answer == CLI_ANSWER_CANNOT_RECORD) {
        cli_fail(&reply->error);
        return CLI_TASKS_ABANDONED;
    }
    if (reply->answer == CLI_ANSWER_NEEDS_RULES) {
        if (r->histories[task->subject].compilations++) /* the file changes as we read it */
            return lost(r, task, end);
        return cli_plan_compile(r->plan, task->subject, reply->schema) ? CLI_TASK_AGAIN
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
    const double spent = cli_seconds() - r->start;
    if (r->effort_done && spent > SECONDS_BEFORE_ESTIMATE) {
        const uintmax_t left =
            (uintmax_t)(spent * (double)(r->effort - r->effort_done) / (double)r->effort_done) + 1;
        snprintf(stage + length, sizeof stage - (size_t)length, ", %ju:%02ju left",
                 left / SECONDS_PER_MINUTE, left % SECONDS_PER_MINUTE);
    }
    cli_progress_step(stage, r->effort_done, r->effort);
}

static unsigned core_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : 1;
}

/* The machine's, or a container's limit where that is lower. */
static uint64_t memory_at_hand(void)
{
    const uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    char line[32] = "";
    FILE *file = fopen("/sys/fs/cgroup/memory.max", "r");
    const uint64_t limit = file && fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    if (file)
        fclose(file);
    return limit && limit < installed ? limit : installed;
}

static uint64_t memory_for(const mvdcert_case *subject)
{
    const size_t length = strlen(subject->model);
    const bool zipped = length > 3 && strcasecmp(subject->model + length - 3, "zip") == 0;
    return BASE_MEMORY + subject->bytes * MEMORY_PER_BYTE * (zipped ? UNPACKING_RATIO : 1);
}

/* Most models are of a schema that their view names. Compiling for those now saves reading the
 * first, and largest, of them twice. */
static bool compile_ahead(cli_plan *plan, size_t index)
{
    const mvdcert_view *view = plan->cases[index].views[MVDCERT_GENERAL_VIEW]->view;
    char *names = cli_allocated(strdup(mvdcert_view_describe(view)->schema));
    bool good = true;
    const mvdcert_schema *schema;
    for (char *rest = names, *name; good && (name = strsep(&rest, " "));)
        if (mvdcert_catalogue_find(&schema, plan->work.catalogue, name, NULL) == MVDCERT_OK)
            good = cli_plan_compile(plan, index, name);
    free(names);
    return good;
}

bool cli_run_cases(cli_plan *plan, const mvdcert_batch *batch, cli_limits limits)
{
    run r = {.plan = plan, .batch = batch, .limits = limits, .start = cli_seconds()};
    r.histories = cli_allocated(calloc(plan->case_count, sizeof *r.histories));
    cli_task *tasks = cli_allocated(calloc(plan->case_count, sizeof *tasks));
    bool good = true;
    for (size_t i = 0; good && i < plan->case_count; i++) {
        if (!mvdcert_batch_includes(batch, i))
            continue;
        const mvdcert_case *subject = plan->batch_cases[i].subject;
        tasks[r.total++] = (cli_task){i, memory_for(subject), limits.seconds};
        r.effort += subject->bytes + FIXED_EFFORT;
        good = compile_ahead(plan, i);
    }
    const cli_pool pool = {.jobs = limits.jobs ? limits.jobs : core_count(),
                           .memory = limits.memory ? limits.memory : memory_at_hand() / 4 * 3,
                           .reply_size = sizeof(cli_reply),
                           .context = &r,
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
