/* One case of a suite, and what became of it. Suite files yield cases and matrices are made of
 * trials; the two meet here. */
#ifndef MVDCERT_CASE_H
#define MVDCERT_CASE_H

#include "mvdcert/result.h"

/* A case is judged against the general view, and may have one of its own as well. */
typedef enum mvdcert_case_view { MVDCERT_GENERAL_VIEW, MVDCERT_OWN_VIEW } mvdcert_case_view;
#define MVDCERT_CASE_VIEWS 2

/* Lives as long as its suite. Text is never NULL: what is missing is "". */
typedef struct mvdcert_case {
    const char *name;   /* unique in the suite */
    const char *origin; /* "FILE:LINE" of the suite file that names it, if one does */
    const char *model;  /* the path to open */
    uint64_t bytes;     /* the model's size when the suite was opened */
    const char *views[MVDCERT_CASE_VIEWS];
    const char *table;            /* of the general view */
    const char *const *exchanges; /* of the general view; none means all */
    size_t exchange_count;
    const char *vendor, *product, *product_version;
    const char *expected; /* the expectations in words */
} mvdcert_case;

/* A verdict, or why there is none. */
typedef enum mvdcert_fate {
    MVDCERT_FATE_CONFORMS = MVDCERT_CONFORMS,
    MVDCERT_FATE_INCOMPLETE = MVDCERT_INCOMPLETE,
    MVDCERT_FATE_FAILS = MVDCERT_FAILS,
    MVDCERT_FATE_OTHER_SCHEMA,
    MVDCERT_FATE_UNREADABLE,
    MVDCERT_FATE_TIMED_OUT,
    MVDCERT_FATE_CRASHED,
} mvdcert_fate;
#define MVDCERT_FATE_COUNT 7

MVDCERT_API const char *mvdcert_fate_name(mvdcert_fate fate);

/* The verdict that a fate counts as: another schema is incomplete, other mishaps fail. */
MVDCERT_API mvdcert_verdict mvdcert_fate_verdict(mvdcert_fate fate);

/* A case against one of its views. */
typedef struct mvdcert_trial_part {
    const mvdcert_view_info *view; /* NULL if the case has no such view */
    const char *const *exchanges;  /* every exchange that was to be judged */
    size_t exchange_count;
    const mvdcert_result *result; /* NULL unless the trial's fate is a verdict */
} mvdcert_trial_part;

/* Filled in by whoever runs the case. */
typedef struct mvdcert_trial {
    const mvdcert_case *subject;
    mvdcert_fate fate;
    const mvdcert_error *cause;      /* NULL if the fate is a verdict */
    const mvdcert_model_info *model; /* NULL if not even its header could be read */
    mvdcert_trial_part parts[MVDCERT_CASE_VIEWS];
    mvdcert_verdict standing; /* what it counts as, given the expectations */
    const char *surprises;    /* a line per expectation that it misses; may be NULL */
} mvdcert_trial;

#endif
