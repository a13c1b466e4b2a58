/* Taking over an output folder, and keeping it free of what earlier runs left. */
#include "engine/base/extra_options.h"
#include "engine/base/file.h"
#include "engine/base/system/threads.h"
#include "engine/base/system/workers.h"
#include "reports/batch/batch.h"
#include "reports/matrix/write.h"
#include "reports/sign/key.h"

#include <errno.h>
#include <stdlib.h>

/* Taking the lock is retried, because the workers of a killed run need a moment to exit. */
enum { LOCK_ATTEMPTS = 60, LOCK_PAUSE_MILLISECONDS = 50 };

/* The manifest goes first: without it, nothing else here counts as finished. */
static const char *const results[] = {MC_MANIFEST,    MC_MATRIX_JSON, MC_MATRIX_HTML,
                                      MC_MATRIX_XLSX, MC_MATRIX_CSV,  MC_MATRIX_PRODUCTS_CSV,
                                      MC_MATRIX_JUNIT};

mvdcert_status mc_visit_files(const char *folder, const char *sub_folder, mc_file_visitor *visit,
                              void *context, mvdcert_error *error)
{
    const mc_file_path path = mc_path_of("%s/%s", folder, sub_folder);
    mc_listing *listing = mc_listing_open(path.text);
    if (!listing && errno == ENOMEM)
        return mc_fail_memory(error);
    if (!listing)
        return errno == ENOENT ? MVDCERT_OK : mc_fail_errno(error, path.text, "list");
    mvdcert_status status = MVDCERT_OK;
    for (const char *name; status == MVDCERT_OK && (name = mc_listing_next(listing));)
        if (mc_id_length(name))
            status = visit(context, mc_path_of("%s/%s", path.text, name).text, name, error);
    mc_listing_close(listing);
    return status;
}

mvdcert_status mc_remove_file(const char *path, mvdcert_error *error)
{
    return mc_unlink(path) || errno == ENOENT ? MVDCERT_OK : mc_fail_errno(error, path, "remove");
}

static mvdcert_status remove_unless_kept(void *kept, const char *path, const char *name,
                                         mvdcert_error *error)
{
    const bool stays = kept && mc_map_get(kept, (mc_slice){name, mc_id_length(name)}) &&
                       !strstr(name, MC_TEMPORARY_ENDING);
    return stays ? MVDCERT_OK : mc_remove_file(path, error);
}

mvdcert_status mc_batch_prune(const mvdcert_batch *batch, const char *sub_folder,
                              const mc_map *kept, mvdcert_error *error)
{
    return mc_visit_files(batch->folder, sub_folder, remove_unless_kept, (void *)kept, error);
}

static mvdcert_status make_folders(const char *folder, mvdcert_error *error)
{
    mc_file_path path = mc_path_of("%s/", folder);
    return mc_make_parent_folders(path.text, false, error);
}

static mvdcert_status lock_folder(mvdcert_batch *batch, mvdcert_error *error)
{
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
        batch->lock = mc_lock_folder(batch->folder);
        if (batch->lock >= 0)
            return MVDCERT_OK;
        if (errno != EBUSY)
            return mc_fail_errno(error, batch->folder, "use as the output folder");
        mc_sleep(LOCK_PAUSE_MILLISECONDS);
    }
    return mc_fail(error, MVDCERT_ERROR_IO, batch->folder, 0,
                   "another run is writing here; give each run and shard a folder of its own");
}

static mvdcert_status take_folder(mvdcert_batch *batch, mvdcert_error *error)
{
    static const char *const sub_folders[] = {MC_RECORDS, MC_FILE_CERTIFICATES,
                                              MC_PRODUCT_CERTIFICATES};
    if (!*batch->folder)
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0, "the output folder has no name");
    MC_TRY(make_folders(batch->folder, error));
    MC_TRY(lock_folder(batch, error));
    const bool is_ours = mc_path_exists(mc_path_of("%s/" MC_RECORDS, batch->folder).text);
    for (size_t i = 0; i < MC_COUNT(results); i++) {
        const mc_file_path path = mc_path_of("%s/%s", batch->folder, results[i]);
        if (!is_ours && mc_path_exists(path.text))
            return mc_fail(error, MVDCERT_ERROR_USAGE, path.text, 0,
                           "refusing to overwrite it: the folder holds no earlier run");
        MC_TRY(mc_remove_file(path.text, error));
    }
    for (size_t i = 0; i < MC_COUNT(sub_folders); i++)
        MC_TRY(make_folders(mc_path_of("%s/%s", batch->folder, sub_folders[i]).text, error));
    MC_TRY(mc_batch_prune(batch, MC_PRODUCT_CERTIFICATES, NULL, error));
    MC_TRY(mc_batch_prune(batch, MC_MATRIX_PAGES, NULL, error));
    mc_remove_empty_folder(mc_path_of("%s/" MC_MATRIX_PAGES, batch->folder).text);
    return MVDCERT_OK;
}

typedef struct creation {
    mvdcert_batch *batch;
    mc_batch_filler *fill;
    const void *context;
    mvdcert_error *error;
} creation;

static mvdcert_status create(void *context)
{
    const creation *c = context;
    mvdcert_batch *batch = c->batch;
    const mvdcert_batch_options *options = &batch->options;
    mc_text style = {.arena = &batch->arena};
    char key[MVDCERT_FINGERPRINT_SIZE] = "";
    if (options->signer)
        MC_TRY(mc_key_fingerprint(key, options->signer->key, c->error));
    mc_text_format(&style, "%u %s\n", options->formats, key);
    if (batch->report.stylesheet_path)
        MC_TRY(mc_file_read(&style, batch->report.stylesheet_path, c->error));
    mc_sha256_in(&batch->arena, batch->style_digest, (mc_slice){style.data, style.length});
    MC_TRY(c->fill(batch, c->context, c->error));
    return mc_is_worker_copy() ? MVDCERT_OK : take_folder(batch, c->error);
}

mvdcert_status mc_batch_create(mvdcert_batch **batch, const char *folder,
                               const mvdcert_batch_options *options, mc_batch_filler *fill,
                               const void *context, mvdcert_error *error)
{
    *batch = malloc(sizeof **batch);
    if (!*batch)
        return mc_fail_memory(error);
    **batch = (mvdcert_batch){.folder = folder, .shard = 1, .shard_count = 1, .lock = -1};
    if (options)
        (*batch)->options = *options;
    if (options && options->report)
        (*batch)->report = *options->report;
    (*batch)->options.formats |= MC_USUAL_FORMATS;
    creation c = {*batch, fill, context, error};
    const mvdcert_status status = mc_arena_run(&(*batch)->arena, create, &c, error);
    if (status != MVDCERT_OK) {
        mvdcert_batch_free(*batch);
        *batch = NULL;
    }
    return status;
}

/* By the name alone, so that a case keeps its shard when others are added or removed. */
static unsigned shard_of(const mc_id *id, unsigned shard_count)
{
    return (unsigned)(strtoull(strrchr(id->text, '-') + 1, NULL, 16) % shard_count) + 1;
}

static mvdcert_status fill_from_plan(mvdcert_batch *batch, const void *context,
                                     mvdcert_error *error)
{
    const mvdcert_batch_plan *plan = context;
    if (plan->shard > plan->shard_count || (plan->shard_count && !plan->shard))
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0, "there is no shard %u of %u",
                       plan->shard, plan->shard_count);
    if (plan->shard_count) {
        batch->shard = plan->shard;
        batch->shard_count = plan->shard_count;
    }
    batch->name = plan->name;
    MC_RESERVE_IN(&batch->arena, &batch->entries, plan->case_count);
    mc_text facts = {.arena = &batch->arena};
    for (const mvdcert_batch_case *c = plan->cases; c < plan->cases + plan->case_count; c++) {
        const mvdcert_case *subject = c->subject;
        const char *slash = strrchr(subject->name, '/');
        mc_batch_entry entry = {.id = mc_id_of(slash ? slash + 1 : subject->name, subject->name),
                                .subject = subject};
        if (!*entry.id.text)
            return mc_fail_memory(error);
        entry.included = shard_of(&entry.id, batch->shard_count) == batch->shard;
        mc_text_truncate(&facts, 0);
        mc_text_format(&facts, "%s\n%s\n%ju\n%s\n%s\n%s\n%s\n%s\n", mvdcert_version(),
                       subject->name, (uintmax_t)subject->bytes, subject->vendor, subject->product,
                       subject->product_version, subject->expected, c->conditions);
        mc_sha256_in(&batch->arena, entry.digest, (mc_slice){facts.data, facts.length});
        mc_text_add(&facts, batch->suite_digest);
        mc_sha256_in(&batch->arena, batch->suite_digest, (mc_slice){facts.data, facts.length});
        MC_PUSH_IN(&batch->arena, &batch->entries, entry);
    }
    return MVDCERT_OK;
}

mvdcert_status mvdcert_batch_open(mvdcert_batch **batch, const char *folder,
                                  const mvdcert_batch_plan *plan,
                                  const mvdcert_batch_options *options, mvdcert_error *error)
{
    return mc_batch_create(batch, folder, options, fill_from_plan, plan, error);
}

/* An extra option that shapes certificates must be hashed into `style_digest` below, or a rerun
 * would keep certificates that were written without it. One that bears on verdicts needs nothing
 * here: it is among each case's conditions. Whoever adds an option decides that, and names it here.
 */
#define LAST_EXTRA_OPTION waivers
_Static_assert(offsetof(mvdcert_extra_options, end) ==
                   offsetof(mvdcert_extra_options, LAST_EXTRA_OPTION) +
                       sizeof((mvdcert_extra_options){0}.LAST_EXTRA_OPTION),
               "decide whether the new extra option belongs in the style digest");

mvdcert_status mvdcert_batch_set_options(mvdcert_batch *batch, const mvdcert_extra_options *extra,
                                         mvdcert_error *error)
{
    MC_TRY(mc_read_extra_options(&batch->extra, extra, error));
    batch->extra.brief = false; /* a suite's certificates are always complete */
    return MVDCERT_OK;
}

void mvdcert_batch_free(mvdcert_batch *batch)
{
    if (!batch)
        return;
    if (batch->lock >= 0)
        mc_close_file(batch->lock);
    mc_arena_free(&batch->arena);
    free(batch);
}

bool mvdcert_batch_includes(const mvdcert_batch *batch, size_t i)
{
    return i < batch->entries.count && batch->entries.items[i].included;
}
