/* Running the selected concepts, each on whichever thread is free. */
#ifndef MC_CHECK_CONCEPTS_H
#define MC_CHECK_CONCEPTS_H

#include "engine/check/result.h"
#include "engine/check/selection.h"

/* Fills result->concepts. Call inside mc_arena_run of the result's arena. */
mvdcert_status mc_run_concepts(mvdcert_result *result, const mvdcert_model *model,
                               const mvdcert_rules *rules, const mc_selection *selection,
                               const mvdcert_check_options *options, mvdcert_error *error);

#endif
