#include "reports/pdf/library.h"

mvdcert_status mc_pdf_library_load(mc_pdf_library *library, mvdcert_error *error)
{
    return MC_DYNLIB_LOAD(
        library, "libpangocairo-1.0.so.0", MC_PDF_FUNCTIONS,
        "PDF needs Pango 1.44 and Cairo 1.16 or later (Debian: libpangocairo-1.0-0)", error);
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
