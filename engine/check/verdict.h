/* Derives each requirement's status and each exchange's verdict from the concepts' counts. */
#ifndef MC_CHECK_VERDICT_H
#define MC_CHECK_VERDICT_H

#include "engine/check/result.h"

/* Sets the status and effect of every requirement and all verdicts, from the tallies and layers.
 * Call inside mc_arena_run of the result's arena. */
void mc_decide_verdicts(mvdcert_result *result);

/* Sets the exchange's required_count and exercised_count. */
void mc_count_exercised(mvdcert_exchange *exchange, const mvdcert_requirement *requirements,
                        size_t count);

#endif
