/* The output folder of a suite: a certificate per file, matrices, and product certificates.
 *
 * Each trial leaves a record in the folder, and everything else is made from the records alone. So
 * a run may be killed and taken up again, or split into shards, and still give the same bytes. */
#ifndef MVDCERT_BATCH_H
#define MVDCERT_BATCH_H

#include "mvdcert/case.h"

struct mvdcert_report_options;
struct mvdcert_signer;

typedef struct mvdcert_batch mvdcert_batch;

typedef struct mvdcert_batch_options {
    unsigned formats; /* of certificates besides JSON and HTML: a bit, 1U << format, for each */
    const struct mvdcert_signer *signer;
    const struct mvdcert_report_options *report; /* the product is each case's own */
} mvdcert_batch_options;

typedef struct mvdcert_batch_case {
    const mvdcert_case *subject;
    /* Any text that changes whenever the case's views, schemas or options do, and no path. */
    const char *conditions;
} mvdcert_batch_case;

typedef struct mvdcert_batch_plan {
    const char *name;
    const mvdcert_batch_case *cases; /* of the whole suite, whatever the shard */
    size_t case_count;
    unsigned shard, shard_count; /* `shard` counts from 1; both are 0 for the whole suite */
} mvdcert_batch_plan;

/* Creates and locks the folder, and withdraws an earlier run's matrices and product certificates.
 * Processes forked later share the lock. Whatever the arguments point to must outlive the batch. */
MVDCERT_API mvdcert_status mvdcert_batch_open(mvdcert_batch **batch, const char *folder,
                                              const mvdcert_batch_plan *plan,
                                              const mvdcert_batch_options *options,
                                              mvdcert_error *error);
MVDCERT_API void mvdcert_batch_free(mvdcert_batch *batch);

/* Whether the plan's i-th case falls to this shard. */
MVDCERT_API bool mvdcert_batch_includes(const mvdcert_batch *batch, size_t i);

/* Whether the folder holds the case's results for this very model and these conditions. Threads or
 * processes may call this and mvdcert_batch_record at the same time for different cases. */
MVDCERT_API bool mvdcert_batch_is_current(const mvdcert_batch *batch, size_t i);

/* Writes the trial's certificates, then its record. */
MVDCERT_API mvdcert_status mvdcert_batch_record(const mvdcert_batch *batch, size_t i,
                                                const mvdcert_trial *trial, mvdcert_error *error);

/* Once every included case is recorded, writes the matrices and, unless this is one shard of
 * several, the product certificates. `*standing` is the worst trial's. Free `*summary`, a few lines
 * for a terminal, with mvdcert_text_free. */
MVDCERT_API mvdcert_status mvdcert_batch_finish(mvdcert_verdict *standing, char **summary,
                                                const mvdcert_batch *batch, mvdcert_error *error);

/* Opens `folder` as mvdcert_batch_open does and copies finished shards into it, ready for
 * mvdcert_batch_finish. Fails before touching it if a shard is missing, doubled or of another run.
 */
MVDCERT_API mvdcert_status mvdcert_batch_merge(mvdcert_batch **batch, const char *folder,
                                               const char *const *shard_folders, size_t shard_count,
                                               const mvdcert_batch_options *options,
                                               mvdcert_error *error);

/* Says what changed between two JSON certificates, or between two suite results, each a folder or
 * its matrix.json. Free `*report_text` with mvdcert_text_free. */
MVDCERT_API mvdcert_status mvdcert_compare(bool *regressed, char **report_text,
                                           const char *old_path, const char *new_path, bool as_json,
                                           mvdcert_error *error);

#endif
