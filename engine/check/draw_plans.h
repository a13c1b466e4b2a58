/* Adds a model's plans to a result. They never change a verdict. */
#ifndef MC_CHECK_DRAW_PLANS_H
#define MC_CHECK_DRAW_PLANS_H

#include "engine/check/result.h"
#include "mvdcert/engine.h"

/* Call inside mc_arena_run of the result's arena, once the result lists all its failures. Of the
 * options it reads `jobs` and `progress`. */
mvdcert_status mc_draw_plans(mvdcert_result *result, const mvdcert_model *model,
                             const mvdcert_check_options *options, mvdcert_error *error);

#endif
