#include "tests/library/memory/sweep.h"

#include "tests/library/memory/allocator.h"

#include <fcntl.h>
#include <libxml/xmlerror.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Each trial is a process, and this is its exit code. */
typedef enum ending { SOUND, CRASHED, LEAKED, OTHER_ERROR, OTHER_OUTPUT, ENDING_COUNT } ending;

static const char *const ending_names[] = {"sound", "crashed", "leaked", "gave another error",
                                           "gave another output"};

/* AddressSanitizer would report the crashes of other libraries. */
#ifdef __SANITIZE_ADDRESS__
enum { LAST_ORIGIN = OURS };
#else
enum { LAST_ORIGIN = FOREIGN };
#endif

enum { TRIAL_SECONDS = 20, MOST_FOREIGN_TRIALS = 200 };

typedef struct trials {
    job work;          /* just before the step that is tried */
    const step *rest;  /* that step and those after it */
    mc_slice expected; /* the usual output */
    long held;         /* the blocks that `work` holds */
} trials;

static void release(job *work)
{
    mvdcert_text_free(work->output);
    mvdcert_result_free(work->result);
    mvdcert_rules_free(work->rules);
    mvdcert_model_free(work->model);
    mvdcert_view_free(work->view);
    mvdcert_catalogue_free(work->catalogue);
    xmlResetLastError();
}

/* Returns the place of `last`, which it does not take. */
static const step *take_steps(job *work, const step *steps, step last)
{
    mvdcert_error error;
    for (; *steps != last; steps++)
        if ((*steps)(work, &error) != MVDCERT_OK)
            cr_assert_fail("%s", error.message);
    return steps;
}

static ending try_failing(trials *all, origin whose, size_t number)
{
    job *const work = &all->work;
    const long at_rest = allocator_balance() - all->held;
    mvdcert_error error = {0};
    allocator_fail(whose, number);
    mvdcert_status status = all->rest[0](work, &error);
    allocator_rest();
    if (status != MVDCERT_OK && (status != MVDCERT_ERROR_MEMORY || error.status != status))
        return OTHER_ERROR;
    if (status == MVDCERT_OK) {
        for (const step *next = all->rest + 1; *next && status == MVDCERT_OK; next++)
            status = (*next)(work, &error);
        if (status != MVDCERT_OK || work->size != all->expected.length ||
            memcmp(work->output, all->expected.data, work->size) != 0)
            return OTHER_OUTPUT;
    }
    release(work);
    return allocator_balance() > at_rest ? LEAKED : SOUND;
}

static ending run_trial(trials *all, origin whose, size_t number)
{
    const pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_DUMPABLE, 0);
        alarm(TRIAL_SECONDS);
        if (whose == FOREIGN)
            dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
        _exit((int)try_failing(all, whose, number));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child)
        cr_assert_fail("cannot run a trial");
    return WIFEXITED(status) && WEXITSTATUS(status) < ENDING_COUNT ? (ending)WEXITSTATUS(status)
                                                                   : CRASHED;
}

static void run_trials(trials *all, origin whose, const survey *found)
{
    size_t counts[ENDING_COUNT] = {0};
    const size_t stride = whose == OURS ? 1 : found->count / MOST_FOREIGN_TRIALS + 1;
    for (size_t i = 0; i < found->count; i += stride) {
        const ending end = run_trial(all, whose, found->numbers[i]);
        counts[end]++;
        if (whose == OURS ? end != SOUND : end == OTHER_OUTPUT)
            cr_expect_fail("%s allocation %zu: %s", whose == OURS ? "our" : "foreign",
                           found->numbers[i], ending_names[end]);
    }
    for (size_t end = 0; end < ENDING_COUNT; end++)
        if (counts[end])
            cr_log_info("%s, %s: %zu %s", criterion_current_test->name,
                        whose == OURS ? "ours" : "foreign", counts[end], ending_names[end]);
}

static void take_survey(survey *found, origin whose, job work, const step *steps, step tried)
{
    take_steps(&work, steps, tried);
    allocator_survey(whose, found);
    const mvdcert_status status = tried(&work, NULL);
    allocator_rest();
    release(&work);
    cr_assert(status == MVDCERT_OK && found->count < MOST_SURVEYED);
    cr_assert(found->count > 0 || whose == FOREIGN, "the allocator is not in use");
}

void sweep(job work, const step *steps, step tried)
{
    job usual = work;
    take_steps(&usual, steps, NULL);
    for (int whose = OURS; whose <= (work.only_ours ? OURS : LAST_ORIGIN); whose++) {
        static survey found;
        take_survey(&found, (origin)whose, work, steps, tried);
        trials all = {.work = work, .expected = {usual.output, usual.size}};
        const long before = allocator_balance();
        all.rest = take_steps(&all.work, steps, tried);
        all.held = allocator_balance() - before;
        run_trials(&all, (origin)whose, &found);
        release(&all.work);
    }
    release(&usual);
}
