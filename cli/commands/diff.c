#include "cli/terminal.h"
#include "cli/workspace.h"
#include "mvdcert/batch.h"

#include <string.h>

static const char *format;

static cli_exit run(const cli_call *call)
{
    bool regressed;
    char *report;
    mvdcert_error error;
    if (mvdcert_compare(&regressed, &report, call->operands.items[0], call->operands.items[1],
                        cli_is_json(format), &error) != MVDCERT_OK)
        return cli_fail(&error);
    cli_write(report, strlen(report));
    mvdcert_text_free(report);
    return regressed ? CLI_EXIT_FAILS : CLI_EXIT_OK;
}

const cli_command cli_diff_command = {
    .name = "diff",
    .operands = "OLD NEW",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "say what broke and what was mended between two results",
    .description = "Compares two JSON certificates, or two suite results, each given as its folder "
                   "or its matrix.json. Exits with 1 if anything broke or is no longer exercised.",
    .groups = {{cli_text_or_json_options, (void *)&format}},
    .examples = {{"See what last night's build broke", "monday tuesday"},
                 {"Compare two certificates", "before.json after.json"}},
    .run = run,
};
