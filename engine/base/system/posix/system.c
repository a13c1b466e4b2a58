#include "engine/base/system/system.h"

#include <dlfcn.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

void *mc_library_open(const char *file, char *cause, size_t cause_size)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        snprintf(cause, cause_size, "%s", dlerror());
    return library;
}

void *mc_library_function(void *library, const char *name)
{
    return dlsym(library, name);
}

const char *mc_errno_text(int number, char *buffer, size_t size)
{
#ifdef __GLIBC__
    return strerror_r(number, buffer, size);
#else
    return strerror_r(number, buffer, size) == 0 ? buffer : "unknown error";
#endif
}

/* The C library hands out its built-in "C" locale without allocating. */
static locale_t c_locale(void)
{
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

size_t mc_scan_real(double *value, char *digits)
{
    char *end;
    locale_t locale = c_locale();
    *value = strtod_l(digits, &end, locale);
    freelocale(locale);
    return (size_t)(end - digits);
}

void mc_print_real(char *digits, size_t size, int precision, double value)
{
    locale_t locale = c_locale();
    locale_t before = uselocale(locale);
    snprintf(digits, size, "%.*g", precision, value);
    uselocale(before);
    freelocale(locale);
}
