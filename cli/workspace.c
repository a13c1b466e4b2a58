#include "cli/workspace.h"

#include "cli/guard.h"
#include "cli/progress.h"
#include "cli/terminal.h"
#include "mvdcert/reports.h"

#include <stdlib.h>
#include <string.h>

bool cli_succeeded(mvdcert_status status, const mvdcert_error *error)
{
    if (status != MVDCERT_OK)
        cli_fail(error);
    return status == MVDCERT_OK;
}

bool cli_deliver(const char *path, const void *bytes, size_t size)
{
    mvdcert_error error;
    if (path && strcmp(path, "-") != 0)
        return cli_succeeded(mvdcert_write_file(path, bytes, size, &error), &error);
    cli_write(bytes, size);
    return true;
}

bool cli_open_catalogue(cli_workspace *work, const cli_model_settings *settings)
{
    const mvdcert_catalogue_options options = {.schema_path = settings->schema,
                                               .use_installed = true};
    mvdcert_error error;
    return cli_succeeded(mvdcert_catalogue_open(&work->catalogue, &options, &error), &error);
}

bool cli_open_view(cli_workspace *work, const cli_view_settings *settings, const cli_call *call)
{
    const mvdcert_view_options options = cli_to_view_options(settings);
    const char *source = settings->view ? settings->view : CLI_DEFAULT_VIEW;
    mvdcert_error error;
    cli_progress_step("loading the view", 0, 1);
    if (!cli_succeeded(mvdcert_view_open(&work->view, source, &options, &error), &error))
        return false;
    const mvdcert_view_info *info = mvdcert_view_describe(work->view);
    return cli_guard_input(call, info->table_path) && cli_guard_input(call, info->subset_path);
}

cli_list cli_exchanges_of(const mvdcert_view *view)
{
    cli_list exchanges = {0};
    while (mvdcert_view_exchange(view, exchanges.count))
        exchanges.count++;
    exchanges.items = cli_allocated(calloc(exchanges.count + 1, sizeof *exchanges.items));
    for (size_t i = 0; i < exchanges.count; i++)
        exchanges.items[i] = mvdcert_view_exchange(view, i);
    return exchanges;
}

bool cli_names_exchange(const cli_list *names, const char *exchange)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcasecmp(names->items[i], exchange) == 0)
            return true;
    return false;
}

bool cli_require_exchanges(const mvdcert_view *view, const cli_list *names)
{
    const cli_list known = cli_exchanges_of(view);
    size_t found = 0;
    while (found < names->count && cli_names_exchange(&known, names->items[found]))
        found++;
    if (found < names->count)
        cli_unknown("exchange", names->items[found], known.items, known.count);
    free(known.items);
    return found == names->count;
}

bool cli_open_model(cli_workspace *work, const char *path, const cli_model_settings *settings)
{
    if (settings->schema)
        cli_progress_step("loading the schema", 0, 1);
    if (!work->catalogue && !cli_open_catalogue(work, settings))
        return false;
    cli_progress_step("reading", 0, 1);
    mvdcert_model_options options = cli_to_model_options(settings);
    options.catalogue = work->catalogue;
    options.progress = cli_progress();
    mvdcert_error error;
    return cli_succeeded(mvdcert_model_open(&work->model, path, &options, &error), &error);
}

bool cli_compile_view(cli_workspace *work)
{
    const mvdcert_schema *schema = mvdcert_model_schema(work->model);
    mvdcert_error error;
    cli_progress_step("compiling the view", 0, 1);
    const mvdcert_status status = mvdcert_view_compile(&work->rules, work->view, schema, &error);
    cli_progress_step("compiling the view", 1, 1);
    return cli_succeeded(status, &error);
}

bool cli_open_waivers(cli_check_settings *check)
{
    mvdcert_error error;
    return !check->waivers_path ||
           cli_succeeded(mvdcert_waivers_open(&check->waivers, check->waivers_path, &error),
                         &error);
}

void cli_note_unused_waivers(const mvdcert_result *result)
{
    enum { MOST_LISTED = 10 };
    size_t unused = 0;
    const mvdcert_waiver *waiver;
    for (size_t i = 0; (waiver = mvdcert_result_waiver(result, i)); i++)
        if (!waiver->count && ++unused <= MOST_LISTED)
            cli_note("%s:%ju: warning: the waiver of '%s' waives nothing: %s",
                     mvdcert_result_waiver_file(result)->path, (uintmax_t)waiver->line,
                     waiver->concept_name, waiver->warning);
    if (unused > MOST_LISTED)
        cli_note("warning: %zu waivers in all waive nothing", unused);
}

bool cli_check_model(cli_workspace *work, const cli_check_settings *check,
                     const cli_model_settings *model)
{
    mvdcert_check_options options = cli_to_check_options(check, model);
    options.progress = cli_progress();
    if (work->choice && !options.exchange_count) {
        options.exchanges = work->choice->exchanges;
        options.exchange_count = work->choice->exchange_count;
    }
    mvdcert_extra_options extra = cli_to_extra_options(check);
    extra.view_note = work->view_note;
    mvdcert_error error;
    return cli_succeeded(
        mvdcert_check_with(&work->result, work->model, work->rules, &options, &extra, &error),
        &error);
}

void cli_workspace_free(cli_workspace *work)
{
    mvdcert_result_free(work->result);
    mvdcert_rules_free(work->rules);
    mvdcert_choice_free(work->choice);
    free(work->view_note);
    mvdcert_model_free(work->model);
    mvdcert_view_free(work->view);
    mvdcert_catalogue_free(work->catalogue);
}
