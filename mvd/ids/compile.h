/* Compiling an IDS to the rule graph: one exchange, with a concept for each specification. */
#ifndef MC_IDS_COMPILE_H
#define MC_IDS_COMPILE_H

#include "engine/graph/rules.h"
#include "mvd/document/diagnostics.h"
#include "mvd/ids/specification.h"

/* Call inside mc_arena_run, in a job that the rules' and the diagnostics' arenas share. */
void mc_ids_compile(mvdcert_rules *rules, const mc_ids *ids, mc_diagnostics *diagnostics);

#endif
