/* What a re-export has lost or changed of its original, as concepts for each entity of the
 * original. An entity has only the concepts for which the original gives it data. */
#ifndef MC_COMPARE_ROUNDTRIP_ROUNDTRIP_H
#define MC_COMPARE_ROUNDTRIP_ROUNDTRIP_H

#include "engine/compare/comparison.h"

/* Runs inside mc_arena_run of the comparison's arena. Fails only if it is cancelled. */
mvdcert_status mc_compare_roundtrip(mc_file_comparison *comparison, const mvdcert_model *original,
                                    const mvdcert_model *reexport, double tolerance,
                                    mvdcert_error *error);

#endif
