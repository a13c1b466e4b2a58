#include "cli/terminal.h"
#include "engine/base/system/files.h"
#include "mvdcert/reports.h"

#include <stdlib.h>
#include <string.h>

static struct {
    const char *name;
} settings;

/* clang-format off */
static const cli_option options[] = {
    {.name = "output", .letter = 'o', .kind = CLI_TEXT, CLI_FIELD(settings, name), .required = true,
     .value = "NAME", .help = "write NAME.key and NAME.pub"},
    {0},
};
/* clang-format on */

static char *with_ending(const char *ending)
{
    char *path = cli_allocated(malloc(strlen(settings.name) + strlen(ending) + 1));
    stpcpy(stpcpy(path, settings.name), ending);
    return path;
}

static cli_exit run(const cli_call *call)
{
    (void)call;
    if (!*mc_path_name(settings.name) || strcmp(settings.name, "-") == 0)
        return cli_error("-o takes a name for the two key files, such as 'lab'");
    char *private_path = with_ending(".key"), *public_path = with_ending(".pub");
    char fingerprint[MVDCERT_FINGERPRINT_SIZE];
    mvdcert_error error;
    const bool made = mvdcert_keygen(fingerprint, private_path, public_path, &error) == MVDCERT_OK;
    if (made)
        cli_print("Private key  %s (keep it secret; sign with --sign)\n"
                  "Public key   %s (publish it; verify with --key)\n"
                  "Fingerprint  %s\n",
                  private_path, public_path, fingerprint);
    free(private_path);
    free(public_path);
    return made ? CLI_EXIT_OK : cli_fail(&error);
}

const cli_command cli_keygen_command = {
    .name = "keygen",
    .summary = "make a pair of keys for signing certificates",
    .description = "Writes a new Ed25519 key pair in PEM form. Only its owner can read the private "
                   "key. An existing file is never overwritten.",
    .groups = {{options, &settings}},
    .examples = {{"Make lab.key and lab.pub", "-o lab"}},
    .run = run,
};
