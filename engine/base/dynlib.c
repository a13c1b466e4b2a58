#include "engine/base/dynlib.h"

#include <dlfcn.h>
#include <string.h>

static bool find_all(char *field, void *library, const char *const *names)
{
    for (; *names; names++, field += sizeof(void *)) {
        void *address = dlsym(library, *names);
        if (!address)
            return false;
        memcpy(field, (const void *)&address, sizeof address);
    }
    return true;
}

mvdcert_status mc_dynlib_load(void *fields, const char *file, const char *const *names,
                              const char *need, mvdcert_error *error)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    const mvdcert_status status =
        library && find_all(fields, library, names)
            ? MVDCERT_OK
            : mc_fail(error, MVDCERT_ERROR_IO, NULL, 0, "%s: %s", need, dlerror());
    if (library)
        dlclose(library);
    return status;
}
