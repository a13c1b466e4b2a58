#include "cli/batch/output.h"

#include "cli/progress.h"
#include "cli/terminal.h"
#include "cli/workspace.h"

#include <string.h>

/* clang-format off */
const cli_option cli_folder_options[] = {
    {.name = "output", .letter = 'o', .kind = CLI_TEXT, CLI_FIELD(cli_folder_settings, folder),
     .value = "FOLDER", .required = true, .help = "write matrices and certificates here"},
    {.name = "format", .kind = CLI_TEXTS, CLI_FIELD(cli_folder_settings, formats),
     .choice_at = cli_format_name,
     .help = "write certificates in this format besides json and html; may be repeated"},
    {0},
};
/* clang-format on */

bool cli_to_batch_options(mvdcert_batch_options *options, cli_folder_settings *settings)
{
    *options = (mvdcert_batch_options){.report = &settings->resolved};
    for (size_t i = 0; i < settings->formats.count; i++)
        options->formats |= 1U << cli_format_named(settings->formats.items[i]);
    cli_report_settings *report = &settings->report;
    mvdcert_error error;
    if (report->key &&
        !cli_succeeded(mvdcert_signer_open(&report->signer, report->key, &error), &error))
        return false;
    options->signer = report->signer;
    return cli_to_report_options(&settings->resolved, report);
}

cli_exit cli_finish_batch(const mvdcert_batch *batch, const cli_folder_settings *settings)
{
    mvdcert_verdict standing;
    char *summary;
    mvdcert_error error;
    cli_progress_step("writing the matrix", 0, 1);
    if (mvdcert_batch_finish(&standing, &summary, batch, &error) != MVDCERT_OK)
        return cli_fail(&error);
    const char *folder = settings->folder;
    cli_print("%sMatrix:        %s%smatrix.html\n", summary, folder,
              folder[strlen(folder) - 1] == '/' ? "" : "/");
    mvdcert_text_free(summary);
    return cli_verdict_exit(standing);
}
