#include "cli/batch/plan.h"

#include "cli/batch/conditions.h"
#include "cli/choice.h"
#include "cli/terminal.h"
#include "mvdcert/reports.h"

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

static cli_planned_view *find_view(const cli_plan *plan, mvdcert_case_view role, const char *source,
                                   const char *table)
{
    cli_planned_view *known = plan->views;
    while (known && (known->role != role || strcmp(known->source, source) != 0 ||
                     strcmp(known->table, table) != 0))
        known = known->next;
    return known;
}

static cli_planned_view *view_for(cli_plan *plan, const mvdcert_case *subject,
                                  mvdcert_case_view role, const char *source)
{
    const char *table = role == MVDCERT_GENERAL_VIEW ? subject->table : "";
    cli_planned_view *known = find_view(plan, role, source, table);
    if (known)
        return known;
    cli_planned_view *planned = cli_allocated(malloc(sizeof *planned));
    *planned =
        (cli_planned_view){.next = plan->views, .source = source, .table = table, .role = role};
    plan->views = planned;
    return open_view(planned, plan, subject) ? planned : NULL;
}

/* Lists the general view's exchanges that are named, or all of them if none is. */
static void list_exchanges(cli_planned_case *planned, const cli_list *named)
{
    const cli_list *all = &planned->views[MVDCERT_GENERAL_VIEW]->exchanges;
    cli_list *chosen = &planned->exchanges;
    free(chosen->items);
    *chosen = (cli_list){cli_allocated(calloc(all->count + 1, sizeof *chosen->items)), 0};
    for (size_t i = 0; i < all->count; i++)
        if (!named->count || cli_names_exchange(named, all->items[i]))
            chosen->items[chosen->count++] = all->items[i];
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
    list_exchanges(planned, &named);
    return true;
}

static cli_planned_view *choosable_view(const cli_plan *plan, const char *name)
{
    return find_view(plan, MVDCERT_GENERAL_VIEW, name, "");
}

static bool some_view_has_exchange(const cli_plan *plan, const char *exchange)
{
    for (size_t i = 0; mvdcert_choosable_view(i); i++)
        if (cli_names_exchange(&choosable_view(plan, mvdcert_choosable_view(i))->exchanges,
                               exchange))
            return true;
    cli_error("no view that 'auto' may choose has an exchange '%s'; 'mvdcert views' lists them",
              exchange);
    return false;
}

/* The choice is made by the worker that reads the model, so every view that it may need is opened
 * now. */
static bool open_choosable_views(cli_plan *plan, const mvdcert_case *subject)
{
    cli_view_settings settings = plan->view;
    settings.table = *subject->table ? subject->table : NULL;
    bool good = cli_admit_auto_view(&settings);
    for (size_t i = 0; good && mvdcert_choosable_view(i); i++)
        good = view_for(plan, subject, MVDCERT_GENERAL_VIEW, mvdcert_choosable_view(i)) != NULL;
    for (size_t i = 0; good && i < subject->exchange_count; i++)
        good = some_view_has_exchange(plan, subject->exchanges[i]);
    return good;
}

void cli_plan_choose(cli_plan *plan, size_t index, const mvdcert_model *model)
{
    cli_planned_case *planned = &plan->cases[index];
    if (!planned->is_auto)
        return;
    mvdcert_choice *choice;
    mvdcert_choose_view(&choice, model, NULL);
    choice = cli_allocated(choice);
    planned->views[MVDCERT_GENERAL_VIEW] = choosable_view(plan, choice->view);
    free(planned->note);
    planned->note = cli_allocated(strdup(choice->note));
    const mvdcert_case *subject = plan->batch_cases[index].subject;
    const cli_list named = {(const char **)subject->exchanges, subject->exchange_count};
    for (size_t i = 0; i < named.count; i++)
        if (!cli_names_exchange(&planned->views[MVDCERT_GENERAL_VIEW]->exchanges, named.items[i]))
            cli_append(&planned->note, " The view has no exchange '%s', which the suite asks for.",
                       named.items[i]);
    list_exchanges(planned, &named);
    if (!named.count || !planned->exchanges.count)
        list_exchanges(planned,
                       &(cli_list){(const char **)choice->exchanges, choice->exchange_count});
    mvdcert_choice_free(choice);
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

static void add_view_hashes(char **text, const cli_planned_view *planned)
{
    const mvdcert_view_info *view = mvdcert_view_describe(planned->view);
    cli_append(text, "\n%s,%s,%s,%s", view->sha256, view->table_sha256, view->subset_sha256,
               view->data_sha256);
    /* Several bundled views share one file, and so one hash. */
    cli_append(text, ",%s", view->uuid);
}

static char *case_conditions(const cli_plan *plan, const cli_planned_case *planned,
                             const mvdcert_case *subject, const char *options)
{
    char *text = cli_allocated(strdup(options));
    for (size_t i = 0; planned->is_auto && mvdcert_choosable_view(i); i++)
        add_view_hashes(&text, choosable_view(plan, mvdcert_choosable_view(i)));
    for (size_t i = 0; planned->is_auto && i < subject->exchange_count; i++)
        cli_append(&text, "\n%s", subject->exchanges[i]);
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS; role++)
        if (planned->views[role])
            add_view_hashes(&text, planned->views[role]);
    for (size_t i = 0; i < planned->exchanges.count; i++)
        cli_append(&text, "\n%s", planned->exchanges.items[i]);
    return text;
}

static bool plan_general_view(cli_plan *plan, cli_planned_case *planned,
                              const mvdcert_case *subject)
{
    const char *source = subject->views[MVDCERT_GENERAL_VIEW];
    planned->is_auto = cli_is_auto_view(source);
    if (planned->is_auto)
        return open_choosable_views(plan, subject);
    planned->views[MVDCERT_GENERAL_VIEW] = view_for(plan, subject, MVDCERT_GENERAL_VIEW, source);
    return planned->views[MVDCERT_GENERAL_VIEW] && select_exchanges(planned, plan, subject);
}

/* A missing original is the suite's fault, like a missing view, and must not count against the
 * product. Its hash is a condition, so that a rerun and a merge notice another one. */
static bool plan_roundtrip(cli_plan *plan, size_t index, const char *options)
{
    const mvdcert_case *subject = mvdcert_suite_case(plan->suite, index);
    cli_planned_case *planned = &plan->cases[index];
    planned->original = mvdcert_suite_original(plan->suite, index);
    if (index && planned[-1].original && strcmp(planned[-1].original, planned->original) == 0)
        memcpy(planned->original_sha256, planned[-1].original_sha256,
               sizeof planned->original_sha256);
    else
        mvdcert_file_sha256(planned->original_sha256, planned->original);
    if (!*planned->original_sha256) {
        cli_error("%s: cannot read the original '%s'", subject->origin, planned->original);
        return false;
    }
    char *conditions = cli_allocated(strdup(options));
    cli_append(&conditions, "\noriginal %s", planned->original_sha256);
    plan->batch_cases[index] = (mvdcert_batch_case){subject, conditions};
    return true;
}

static bool plan_case(cli_plan *plan, size_t index, const char *options)
{
    const mvdcert_case *subject = mvdcert_suite_case(plan->suite, index);
    cli_planned_case *planned = &plan->cases[index];
    if (*mvdcert_suite_original(plan->suite, index))
        return plan_roundtrip(plan, index, options);
    if (!plan_general_view(plan, planned, subject))
        return false;
    const char *own = subject->views[MVDCERT_OWN_VIEW];
    if (*own) {
        planned->views[MVDCERT_OWN_VIEW] = view_for(plan, subject, MVDCERT_OWN_VIEW, own);
        if (!planned->views[MVDCERT_OWN_VIEW])
            return false;
    }
    plan->batch_cases[index] =
        (mvdcert_batch_case){subject, case_conditions(plan, planned, subject, options)};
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

bool cli_plan_compile(cli_plan *plan, size_t index, const char *identifier, const char *chosen_view)
{
    const mvdcert_schema *schema;
    mvdcert_error error;
    if (!cli_succeeded(mvdcert_catalogue_find(&schema, plan->work.catalogue, identifier, &error),
                       &error))
        return false;
    for (size_t role = 0; role < MVDCERT_CASE_VIEWS; role++) {
        cli_planned_view *view = plan->cases[index].views[role];
        if (role == MVDCERT_GENERAL_VIEW && plan->cases[index].is_auto)
            view = choosable_view(plan, chosen_view);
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
        free(plan->cases[i].note);
        free((char *)plan->batch_cases[i].conditions);
    }
    free(plan->cases);
    free(plan->batch_cases);
    mvdcert_suite_free(plan->suite);
    cli_workspace_free(&plan->work);
}
