#include "cli/help.h"
#include "cli/terminal.h"
#include "cli/workspace.h"

#include <string.h>

static void print_view(const char *name, const mvdcert_view *view)
{
    const mvdcert_view_info *info = mvdcert_view_describe(view);
    cli_print("%s%s\n", name, strcmp(name, CLI_DEFAULT_VIEW) == 0 ? " (default)" : "");
    cli_print("  %s%s%s, for %s\n", info->name, *info->version ? " " : "", info->version,
              info->schema);
    cli_print("  ");
    cli_print_wrapped(info->description, 2);
    const char *exchange;
    for (size_t i = 0; (exchange = mvdcert_view_exchange(view, i)); i++)
        cli_print("  %-11s%s\n", i ? "" : "Exchanges:", exchange);
}

static cli_exit run(const cli_call *call)
{
    const char *name;
    for (size_t i = 0; (name = mvdcert_bundled_view(i)); i++) {
        cli_workspace work = {0};
        if (!cli_open_view(&work, &(cli_view_settings){.view = name}, call))
            return CLI_EXIT_NOT_JUDGED;
        if (i)
            cli_print("\n");
        print_view(name, work.view);
        cli_workspace_free(&work);
    }
    return CLI_EXIT_OK;
}

const cli_command cli_views_command = {
    .name = "views",
    .summary = "list the bundled views and their exchanges",
    .description = "List the bundled views and their exchanges, by the names that --view and "
                   "--exchange take.",
    .examples = {{"See what models can be checked against", ""}},
    .run = run,
};
