/* Accepting known failures. A waived failure does not decide the verdict, but stays in the result
 * and in every report. A verdict whose `waiver_count` is not 0 must never be shown without it:
 *
 *     mvdcert_waivers_open(&waivers, "waivers.csv", &error);
 *     extra.waivers = waivers;
 *     mvdcert_check_with(&result, model, rules, NULL, &extra, &error);
 *     printf("%s%s\n", mvdcert_verdict_name(summary->verdict),
 *            mvdcert_waiver_phrase_for(summary->waiver_count).text);
 */
#ifndef MVDCERT_WAIVERS_H
#define MVDCERT_WAIVERS_H

#include "mvdcert/result.h"

/* The rows of a waiver file. Immutable, so threads and checks share it. */
typedef struct mvdcert_waivers mvdcert_waivers;

/* Reads a CSV or XLSX file with the columns Entity, Concept, GlobalId and Reason. */
MVDCERT_API mvdcert_status mvdcert_waivers_open(mvdcert_waivers **waivers, const char *path,
                                                mvdcert_error *error);
MVDCERT_API void mvdcert_waivers_free(mvdcert_waivers *waivers);

/* These two structs follow the rules of result.h: they are read-only, and may grow. */
typedef struct mvdcert_waiver_file {
    const char *path, *sha256;
} mvdcert_waiver_file;

/* A row of the file, and what it did in one check. */
typedef struct mvdcert_waiver {
    uint64_t line;
    const char *entity;       /* "" for any */
    const char *concept_name; /* or the code of a rule or finding */
    const char *global_id;    /* "" for all */
    const char *reason;
    uint64_t count;      /* of the failures that it waived, kept or not */
    const char *layer;   /* the name of the layer whose findings it waived, or "" */
    const char *warning; /* why it waived nothing, or "" */
} mvdcert_waiver;

/* NULL if the check had no waivers. */
MVDCERT_API const mvdcert_waiver_file *mvdcert_result_waiver_file(const mvdcert_result *result);

/* Every row in the file's order, also those that waived nothing. NULL past the last. */
MVDCERT_API const mvdcert_waiver *mvdcert_result_waiver(const mvdcert_result *result, size_t i);

typedef struct mvdcert_waiver_phrase {
    char text[40];
} mvdcert_waiver_phrase;

/* What reports put after a verdict: ", with 3 waivers", or "" for none. */
MVDCERT_API mvdcert_waiver_phrase mvdcert_waiver_phrase_for(size_t waiver_count);

#endif
