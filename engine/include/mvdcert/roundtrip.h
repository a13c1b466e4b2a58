/* Certifying import: comparing a file with what a program exports after importing it. */
#ifndef MVDCERT_ROUNDTRIP_H
#define MVDCERT_ROUNDTRIP_H

#include "mvdcert/comparison.h"
#include "mvdcert/engine.h"

/* The one exchange of a round trip. */
#define MVDCERT_ROUNDTRIP_EXCHANGE "Import"

#define MVDCERT_DEFAULT_ROUNDTRIP_TOLERANCE 1e-5

/* Gives an ordinary result whose model is the re-export and whose reference is the original. The
 * two may be of different schemas and units. `tolerance` is relative to the original's number, from
 * 0 to 1. Of `options`, `strict`, `max_failures`, `jobs` and `progress` are read. Both `options`
 * and `extra` may be NULL. */
MVDCERT_API mvdcert_status mvdcert_roundtrip(mvdcert_result **result, const mvdcert_model *original,
                                             const mvdcert_model *reexport, double tolerance,
                                             const mvdcert_check_options *options,
                                             const mvdcert_extra_options *extra,
                                             mvdcert_error *error);

/* What stands for the view in a round trip with the default tolerance, for the part of a trial. It
 * is never freed. NULL if memory ran out. */
MVDCERT_API const mvdcert_view_info *mvdcert_roundtrip_view(void);

#endif
