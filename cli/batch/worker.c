#include "cli/batch/worker.h"

#include "cli/terminal.h"
#include "engine/base/system/files.h"
#include "mvdcert/roundtrip.h"

#include <stdio.h>
#include <string.h>

enum { BEGINNING_BYTES = 1 << 20 };

static const mvdcert_case *subject_of(const cli_case_job *job)
{
    return job->plan->batch_cases[job->index].subject;
}

static mvdcert_model_options model_options(const cli_case_job *job)
{
    mvdcert_model_options options = cli_to_model_options(&job->plan->model);
    options.catalogue = job->plan->work.catalogue;
    options.jobs = job->threads;
    return options;
}

static mvdcert_trial start_trial(const cli_case_job *job)
{
    const cli_planned_case *planned = &job->plan->cases[job->index];
    mvdcert_trial trial = {.subject = subject_of(job)};
    if (planned->original)
        trial.parts[MVDCERT_GENERAL_VIEW] =
            (mvdcert_trial_part){cli_allocated((void *)mvdcert_roundtrip_view()),
                                 trial.subject->exchanges, trial.subject->exchange_count, NULL};
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS && planned->views[role]; role++) {
        const cli_list *exchanges =
            role == MVDCERT_GENERAL_VIEW ? &planned->exchanges : &planned->views[role]->exchanges;
        trial.parts[role] = (mvdcert_trial_part){mvdcert_view_describe(planned->views[role]->view),
                                                 exchanges->items, exchanges->count, NULL};
    }
    return trial;
}

static void record(const cli_case_job *job, mvdcert_trial *trial)
{
    mvdcert_error *error = &job->reply->error;
    char *surprises = NULL;
    mvdcert_status status = mvdcert_trial_assess(&trial->standing, &surprises, trial, error);
    trial->surprises = surprises;
    if (status == MVDCERT_OK)
        status = mvdcert_batch_record(job->batch, job->index, trial, error);
    job->reply->answer = status == MVDCERT_OK ? CLI_ANSWER_RECORDED : CLI_ANSWER_CANNOT_RECORD;
    mvdcert_text_free(surprises);
}

static void record_unjudged(const cli_case_job *job, mvdcert_fate fate, const mvdcert_error *cause,
                            const mvdcert_model *model)
{
    mvdcert_trial trial = start_trial(job);
    trial.fate = fate;
    trial.cause = cause;
    trial.model = model ? mvdcert_model_describe(model) : NULL;
    record(job, &trial);
}

/* Reads the file's first whole records, which name its exporter, as a model. NULL if it cannot. */
static mvdcert_model *read_beginning(const cli_case_job *job)
{
    static const char ending[] = "ENDSEC;END-ISO-10303-21;";
    static char text[BEGINNING_BYTES + sizeof ending];
    const int file = mc_open_to_read(subject_of(job)->model);
    if (file < 0)
        return NULL;
    const ptrdiff_t length = mc_read_bytes(file, text, BEGINNING_BYTES);
    mc_close_file(file);
    text[length > 0 ? length : 0] = '\0';
    char *cut = strstr(text, "DATA;");
    if (!cut)
        return NULL;
    cut += strlen("DATA;");
    for (char *record_end; (record_end = strstr(cut, ");"));)
        cut = record_end + strlen(");");
    mvdcert_model *model;
    const mvdcert_model_options options = model_options(job);
    const size_t size = (size_t)(stpcpy(cut, ending) - text);
    return mvdcert_model_read(&model, text, size, "", &options, NULL) == MVDCERT_OK ? model : NULL;
}

void cli_record_failure(const cli_case_job *job, mvdcert_fate fate, const mvdcert_error *cause,
                        bool read_header)
{
    /* Opening a pipe again might wait for ever. */
    mvdcert_model *beginning =
        read_header && !mc_is_irregular(subject_of(job)->model) ? read_beginning(job) : NULL;
    cli_plan_choose(job->plan, job->index, beginning);
    record_unjudged(job, fate, cause, beginning);
    mvdcert_model_free(beginning);
}

static mvdcert_fate fate_of_failure(const mvdcert_error *error)
{
    return error->status == MVDCERT_ERROR_MEMORY ? MVDCERT_FATE_CRASHED : MVDCERT_FATE_UNREADABLE;
}

static void free_results(const mvdcert_trial *trial)
{
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS; role++)
        mvdcert_result_free((mvdcert_result *)trial->parts[role].result);
}

static void judge(const cli_case_job *job, const mvdcert_model *model,
                  const cli_compiled *const compiled[MVDCERT_CASE_VIEWS])
{
    mvdcert_trial trial = start_trial(job);
    mvdcert_check_options options = cli_to_check_options(&job->plan->check, &job->plan->model);
    options.jobs = job->threads;
    const cli_planned_case *planned = &job->plan->cases[job->index];
    mvdcert_extra_options extra = cli_to_extra_options(&job->plan->check);
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS && compiled[role]; role++) {
        const bool selects =
            role == MVDCERT_GENERAL_VIEW && (trial.subject->exchange_count || planned->is_auto);
        extra.view_note = role == MVDCERT_GENERAL_VIEW ? planned->note : NULL;
        options.exchanges = trial.parts[role].exchanges;
        options.exchange_count = selects ? trial.parts[role].exchange_count : 0;
        mvdcert_result *result;
        mvdcert_error error;
        if (mvdcert_check_with(&result, model, compiled[role]->rules, &options, &extra, &error) !=
            MVDCERT_OK) {
            record_unjudged(job, fate_of_failure(&error), &error, model);
            free_results(&trial);
            return;
        }
        trial.parts[role].result = result;
        const mvdcert_fate fate = (mvdcert_fate)mvdcert_result_summary(result)->verdict;
        trial.fate = fate > trial.fate ? fate : trial.fate;
    }
    trial.model = mvdcert_model_describe(model);
    record(job, &trial);
    free_results(&trial);
}

static void check_model(const cli_case_job *job, const mvdcert_model *model)
{
    const mvdcert_schema *schema = mvdcert_model_schema(model);
    cli_plan_choose(job->plan, job->index, model);
    cli_planned_view *const *views = job->plan->cases[job->index].views;
    const cli_compiled *compiled[MVDCERT_CASE_VIEWS] = {0};
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS && views[role]; role++) {
        compiled[role] = cli_plan_compiled(views[role], schema);
        if (!compiled[role]) {
            snprintf(job->reply->schema, sizeof job->reply->schema, "%s",
                     mvdcert_schema_name(schema));
            snprintf(job->reply->view, sizeof job->reply->view, "%s",
                     views[MVDCERT_GENERAL_VIEW]->source);
            job->reply->answer = CLI_ANSWER_NEEDS_RULES;
            return;
        }
        if (!compiled[role]->rules) {
            record_unjudged(job, MVDCERT_FATE_OTHER_SCHEMA, &compiled[role]->error, model);
            return;
        }
    }
    judge(job, model, compiled);
}

static void judge_roundtrip(const cli_case_job *job, const mvdcert_model *reexport)
{
    const mvdcert_model_options reading = model_options(job);
    mvdcert_check_options options = cli_to_check_options(&job->plan->check, &job->plan->model);
    options.jobs = job->threads;
    const mvdcert_extra_options extra = cli_to_extra_options(&job->plan->check);
    mvdcert_model *original = NULL;
    mvdcert_result *result = NULL;
    mvdcert_error error;
    if (mvdcert_model_open(&original, job->plan->cases[job->index].original, &reading, &error) ==
            MVDCERT_OK &&
        mvdcert_roundtrip(&result, original, reexport, MVDCERT_DEFAULT_ROUNDTRIP_TOLERANCE,
                          &options, &extra, &error) == MVDCERT_OK) {
        mvdcert_trial trial = start_trial(job);
        trial.parts[MVDCERT_GENERAL_VIEW].result = result;
        trial.fate = (mvdcert_fate)mvdcert_result_summary(result)->verdict;
        trial.model = mvdcert_model_describe(reexport);
        record(job, &trial);
    } else {
        record_unjudged(job, fate_of_failure(&error), &error, reexport);
    }
    mvdcert_result_free(result);
    mvdcert_model_free(original);
}

void cli_check_case(const cli_case_job *job)
{
    if (mvdcert_batch_is_current(job->batch, job->index)) {
        job->reply->answer = CLI_ANSWER_UNCHANGED;
        return;
    }
    const mvdcert_model_options options = model_options(job);
    mvdcert_model *model;
    mvdcert_error error;
    if (mvdcert_model_open(&model, subject_of(job)->model, &options, &error) != MVDCERT_OK) {
        cli_record_failure(job, fate_of_failure(&error), &error, true);
        return;
    }
    if (job->plan->cases[job->index].original)
        judge_roundtrip(job, model);
    else
        check_model(job, model);
    mvdcert_model_free(model);
}
