/* An output folder while a run holds it.
 *
 *     records/ID.json            what a trial left; written after its certificates
 *     certificates/ID.html ...   a file's certificates
 *     products/, pages/, matrix.*
 *     run.json                   which records the run has; written last, so it marks the run done
 */
#ifndef MC_BATCH_BATCH_H
#define MC_BATCH_BATCH_H

#include "engine/base/sha256.h"
#include "mvdcert/batch.h"
#include "reports/matrix/folder.h"
#include "reports/matrix/matrix.h"

#define MC_MANIFEST "run.json"
#define MC_MANIFEST_FORMAT "mvdcert-run/1"

#define MC_USUAL_FORMATS (1U << MVDCERT_FORMAT_JSON | 1U << MVDCERT_FORMAT_HTML)

typedef struct mc_batch_entry {
    mc_id id;
    bool included;
    const mvdcert_case *subject;      /* NULL in a merge */
    char digest[MC_SHA256_TEXT_SIZE]; /* of the case and its conditions */
} mc_batch_entry;

struct mvdcert_batch {
    mc_arena arena;
    const char *folder, *name;
    mvdcert_batch_options options;
    mvdcert_report_options report;
    mvdcert_extra_options extra;
    unsigned shard, shard_count;
    char suite_digest[MC_SHA256_TEXT_SIZE]; /* equal for the shards of one run */
    char style_digest[MC_SHA256_TEXT_SIZE]; /* of the formats, key and stylesheet */
    MC_VECTOR(mc_batch_entry) entries;      /* the whole suite, in order */
    int lock;
};

/* Gives a batch its name, shard, digest and entries, inside mc_arena_run. */
typedef mvdcert_status mc_batch_filler(mvdcert_batch *batch, const void *context,
                                       mvdcert_error *error);

/* Makes a batch and, if `fill` succeeds, takes over the folder. */
mvdcert_status mc_batch_create(mvdcert_batch **batch, const char *folder,
                               const mvdcert_batch_options *options, mc_batch_filler *fill,
                               const void *context, mvdcert_error *error);

/* Succeeds if the file does not exist. */
mvdcert_status mc_remove_file(const char *path, mvdcert_error *error);

/* Calls `visit` with the path and name of each of our files in a sub-folder of `folder`. */
typedef mvdcert_status mc_file_visitor(void *context, const char *path, const char *name,
                                       mvdcert_error *error);
mvdcert_status mc_visit_files(const char *folder, const char *sub_folder, mc_file_visitor *visit,
                              void *context, mvdcert_error *error);

/* Removes our files from a sub-folder, except for finished ones whose ids are in `kept`. */
mvdcert_status mc_batch_prune(const mvdcert_batch *batch, const char *sub_folder,
                              const mc_map *kept, mvdcert_error *error);

/* Writes, and signs, each of the batch's formats. `stem` is below the folder. */
mvdcert_status mc_batch_write_certificate(const mvdcert_batch *batch, const char *stem,
                                          const mc_certificate *certificate, mvdcert_error *error);

#endif
