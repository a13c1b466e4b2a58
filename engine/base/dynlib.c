#include "engine/base/dynlib.h"

#include "engine/base/system/system.h"

#include <string.h>

mvdcert_status mc_dynlib_load(void *fields, const char *file, const char *const *names,
                              const char *need, mvdcert_error *error)
{
    char cause[512];
    void *library = mc_library_open(file, cause, sizeof cause);
    if (!library)
        return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0, "%s: %s", need, cause);
    for (char *field = fields; *names; names++, field += sizeof(void *)) {
        void *address = mc_library_function(library, *names);
        if (!address)
            return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0, "%s: the library lacks %s", need,
                           *names);
        memcpy(field, (const void *)&address, sizeof address);
    }
    return MVDCERT_OK;
}
