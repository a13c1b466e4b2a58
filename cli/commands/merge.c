#include "cli/batch/output.h"
#include "cli/terminal.h"
#include "cli/workspace.h"

static cli_folder_settings settings;

static cli_exit run(const cli_call *call)
{
    mvdcert_batch_options options;
    mvdcert_batch *batch = NULL;
    mvdcert_error error;
    const bool merged =
        cli_to_batch_options(&options, &settings) &&
        cli_succeeded(mvdcert_batch_merge(&batch, settings.folder, call->operands.items,
                                          call->operands.count, &options, &error),
                      &error);
    const cli_exit code = merged ? cli_finish_batch(batch, &settings) : CLI_EXIT_NOT_JUDGED;
    mvdcert_batch_free(batch);
    mvdcert_signer_free(settings.report.signer);
    return code;
}

const cli_command cli_merge_command = {
    .name = "merge",
    .operands = "FOLDER...",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .summary = "join the shards of a suite into one matrix",
    .description =
        "Gives the matrices, product certificates and exit code of a single run. Refuses "
        "shards that are missing, unfinished, doubled or of another run.\n"
        "The files' own certificates are copied as the shards wrote them; the options "
        "apply to the product certificates.",
    .groups = {{cli_folder_options, &settings},
               {cli_report_options, &settings.report, .only = "sign stylesheet"}},
    .examples = {{"Join the shards and sign the product certificates",
                  "shard-1 shard-2 shard-3 -o out --sign lab.key"}},
    .run = run,
};
