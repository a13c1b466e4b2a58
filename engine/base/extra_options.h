/* Reading the extra options of a program that may have been compiled with an earlier release. */
#ifndef MC_BASE_EXTRA_OPTIONS_H
#define MC_BASE_EXTRA_OPTIONS_H

#include "mvdcert/options.h"

/* Copies the fields that `given` has, and sets the others to their defaults. `given` may be NULL. A
 * public function calls this first and reads only the copy, because `given` may be shorter. */
mvdcert_status mc_read_extra_options(mvdcert_extra_options *options,
                                     const mvdcert_extra_options *given, mvdcert_error *error);

#endif
