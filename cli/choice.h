/* Finding the view for `check` and `explain`, which may depend on the model. */
#ifndef CLI_CHOICE_H
#define CLI_CHOICE_H

#include "cli/workspace.h"

/* Whether --view or a suite's entry says "auto". */
bool cli_is_auto_view(const char *view);

/* Refuses the options that belong to one view, and so cannot go with "auto". */
bool cli_admit_auto_view(const cli_view_settings *settings);

/* Opens the model of the first operand and its view, and compiles the view. That is the view of
 * --view, or the one that the header claims, or the default. A model of another schema than the
 * default's gets the view that it claims, unless an option speaks of the default view. */
bool cli_open_model_and_view(cli_workspace *work, const cli_call *call,
                             const cli_view_settings *view, const cli_model_settings *model,
                             const cli_list *exchanges);

#endif
