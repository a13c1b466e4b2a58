/* How much a verdict rests on. Every format prints this beside every verdict. */
#ifndef MC_REPORTS_COVERAGE_H
#define MC_REPORTS_COVERAGE_H

#include "engine/base/text.h"
#include "engine/validate/layer_list.h"

/* "12 of 15 required concepts exercised; not run: EXPRESS rules". */
void mc_add_coverage(mc_text *out, const mvdcert_exchange *exchange,
                     const mvdcert_layer_status layers[MC_LAYER_COUNT]);

/* The same as a text of its own. Call inside mc_arena_run. */
const char *mc_coverage(mc_arena *arena, const mvdcert_exchange *exchange,
                        const mvdcert_layer_status layers[MC_LAYER_COUNT]);

#endif
