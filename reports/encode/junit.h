/* JUnit XML as CI servers read it. The writer counts the totals, and numbers suites and cases
 * whose names repeat. */
#ifndef MC_REPORTS_ENCODE_JUNIT_H
#define MC_REPORTS_ENCODE_JUNIT_H

#include "engine/base/text.h"
#include "engine/base/vector.h"

typedef enum mc_junit_outcome {
    MC_JUNIT_PASSED,
    MC_JUNIT_FAILURE,
    MC_JUNIT_ERROR,
    MC_JUNIT_SKIPPED,
} mc_junit_outcome;

typedef struct mc_junit_case {
    const char *classname, *name;
    mc_junit_outcome outcome;
    const char *message, *details; /* each may be NULL */
} mc_junit_case;

typedef struct mc_junit_property {
    const char *name, *value;
} mc_junit_property;

typedef struct mc_junit_suite {
    const char *name;
    MC_VECTOR(mc_junit_property) properties;
    MC_VECTOR(mc_junit_case) cases;
} mc_junit_suite;

/* Running out of memory shows in the `failed` flag of `out`, which is on the heap. */
void mc_junit_write(mc_text *out, const char *name, const mc_junit_suite *suites, size_t count);

#endif
