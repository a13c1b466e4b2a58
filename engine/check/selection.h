/* Which exchanges and concepts of the rules a check is asked for. */
#ifndef MC_CHECK_SELECTION_H
#define MC_CHECK_SELECTION_H

#include "engine/graph/rules.h"

typedef struct mc_selection {
    MC_VECTOR(const mc_compiled_exchange *) exchanges;
    MC_VECTOR(size_t) concepts; /* indexes into the rules, ascending */
} mc_selection;

/* Fills a zeroed selection, inside mc_arena_run. A name that the view lacks is a usage error. */
mvdcert_status mc_select(mc_selection *selection, mc_arena *arena, const mvdcert_rules *rules,
                         const mvdcert_check_options *options, mvdcert_error *error);

#endif
