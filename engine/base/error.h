/* Recording a failure where it is found. */
#ifndef MC_BASE_ERROR_H
#define MC_BASE_ERROR_H

#include "engine/base/system/printf.h"
#include "mvdcert/status.h"

/* Fills `error` and returns `status`. `file` may be NULL and `line` 0. */
MC_PRINTF(5, 6)
mvdcert_status mc_fail(mvdcert_error *error, mvdcert_status status, const char *file, uint64_t line,
                       const char *format, ...);

mvdcert_status mc_fail_memory(mvdcert_error *error);
mvdcert_status mc_fail_cancelled(mvdcert_error *error, const char *file);

/* "FILE: cannot ACTION: cause", with the cause taken from errno. */
mvdcert_status mc_fail_errno(mvdcert_error *error, const char *file, const char *action);

/* libxml2, libxslt and libzip may continue after a failed allocation and silently leave data out.
 * Only errno shows it, so call them between these two functions. The second returns `status`, or
 * MVDCERT_ERROR_MEMORY if memory ran out. */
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
