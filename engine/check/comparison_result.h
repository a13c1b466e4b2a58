/* Runs a comparison of engine/compare and gives an ordinary result, so that every report, signing
 * and `diff` serve it. The comparison stands in for a view with a single exchange. */
#ifndef MC_CHECK_COMPARISON_RESULT_H
#define MC_CHECK_COMPARISON_RESULT_H

#include "engine/compare/comparison.h"

typedef struct mc_comparison_plan {
    const char *view, *exchange, *description; /* what the certificate calls the comparison */
    const mvdcert_model *model;                /* the file that is judged */
    /* Where the reference is a model, its path, hash, format, schema and size are taken from it. */
    const mvdcert_model *reference_model;
    mvdcert_reference reference;
    /* Whether every layer of `model` counts, as in a check. Otherwise only its syntax does. */
    bool validates_model;
    /* Whether syntax errors that lose no data, such as raw UTF-8, are only warnings. */
    bool allows_readable_syntax;
    /* Whether schema errors that hide data of the reference model make the verdict incomplete too.
     * A comparison that notices them while it reads has no need of this. */
    bool needs_sound_reference;
    /* Whether it does so if `model` has more dangling references than the reference model. It has
     * then lost records, which may be in what is not compared, such as a body's points. */
    bool needs_whole_model;
    /* Adds the concepts and their outcomes, inside mc_arena_run of the comparison's arena. */
    mvdcert_status (*compare)(mc_file_comparison *comparison, const void *context,
                              mvdcert_error *error);
    const void *context;
} mc_comparison_plan;

/* What stands for the view in the plan's results. Runs inside mc_arena_run. */
mvdcert_view_info mc_comparison_view(mc_arena *arena, const mc_comparison_plan *plan);

/* Of the options, which may be NULL, `exchanges` and `concept_name` are not read. A reference model
 * with syntax errors makes the verdict incomplete at best, since it may have lost demands. */
mvdcert_status mc_run_comparison(mvdcert_result **result, const mc_comparison_plan *plan,
                                 const mvdcert_check_options *options,
                                 const mvdcert_extra_options *extra, mvdcert_error *error);

#endif
