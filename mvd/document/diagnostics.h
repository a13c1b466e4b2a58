/* What is wrong with a view. `lint` prints these; `check` goes on with what is evaluable. */
#ifndef MC_DOCUMENT_DIAGNOSTICS_H
#define MC_DOCUMENT_DIAGNOSTICS_H

#include "engine/base/map.h"
#include "engine/base/vector.h"
#include "mvdcert/mvd.h"

/* Use it inside mc_arena_run. A diagnostic that repeats an earlier one is dropped. */
typedef struct mc_diagnostics {
    mc_arena *arena;
    const char *path;
    MC_VECTOR(mvdcert_diagnostic) list;
    mc_map seen;
} mc_diagnostics;

/* Copies the diagnostic, and returns it as "FILE:LINE: message". */
const char *mc_diagnostics_add(mc_diagnostics *diagnostics, mvdcert_diagnostic diagnostic);

MC_PRINTF(4, 5)
const char *mc_view_error(mc_diagnostics *diagnostics, const char *code, uint64_t line,
                          const char *format, ...);
MC_PRINTF(4, 5)
void mc_view_warning(mc_diagnostics *diagnostics, const char *code, uint64_t line,
                     const char *format, ...);

size_t mc_diagnostics_count(const mc_diagnostics *diagnostics, mvdcert_severity severity);

#endif
