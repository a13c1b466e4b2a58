/* The cases of a folder or a suite file, and whether they turn out as expected. */
#ifndef MVDCERT_SUITE_H
#define MVDCERT_SUITE_H

#include "mvdcert/case.h"

typedef struct mvdcert_suite mvdcert_suite;

/* Whatever is set overrides every case. */
typedef struct mvdcert_suite_options {
    const char *view, *table;
    const char *const *exchanges;
    size_t exchange_count;
    const char *vendor, *product, *product_version;
} mvdcert_suite_options;

/* `path` is a folder, a suite file in XML or a table, or one model. Fails if it yields no case. */
MVDCERT_API mvdcert_status mvdcert_suite_open(mvdcert_suite **suite, const char *path,
                                              const mvdcert_suite_options *options,
                                              mvdcert_error *error);
MVDCERT_API void mvdcert_suite_free(mvdcert_suite *suite);

MVDCERT_API const char *mvdcert_suite_name(const mvdcert_suite *suite);

/* NULL past the last. */
MVDCERT_API const mvdcert_case *mvdcert_suite_case(const mvdcert_suite *suite, size_t i);

/* The original of the i-th case if that is a round trip; else "". Such a case is run with
 * mvdcert_roundtrip, whose result is the trial's general part. Its general view is "roundtrip",
 * which cannot be opened, and the view, table and exchanges of the options do not apply to it. */
MVDCERT_API const char *mvdcert_suite_original(const mvdcert_suite *suite, size_t i);

/* Holds a trial of a suite's case against the expectations, giving the values for its `standing`
 * and `surprises`. Free `*surprises` with mvdcert_text_free. */
MVDCERT_API mvdcert_status mvdcert_trial_assess(mvdcert_verdict *standing, char **surprises,
                                                const mvdcert_trial *trial, mvdcert_error *error);

#endif
