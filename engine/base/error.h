/* Recording a failure where it is found. */
#ifndef MC_BASE_ERROR_H
#define MC_BASE_ERROR_H

#include "mvdcert/status.h"

#define MC_PRINTF(format_at, values_at) __attribute__((format(printf, format_at, values_at)))

/* Fills `error` and returns `status`. `file` may be NULL and `line` 0. */
MC_PRINTF(5, 6)
mvdcert_status mc_fail(mvdcert_error *error, mvdcert_status status, const char *file, uint64_t line,
                       const char *format, ...);

mvdcert_status mc_fail_memory(mvdcert_error *error);
mvdcert_status mc_fail_cancelled(mvdcert_error *error, const char *file);

/* "FILE: cannot ACTION: cause", with the cause taken from errno. */
mvdcert_status mc_fail_errno(mvdcert_error *error, const char *file, const char *action);

/* libxml2, libxslt and libzip may go on after a failed allocation, and leave something out without
 * a word. Only errno shows it, so work with them goes between these two calls. The second returns
 * `status` unless memory ran out. */
void mc_watch_memory(void);
mvdcert_status mc_unless_memory_ran_out(mvdcert_status status, mvdcert_error *error);

/* Returns from the calling function unless `call` succeeds. */
#define MC_TRY(call)                                                                               \
    do {                                                                                           \
        const mvdcert_status mc_tried = (call);                                                    \
        if (mc_tried != MVDCERT_OK)                                                                \
            return mc_tried;                                                                       \
    } while (0)

#endif
