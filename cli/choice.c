#include "cli/choice.h"

#include "cli/progress.h"
#include "cli/terminal.h"

#include <string.h>

bool cli_is_auto_view(const char *view)
{
    return view && strcasecmp(view, MVDCERT_AUTO_VIEW) == 0;
}

/* The first option given that belongs to one view, or NULL. */
static const char *option_of_one_view(const cli_view_settings *settings)
{
    if (settings->table)
        return "--table";
    if (settings->subset)
        return "--subset";
    return settings->model_view ? "--model-view" : NULL;
}

bool cli_admit_auto_view(const cli_view_settings *settings)
{
    const char *option = option_of_one_view(settings);
    if (option)
        cli_error("%s belongs to one view, so it does not go with the view 'auto'; name the view",
                  option);
    return !option;
}

static bool choose(mvdcert_choice **choice, const cli_workspace *work)
{
    mvdcert_error error;
    return cli_succeeded(mvdcert_choose_view(choice, work->model, &error), &error);
}

static bool use_claimed_view(cli_workspace *work, const cli_call *call, cli_view_settings settings,
                             const cli_list *exchanges)
{
    if (!choose(&work->choice, work))
        return false;
    cli_append(&work->view_note, "%s", work->choice->note);
    settings.view = work->choice->view;
    mvdcert_view_free(work->view);
    work->view = NULL;
    return cli_open_view(work, &settings, call) && cli_require_exchanges(work->view, exchanges) &&
           cli_compile_view(work);
}

static bool note_other_claim(cli_workspace *work)
{
    mvdcert_choice *choice;
    if (!choose(&choice, work))
        return false;
    if (choice->claims_a_view && strcmp(choice->view, CLI_DEFAULT_VIEW) != 0)
        cli_append(&work->view_note,
                   "The header claims another view than this default one; --view auto picks '%s'.",
                   choice->view);
    work->is_default_view_a_guess = !choice->claims_a_view;
    mvdcert_choice_free(choice);
    return true;
}

static bool use_default_view(cli_workspace *work, const cli_call *call,
                             const cli_view_settings *settings, const cli_list *exchanges)
{
    const mvdcert_schema *schema = mvdcert_model_schema(work->model);
    mvdcert_error error;
    cli_progress_step("compiling the view", 0, 1);
    const mvdcert_status status = mvdcert_view_compile(&work->rules, work->view, schema, &error);
    cli_progress_step("compiling the view", 1, 1);
    if (status != MVDCERT_ERROR_SCHEMA || exchanges->count || option_of_one_view(settings))
        return cli_succeeded(status, &error) && note_other_claim(work);
    const mvdcert_view_info *usual = mvdcert_view_describe(work->view);
    cli_append(&work->view_note, "The default view, %s, is for %s, so --view auto was used. ",
               usual->name, usual->schema);
    return use_claimed_view(work, call, *settings, exchanges);
}

bool cli_open_model_and_view(cli_workspace *work, const cli_call *call,
                             const cli_view_settings *view, const cli_model_settings *model,
                             const cli_list *exchanges)
{
    const char *path = call->operands.items[0];
    if (cli_is_auto_view(view->view))
        return cli_admit_auto_view(view) && cli_open_model(work, path, model) &&
               use_claimed_view(work, call, *view, exchanges);
    if (!cli_open_view(work, view, call) || !cli_require_exchanges(work->view, exchanges) ||
        !cli_open_model(work, path, model))
        return false;
    return view->view ? cli_compile_view(work) : use_default_view(work, call, view, exchanges);
}
