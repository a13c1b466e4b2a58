#include "cli/progress.h"

#include "cli/terminal.h"
#include "engine/base/system/program.h"
#include "engine/base/system/threads.h"

#include <string.h>

enum { MAX_STAGES = 24, STAGE_NAME_SIZE = 32, BAR_WIDTH = 30, MIB = 1 << 20 };

static const double QUIET_SECONDS = 0.5; /* a shorter run shows no bar */
static const double REDRAW_SECONDS = 0.1;

typedef struct stage_time {
    char name[STAGE_NAME_SIZE];
    double seconds;
} stage_time;

static struct {
    mc_mutex lock;
    double start, last_step, next_draw;
    bool draws;
    stage_time stages[MAX_STAGES];
    size_t stage_count;
    stage_time *running;
} run = {.lock = MC_MUTEX_INIT};

/* NULL if there is no room for another. */
static stage_time *stage_named(const char *name)
{
    for (size_t i = 0; i < run.stage_count; i++)
        if (strncmp(run.stages[i].name, name, STAGE_NAME_SIZE - 1) == 0)
            return &run.stages[i];
    if (run.stage_count == MAX_STAGES)
        return NULL;
    stage_time *stage = &run.stages[run.stage_count++];
    snprintf(stage->name, sizeof stage->name, "%s", name);
    return stage;
}

/* The time since the last step belongs to the stage that was running, or else to this one. */
static void account(stage_time *stage, double time)
{
    stage_time *owner = run.running ? run.running : stage;
    if (owner)
        owner->seconds += time - run.last_step;
    run.last_step = time;
}

static void draw(const char *stage, uint64_t done, uint64_t total)
{
    const double part = done < total ? (double)done / (double)total : total != 0;
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < (int)(part * BAR_WIDTH) ? '#' : '-';
    char line[2 * BAR_WIDTH + STAGE_NAME_SIZE];
    snprintf(line, sizeof line, "[%s] %3d%%  %s", bar, (int)(part * 100), stage);
    cli_status_line(line);
}

void cli_progress_step(const char *stage, uint64_t done, uint64_t total)
{
    mc_mutex_lock(&run.lock);
    const double time = mc_seconds();
    if (run.stage_count == 0) {
        run.start = run.last_step = time;
        run.next_draw = time + QUIET_SECONDS;
        run.draws = cli_is_interactive(stderr);
    }
    stage_time *current = stage_named(stage);
    account(current, time);
    run.running = total && done >= total ? NULL : current;
    if (run.draws && time >= run.next_draw) {
        draw(stage, done, total);
        run.next_draw = time + REDRAW_SECONDS;
    }
    mc_mutex_unlock(&run.lock);
}

static bool report(void *context, const char *stage, uint64_t done, uint64_t total)
{
    (void)context;
    cli_progress_step(stage, done, total);
    return true;
}

mvdcert_progress cli_progress(void)
{
    return (mvdcert_progress){.report = report};
}

void cli_progress_print_stats(void)
{
    account(NULL, mc_seconds());
    const double total = run.last_step - run.start;
    for (size_t i = 0; i < run.stage_count; i++)
        cli_note("%-24s %9.1f ms %4.0f%%", run.stages[i].name, run.stages[i].seconds * 1e3,
                 100 * run.stages[i].seconds / total);
    const mc_usage usage = mc_program_usage();
    cli_note("%-24s %9.1f ms", "total", total * 1e3);
    cli_note("%-24s %9.1f ms", "processor time", usage.processor_seconds * 1e3);
    cli_note("%-24s %9.1f MiB", "peak memory", (double)usage.peak_memory / MIB);
}
