#include "mvd/document/diagnostics.h"

#include <inttypes.h>

const char *mc_diagnostics_add(mc_diagnostics *diagnostics, mvdcert_diagnostic diagnostic)
{
    mc_arena *arena = diagnostics->arena;
    char *placed = mc_arena_format(arena, "%s:%" PRIu64 ": %s", diagnostics->path, diagnostic.line,
                                   diagnostic.message);
    void **seen = mc_map_place(&diagnostics->seen, arena, mc_slice_of(placed));
    if (!*seen) {
        *seen = placed;
        diagnostic.message = mc_arena_string(arena, diagnostic.message);
        diagnostic.source = mc_arena_string(arena, diagnostic.source);
        MC_PUSH_IN(arena, &diagnostics->list, diagnostic);
    }
    return *seen;
}

const char *mc_view_error(mc_diagnostics *diagnostics, const char *code, uint64_t line,
                          const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *message = mc_arena_vformat(diagnostics->arena, format, values);
    va_end(values);
    return mc_diagnostics_add(diagnostics, (mvdcert_diagnostic){.severity = MVDCERT_SEVERITY_ERROR,
                                                                .code = code,
                                                                .line = line,
                                                                .message = message});
}

void mc_view_warning(mc_diagnostics *diagnostics, const char *code, uint64_t line,
                     const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const char *message = mc_arena_vformat(diagnostics->arena, format, values);
    va_end(values);
    mc_diagnostics_add(diagnostics, (mvdcert_diagnostic){.severity = MVDCERT_SEVERITY_WARNING,
                                                         .code = code,
                                                         .line = line,
                                                         .message = message});
}

size_t mc_diagnostics_count(const mc_diagnostics *diagnostics, mvdcert_severity severity)
{
    size_t count = 0;
    MC_EACH (diagnostic, &diagnostics->list)
        count += diagnostic->severity == severity;
    return count;
}
