#include "cli/terminal.h"
#include "mvdcert/reports.h"

#include <string.h>

static struct {
    const char *key, *model, *signature;
} settings;

/* clang-format off */
static const cli_option options[] = {
    {.name = "key", .kind = CLI_INPUT, CLI_FIELD(settings, key), .required = true,
     .value = "NAME.pub", .help = "the public key of whoever signed"},
    {.name = "model", .kind = CLI_INPUT, CLI_FIELD(settings, model),
     .value = "MODEL", .help = "also check that the certificate is this file's"},
    {.name = "signature", .kind = CLI_INPUT, CLI_FIELD(settings, signature),
     .value = "FILE", .help = "the signature (default: CERTIFICATE.sig)"},
    {0},
};
/* clang-format on */

static void announce(const char *path, const mvdcert_verification *found)
{
    if (found->authenticity == MVDCERT_NOT_GENUINE) {
        cli_print("%s: NOT GENUINE\n  It was changed after signing, or not signed with %s (%s)\n",
                  path, settings.key, found->fingerprint);
        return;
    }
    const bool genuine = found->authenticity == MVDCERT_GENUINE;
    cli_print("%s: %s\n  Signed with %s (%s)\n", path, genuine ? "genuine" : "NOT FOR THIS MODEL",
              settings.key, found->fingerprint);
    if (settings.model)
        cli_print("  %s %s (SHA-256 %s)\n", genuine ? "Issued for" : "Not issued for",
                  settings.model, found->model_sha256);
}

static cli_exit run(const cli_call *call)
{
    const char *path = call->operands.items[0];
    if (strcmp(path, "-") == 0 && !settings.signature)
        return cli_error("a certificate on standard input needs --signature");
    const mvdcert_verify_options wanted = {.signature_path = settings.signature,
                                           .model_path = settings.model};
    mvdcert_verification found;
    mvdcert_error error;
    if (mvdcert_verify(&found, path, settings.key, &wanted, &error) != MVDCERT_OK)
        return cli_fail(&error);
    announce(path, &found);
    return found.authenticity == MVDCERT_GENUINE ? CLI_EXIT_OK : CLI_EXIT_FAILS;
}

const cli_command cli_verify_command = {
    .name = "verify",
    .operands = "CERTIFICATE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "check that a signed certificate is genuine",
    .description = "Exits with 0 if the certificate is unchanged since it was signed with the "
                   "matching private key, whatever verdict it states; with 1 if it is not, or is "
                   "not the model's; and with 2 if that cannot be told.",
    .groups = {{options, &settings}},
    .examples = {{"Check a signature", "certificate.pdf --key lab.pub"},
                 {"Also check which file was certified",
                  "certificate.pdf --key lab.pub --model building.ifc"}},
    .run = run,
};
