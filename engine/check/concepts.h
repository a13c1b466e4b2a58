/* Running the selected concepts on all threads.
 *
 * A large model does not fit the processor's caches, and most concepts of a view walk the same few
 * paths. So the work is cut by instances, not by concepts: all concepts run on a small block of
 * instances while the data that those refer to is still cached. Only a concept that needs all its
 * instances at once is a task of its own. */
#ifndef MC_CHECK_CONCEPTS_H
#define MC_CHECK_CONCEPTS_H

#include "engine/check/result.h"
#include "engine/check/selection.h"

typedef struct mc_concept_options {
    const mvdcert_check_options *check;
    const mc_waiving *waiving; /* or NULL */
    bool keep_instances;
} mc_concept_options;

/* Fills result->concepts. Call inside mc_arena_run of the result's arena. */
mvdcert_status mc_run_concepts(mvdcert_result *result, const mvdcert_model *model,
                               const mvdcert_rules *rules, const mc_selection *selection,
                               const mc_concept_options *options, mvdcert_error *error);

#endif
