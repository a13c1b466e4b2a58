/* Loads a shared library on first use. Linking one that few runs need would slow every start.
 * Its functions are listed once, and keep their names and types:
 *
 *     #define FUNCTIONS(X) X(cairo_fill) X(cairo_stroke)
 *     typedef struct { FUNCTIONS(MC_DYNLIB_FIELD) } cairo_library;
 *     MC_DYNLIB_LOAD(&cairo, "libcairo.so.2", FUNCTIONS, "PDF needs Cairo", error);
 *     cairo.cairo_fill(...);
 */
#ifndef MC_BASE_DYNLIB_H
#define MC_BASE_DYNLIB_H

#include "engine/base/error.h"

#define MC_DYNLIB_FIELD(name) __typeof__(name) *name;
#define MC_DYNLIB_NAME(name) #name,

/* `need` begins the message if it fails. The library stays loaded: GLib, for one, cannot be
 * unloaded. */
#define MC_DYNLIB_LOAD(fields, file, list, need, error)                                            \
    mc_dynlib_load(fields, file, (const char *[]){list(MC_DYNLIB_NAME) NULL}, need, error)
mvdcert_status mc_dynlib_load(void *fields, const char *file, const char *const *names,
                              const char *need, mvdcert_error *error);

#endif
