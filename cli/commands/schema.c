#include "cli/terminal.h"
#include "cli/workspace.h"

#include <string.h>

enum { ADD, LIST, REMOVE, ACTION_COUNT };

static void print_added(void *context, const mvdcert_installed_schema *schema)
{
    (void)context;
    cli_print("Installed %s, with %zu rules, as %s\n", schema->name, schema->rules, schema->path);
    if (schema->fault_count)
        cli_note("%zu of its rules and functions cannot be evaluated. The first: %s",
                 schema->fault_count, schema->first_fault);
}

static void print_listed(void *context, const mvdcert_installed_schema *schema)
{
    ++*(size_t *)context;
    cli_print("%-12s %4zu rules  %s\n%-24s sha256 %s\n", schema->name, schema->rules, schema->path,
              "", schema->sha256);
}

static cli_exit list(void)
{
    mvdcert_error error;
    size_t count = 0;
    if (mvdcert_schema_list_installed(print_listed, &count, &error) != MVDCERT_OK)
        return cli_fail(&error);
    if (count == 0)
        cli_note("no schema is installed; `mvdcert schema add FILE.exp` installs one");
    return CLI_EXIT_OK;
}

static bool add(const char *path)
{
    mvdcert_error error;
    return cli_succeeded(mvdcert_schema_install(path, print_added, NULL, &error), &error);
}

static bool uninstall(const char *name)
{
    mvdcert_error error;
    if (!cli_succeeded(mvdcert_schema_uninstall(name, &error), &error))
        return false;
    cli_print("Removed %s\n", name);
    return true;
}

static cli_exit run(const cli_call *call)
{
    static const char *const actions[] = {[ADD] = "add", [LIST] = "list", [REMOVE] = "remove"};
    const cli_list *words = &call->operands;
    size_t action = 0;
    while (action < ACTION_COUNT && strcmp(words->items[0], actions[action]) != 0)
        action++;
    if (action == ACTION_COUNT)
        return cli_unknown("action", words->items[0], actions, ACTION_COUNT);
    if (action == LIST)
        return words->count == 1 ? list() : cli_error("`schema list` takes nothing more");
    if (words->count == 1)
        return cli_error("`schema %s` needs %s", actions[action],
                         action == ADD ? "an EXPRESS file" : "the name of a schema");
    bool all_done = true;
    for (size_t i = 1; i < words->count; i++)
        all_done &= action == ADD ? add(words->items[i]) : uninstall(words->items[i]);
    return all_done ? CLI_EXIT_OK : CLI_EXIT_NOT_JUDGED;
}

const cli_command cli_schema_command = {
    .name = "schema",
    .operands = "add FILE.exp... | list | remove NAME...",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .summary = "install the EXPRESS files whose rules are run",
    .description =
        "The structure of the IFC releases is built in, but their WHERE and global rules are "
        "buildingSMART's text and are not shipped. Install a release's EXPRESS file once, and "
        "every later check of a model of that release runs its rules. A release that is not built "
        "in becomes checkable the same way.\n"
        "The files are kept in $XDG_DATA_HOME/mvdcert/schemas, by default below ~/.local/share.",
    .examples = {{"Run IFC4's rules from now on", "add IFC4_ADD2_TC1.exp"},
                 {"See what is installed", "list"},
                 {"Go back to the built-in structure alone", "remove IFC4"}},
    .run = run,
};
