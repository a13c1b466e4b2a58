#include "reports/pdf/library.h"

mvdcert_status mc_pdf_library_load(mc_pdf_library *library, mvdcert_error *error)
{
    return MC_DYNLIB_LOAD(
        library, "libpangocairo-1.0.so.0", MC_PDF_FUNCTIONS,
        "PDF needs Pango 1.44 and Cairo 1.16 or later (Debian: libpangocairo-1.0-0)", error);
}

/* GCC announces AddressSanitizer by a macro, and Clang, which builds the fuzz targets, by a
 * feature. */
#ifdef __SANITIZE_ADDRESS__
#define HAS_LEAK_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define HAS_LEAK_SANITIZER
#endif
#endif

#ifdef HAS_LEAK_SANITIZER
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
