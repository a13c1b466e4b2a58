/* A suite made ready to run: each view opened once, and compiled once per schema. */
#ifndef CLI_BATCH_PLAN_H
#define CLI_BATCH_PLAN_H

#include "cli/workspace.h"
#include "mvdcert/batch.h"
#include "mvdcert/suite.h"

typedef struct cli_compiled {
    struct cli_compiled *next;
    const mvdcert_schema *schema;
    mvdcert_rules *rules; /* NULL if the view does not compile for the schema */
    mvdcert_error error;
} cli_compiled;

typedef struct cli_planned_view {
    struct cli_planned_view *next;
    const char *source, *table;
    mvdcert_case_view role;
    mvdcert_view *view;
    cli_list exchanges;
    cli_compiled *compiled;
} cli_planned_view;

typedef struct cli_planned_case {
    cli_planned_view *views[MVDCERT_CASE_VIEWS]; /* NULL where it has none */
    cli_list exchanges;                          /* of the general view, in its spelling */
    bool is_auto;         /* the general view and its exchanges are set only by cli_plan_choose */
    char *note;           /* on that choice */
    const char *original; /* NULL unless the case is a round trip, which has no views */
    char original_sha256[65];
} cli_planned_case;

/* Start with the settings filled in and the rest zeroed. */
typedef struct cli_plan {
    cli_model_settings model;
    cli_view_settings view;
    cli_check_settings check;
    cli_workspace work; /* holds the catalogue */
    mvdcert_suite *suite;
    cli_planned_view *views;
    cli_planned_case *cases;
    mvdcert_batch_case *batch_cases;
    size_t case_count;
} cli_plan;

/* These two report their own failure and return false. */
bool cli_plan_open(cli_plan *plan, const char *path, const mvdcert_suite_options *options);

/* Compiles a case's views for the schema that a model naming `identifier` is read with.
 * `chosen_view` names the general view of a case whose view is auto. */
bool cli_plan_compile(cli_plan *plan, size_t index, const char *identifier,
                      const char *chosen_view);

/* Sets the general view, exchanges and note of a case whose view is auto, by the model's header.
 * `model` may be NULL. Does nothing to other cases. */
void cli_plan_choose(cli_plan *plan, size_t index, const mvdcert_model *model);

/* The view's rules for the schema, or NULL if they have not been compiled yet. */
const cli_compiled *cli_plan_compiled(const cli_planned_view *view, const mvdcert_schema *schema);

void cli_plan_free(cli_plan *plan);

#endif
