/* What a command has loaded. Start with a zeroed workspace, take the steps that are needed, and
 * free it once. Each step reports its own failure and returns false, so steps chain with &&. */
#ifndef CLI_WORKSPACE_H
#define CLI_WORKSPACE_H

#include "cli/settings.h"

typedef struct cli_workspace {
    mvdcert_catalogue *catalogue;
    mvdcert_view *view;
    mvdcert_model *model;
    mvdcert_choice *choice;       /* NULL unless the view is the one that the header claims */
    char *view_note;              /* for the result, or NULL */
    bool is_default_view_a_guess; /* neither --view nor the header names a bundled view */
    mvdcert_rules *rules;
    mvdcert_result *result;
} cli_workspace;

/* The user's installed schemas, or the one of --schema. */
bool cli_open_catalogue(cli_workspace *work, const cli_model_settings *settings);

/* Opens settings->view, or else the default view. */
bool cli_open_view(cli_workspace *work, const cli_view_settings *settings, const cli_call *call);

/* The names of a view's exchanges. The caller frees `items`. */
cli_list cli_exchanges_of(const mvdcert_view *view);

bool cli_names_exchange(const cli_list *names, const char *exchange);

/* Refuses a name that the view lacks, which is better done before a large model is read. */
bool cli_require_exchanges(const mvdcert_view *view, const cli_list *names);

/* Opens the catalogue too, unless that was done. */
bool cli_open_model(cli_workspace *work, const char *path, const cli_model_settings *settings);

/* Compiles the view for the model's schema. */
bool cli_compile_view(cli_workspace *work);

/* Reads the file of --waivers, if there is one. */
bool cli_open_waivers(cli_check_settings *check);

/* Warns on standard error of the waivers that waived nothing. */
void cli_note_unused_waivers(const mvdcert_result *result);

/* Validates the model, and judges it if a view was compiled. */
bool cli_check_model(cli_workspace *work, const cli_check_settings *check,
                     const cli_model_settings *model);

void cli_workspace_free(cli_workspace *work);

/* Writes to the file, or to standard output if `path` is NULL or "-". */
bool cli_deliver(const char *path, const void *bytes, size_t size);

/* For a step of the command's own: reports `error` unless the call succeeded. */
bool cli_succeeded(mvdcert_status status, const mvdcert_error *error);

#endif
