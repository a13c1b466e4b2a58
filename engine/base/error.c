#include "engine/base/error.h"

#include "engine/base/system/system.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

mvdcert_status mc_fail(mvdcert_error *error, mvdcert_status status, const char *file, uint64_t line,
                       const char *format, ...)
{
    if (!error)
        return status;
    /* It is built in a copy, because an argument may be the message that is being replaced. */
    mvdcert_error filled = {.status = status, .line = line};
    if (file && line)
        snprintf(filled.message, sizeof filled.message, "%.900s:%" PRIu64 ": ", file, line);
    else if (file)
        snprintf(filled.message, sizeof filled.message, "%.900s: ", file);
    const size_t used = strlen(filled.message);
    va_list values;
    va_start(values, format);
    vsnprintf(filled.message + used, sizeof filled.message - used, format, values);
    va_end(values);
    *error = filled;
    return status;
}

mvdcert_status mc_fail_memory(mvdcert_error *error)
{
    return mc_fail(error, MVDCERT_ERROR_MEMORY, NULL, 0, "out of memory");
}

mvdcert_status mc_fail_cancelled(mvdcert_error *error, const char *file)
{
    return mc_fail(error, MVDCERT_ERROR_CANCELLED, file, 0, "cancelled");
}

mvdcert_status mc_fail_errno(mvdcert_error *error, const char *file, const char *action)
{
    if (errno == ENOMEM)
        return mc_fail(error, MVDCERT_ERROR_MEMORY, file, 0, "cannot %s: out of memory", action);
    char buffer[128];
    const char *cause = mc_errno_text(errno, buffer, sizeof buffer);
    return mc_fail(error, MVDCERT_ERROR_IO, file, 0, "cannot %s: %s", action, cause);
}

void mc_watch_memory(void)
{
    errno = 0;
}

mvdcert_status mc_unless_memory_ran_out(mvdcert_status status, mvdcert_error *error)
{
    return errno == ENOMEM ? mc_fail_memory(error) : status;
}
