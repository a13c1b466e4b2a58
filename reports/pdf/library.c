#include "reports/pdf/library.h"

#include "engine/base/vector.h"

#include <dlfcn.h>
#include <string.h>

#define LIBRARY_NAME "libpangocairo-1.0.so.0"

static mvdcert_status fail(mvdcert_error *error)
{
    return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0,
                   "PDF needs Pango 1.44 and Cairo 1.16 or later (Debian: libpangocairo-1.0-0): %s",
                   dlerror());
}

mvdcert_status mc_pdf_library_load(mc_pdf_library *library, mvdcert_error *error)
{
#define NAME(name) #name,
    static const char *const names[] = {MC_PDF_FUNCTIONS(NAME)};
    void *functions[MC_COUNT(names)];
    _Static_assert(sizeof functions == sizeof *library, "the library is its functions, in order");

    void *handle = dlopen(LIBRARY_NAME, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle)
        return fail(error);
    mvdcert_status status = MVDCERT_OK;
    for (size_t i = 0; status == MVDCERT_OK && i < MC_COUNT(names); i++) {
        functions[i] = dlsym(handle, names[i]);
        if (!functions[i])
            status = fail(error);
    }
    dlclose(handle);
    memcpy(library, (const void *)functions, sizeof *library);
    return status;
}

#ifdef __SANITIZE_ADDRESS__
/* Fontconfig keeps its configuration behind offsets, which LeakSanitizer takes for lost memory. */
__attribute__((weak, visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig.so\n";
}

__attribute__((weak, visibility("default"))) const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif
