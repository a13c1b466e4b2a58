#include "cli/batch/plan.h"

#include "cli/batch/conditions.h"
#include "cli/terminal.h"
#include "cli/workspace.h"

#include <stdlib.h>
#include <string.h>

static bool open_view(cli_planned_view *planned, const cli_plan *plan, const mvdcert_case *subject)
{
    mvdcert_view_options options = cli_to_view_options(&plan->view);
    options.table_path = *planned->table ? planned->table : NULL;
    if (planned->role == MVDCERT_OWN_VIEW)
        options.model_view = options.subset_path = NULL;
    mvdcert_error error;
    if (mvdcert_view_open(&planned->view, planned->source, &options, &error) != MVDCERT_OK) {
        cli_fail(&error);
        if (*subject->origin && !plan->view.view)
            cli_note("The view is needed at %s.", subject->origin);
        return false;
    }
    planned->exchanges = cli_exchanges_of(planned->view);
    return true;
}

static cli_planned_view *view_for(cli_plan *plan, const mvdcert_case *subject,
                                  mvdcert_case_view role)
{
    const char *source = subject->views[role];
    const char *table = role == MVDCERT_GENERAL_VIEW ? subject->table : "";
    for (cli_planned_view *known = plan->views; known; known = known->next)
        if (known->role == role && strcmp(known->source, source) == 0 &&
            strcmp(known->table, table) == 0)
            return known;
    cli_planned_view *planned = cli_allocated(malloc(sizeof *planned));
    *planned =
        (cli_planned_view){.next = plan->views, .source = source, .table = table, .role = role};
    plan->views = planned;
    return open_view(planned, plan, subject) ? planned : NULL;
}

static bool select_exchanges(cli_planned_case *planned, const cli_plan *plan,
                             const mvdcert_case *subject)
{
    const cli_planned_view *general = planned->views[MVDCERT_GENERAL_VIEW];
    const cli_list named = {(const char **)subject->exchanges, subject->exchange_count};
    if (!cli_require_exchanges(general->view, &named)) {
        if (!plan->check.exchanges.count)
            cli_note("It is named at %s.", subject->origin);
        return false;
    }
    const cli_list *all = &general->exchanges;
    cli_list *chosen = &planned->exchanges;
    chosen->items = cli_allocated(calloc(all->count + 1, sizeof *chosen->items));
    for (size_t i = 0; i < all->count; i++)
        if (!named.count || cli_names_exchange(&named, all->items[i]))
            chosen->items[chosen->count++] = all->items[i];
    return true;
}

static void write_schema_hash(void *text, const mvdcert_installed_schema *schema)
{
    cli_append(text, "%s ", schema->sha256);
}

/* The options and schemas that apply to every case, as text. NULL after a failure. */
static char *common_conditions(const cli_plan *plan)
{
    char *text = cli_allocated(strdup(""));
    cli_write_conditions(&text, cli_view_options, &plan->view);
    cli_write_conditions(&text, cli_check_options, &plan->check);
    cli_write_conditions(&text, cli_model_options, &plan->model);
    mvdcert_error error;
    const mvdcert_schema *schema = NULL;
    const mvdcert_status status =
        plan->model.schema ? mvdcert_catalogue_find(&schema, plan->work.catalogue, "", &error)
                           : mvdcert_schema_list_installed(write_schema_hash, &text, &error);
    if (status == MVDCERT_OK && schema)
        cli_append(&text, "only %s", mvdcert_schema_sha256(schema));
    if (cli_succeeded(status, &error))
        return text;
    free(text);
    return NULL;
}

static char *case_conditions(const cli_planned_case *planned, const char *options)
{
    char *text = cli_allocated(strdup(options));
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS && planned->views[role]; role++) {
        const mvdcert_view_info *view = mvdcert_view_describe(planned->views[role]->view);
        cli_append(&text, "\n%s,%s,%s,%s", view->sha256, view->table_sha256, view->subset_sha256,
                   view->data_sha256);
    }
    for (size_t i = 0; i < planned->exchanges.count; i++)
        cli_append(&text, "\n%s", planned->exchanges.items[i]);
    return text;
}

static bool plan_case(cli_plan *plan, size_t index, const char *options)
{
    const mvdcert_case *subject = mvdcert_suite_case(plan->suite, index);
    cli_planned_case *planned = &plan->cases[index];
    for (mvdcert_case_view role = 0; role < MVDCERT_CASE_VIEWS; role++) {
        if (role == MVDCERT_OWN_VIEW && !*subject->views[role])
            continue;
        planned->views[role] = view_for(plan, subject, role);
        if (!planned->views[role])
            return false;
    }
    if (!select_exchanges(planned, plan, subject))
        return false;
    plan->batch_cases[index] = (mvdcert_batch_case){subject, case_conditions(planned, options)};
    return true;
}

bool cli_plan_open(cli_plan *plan, const char *path, const mvdcert_suite_options *options)
{
    mvdcert_error error;
    if (!cli_succeeded(mvdcert_suite_open(&plan->suite, path, options, &error), &error) ||
        !cli_open_catalogue(&plan->work, &plan->model))
        return false;
    while (mvdcert_suite_case(plan->suite, plan->case_count))
        plan->case_count++;
    plan->cases = cli_allocated(calloc(plan->case_count, sizeof *plan->cases));
    plan->batch_cases = cli_allocated(calloc(plan->case_count, sizeof *plan->batch_cases));
    char *common = common_conditions(plan);
    bool good = common != NULL;
    for (size_t i = 0; good && i < plan->case_count; i++)
        good = plan_case(plan, i, common);
    free(common);
    return good;
}

const cli_compiled *cli_plan_compiled(const cli_planned_view *view, const mvdcert_schema *schema)
{
    const cli_compiled *compiled = view->compiled;
    while (compiled &&
           strcmp(mvdcert_schema_name(compiled->schema), mvdcert_schema_name(schema)) != 0)
        compiled = compiled->next;
    return compiled;
}

bool cli_plan_compile(cli_plan *plan, size_t index, const char *identifier)
{
    const mvdcert_schema *schema;
    mvdcert_error error;
    if (!cli_succeeded(mvdcert_catalogue_find(&schema, plan->work.catalogue, identifier, &error),
                       &error))
        return false;
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS; role++) {
        cli_planned_view *view = plan->cases[index].views[role];
        if (!view || cli_plan_compiled(view, schema))
            continue;
        cli_compiled *compiled = cli_allocated(malloc(sizeof *compiled));
        *compiled = (cli_compiled){.next = view->compiled, .schema = schema};
        view->compiled = compiled;
        const mvdcert_status status =
            mvdcert_view_compile(&compiled->rules, view->view, schema, &compiled->error);
        if (status != MVDCERT_ERROR_SCHEMA && !cli_succeeded(status, &compiled->error))
            return false;
    }
    return true;
}

static void free_view(cli_planned_view *view)
{
    for (cli_compiled *compiled = view->compiled, *next; compiled; compiled = next) {
        next = compiled->next;
        mvdcert_rules_free(compiled->rules);
        free(compiled);
    }
    mvdcert_view_free(view->view);
    free(view->exchanges.items);
    free(view);
}

void cli_plan_free(cli_plan *plan)
{
    for (cli_planned_view *view = plan->views, *next; view; view = next) {
        next = view->next;
        free_view(view);
    }
    for (size_t i = 0; i < plan->case_count; i++) {
        free(plan->cases[i].exchanges.items);
        free((char *)plan->batch_cases[i].conditions);
    }
    free(plan->cases);
    free(plan->batch_cases);
    mvdcert_suite_free(plan->suite);
    cli_workspace_free(&plan->work);
}
