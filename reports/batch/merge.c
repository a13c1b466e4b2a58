/* Joining shards: their records and certificates are copied, and the run is finished as any other.
 */
#include "reports/batch/recall.h"
#include "reports/matrix/stored.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum { LISTED_SHARDS = 10 };

typedef struct shards {
    const char *const *folders;
    size_t count;
    json_t **manifests;
} shards;

static bool same_folder(const char *a, const char *b)
{
    mc_file_info x, y;
    return mc_path_info(&x, a) && mc_path_info(&y, b) && mc_same_file(&x, &y);
}

static mvdcert_status load_manifest(json_t **manifest, const char *folder, const char *target,
                                    mvdcert_error *error)
{
    const mc_file_path path = mc_path_of("%s/" MC_MANIFEST, folder);
    if (!mc_path_exists(folder))
        return mc_fail_errno(error, folder, "open");
    if (same_folder(folder, target))
        return mc_fail(error, MVDCERT_ERROR_USAGE, folder, 0,
                       "is both a shard and the output folder");
    if (!mc_path_exists(path.text))
        return mc_fail(error, MVDCERT_ERROR_INPUT, folder, 0,
                       "holds no finished run (" MC_MANIFEST " is missing)");
    MC_TRY(mc_json_load(manifest, path.text, error));
    return mc_json_check_format(*manifest, MC_MANIFEST_FORMAT, "a run's manifest", path.text,
                                error);
}

/* The place among the first `count` folders of the one that is shard `number`, or else `count`. */
static size_t find_shard(const shards *s, size_t count, uint64_t number)
{
    size_t at = 0;
    while (at < count && mc_json_count(s->manifests[at], "shard") != number)
        at++;
    return at;
}

static mvdcert_status check_match(const shards *s, size_t i, mvdcert_error *error)
{
    const json_t *first = s->manifests[0], *manifest = s->manifests[i];
    const uintmax_t number = mc_json_count(manifest, "shard");
    const uintmax_t total = mc_json_count(manifest, "shards");
    const char *version = mc_json_text(manifest, "tool_version");
    if (strcmp(version, mc_json_text(first, "tool_version")) != 0)
        return mc_fail(error, MVDCERT_ERROR_INPUT, s->folders[i], 0,
                       "was run with mvdcert %s, but %s with mvdcert %s", version, s->folders[0],
                       mc_json_text(first, "tool_version"));
    if (total != mc_json_count(first, "shards"))
        return mc_fail(error, MVDCERT_ERROR_INPUT, s->folders[i], 0,
                       "is one of %ju shards, but %s is one of %ju", total, s->folders[0],
                       (uintmax_t)mc_json_count(first, "shards"));
    if (strcmp(mc_json_text(manifest, "digest"), mc_json_text(first, "digest")) != 0)
        return mc_fail(error, MVDCERT_ERROR_INPUT, s->folders[i], 0,
                       "is of another run than %s: their models, views, schemas or options differ",
                       s->folders[0]);
    const size_t twin = find_shard(s, i, number);
    if (twin < i)
        return mc_fail(error, MVDCERT_ERROR_INPUT, s->folders[i], 0,
                       "is shard %ju of %ju, and so is %s", number, total, s->folders[twin]);
    return MVDCERT_OK;
}

static mvdcert_status check_complete(const shards *s, mc_arena *arena, mvdcert_error *error)
{
    const uint64_t total = mc_json_count(s->manifests[0], "shards");
    mc_text missing = {.arena = arena};
    size_t count = 0;
    for (uint64_t number = 1; number <= total && count <= LISTED_SHARDS; number++)
        if (find_shard(s, s->count, number) == s->count)
            mc_text_format(&missing, count++ < LISTED_SHARDS ? ", %ju" : ", ...",
                           (uintmax_t)number);
    if (!count)
        return MVDCERT_OK;
    return mc_fail(error, MVDCERT_ERROR_INPUT, NULL, 0, "%s %s of %ju %s missing",
                   count == 1 ? "shard" : "shards", missing.data + strlen(", "), (uintmax_t)total,
                   count == 1 ? "is" : "are");
}

/* Marks the cases that a shard has as included, making sure that their records are there. */
static mvdcert_status include_cases(mvdcert_batch *batch, const json_t *manifest,
                                    const char *folder, mvdcert_error *error)
{
    size_t i = 0;
    MC_EACH_JSON (listed, manifest, "cases") {
        const char *id = mc_json_text(listed, "id");
        if (i == batch->entries.count)
            MC_PUSH_IN(&batch->arena, &batch->entries, (mc_batch_entry){.included = false});
        mc_batch_entry *entry = &batch->entries.items[i++];
        if (!mc_json_flag(listed, "included"))
            continue;
        if (!*id || mc_id_length(id) != strlen(id) || strlen(id) >= sizeof entry->id.text ||
            entry->included || !mc_record_is_whole(folder, id))
            return mc_fail(error, MVDCERT_ERROR_INPUT, folder, 0,
                           "the results for '%s' are missing or damaged", id);
        memcpy(entry->id.text, id, strlen(id));
        entry->included = true;
    }
    return MVDCERT_OK;
}

static mvdcert_status fill_from_shards(mvdcert_batch *batch, const void *context,
                                       mvdcert_error *error)
{
    const shards *s = context;
    for (size_t i = 0; i < s->count; i++) {
        MC_TRY(load_manifest(&s->manifests[i], s->folders[i], batch->folder, error));
        MC_TRY(check_match(s, i, error));
    }
    MC_TRY(check_complete(s, &batch->arena, error));
    for (size_t i = 0; i < s->count; i++)
        MC_TRY(include_cases(batch, s->manifests[i], s->folders[i], error));
    bool whole = batch->entries.count > 0;
    MC_EACH (entry, &batch->entries)
        whole = whole && entry->included;
    if (!whole)
        return mc_fail(error, MVDCERT_ERROR_INPUT, NULL, 0, "the shards leave out some cases");
    const json_t *first = s->manifests[find_shard(s, s->count, 1) % s->count];
    batch->name = mc_json_copy(&batch->arena, first, "suite");
    snprintf(batch->suite_digest, sizeof batch->suite_digest, "%s", mc_json_text(first, "digest"));
    return MVDCERT_OK;
}

static mvdcert_status copy_file(void *target_folder, const char *path, const char *name,
                                mvdcert_error *error)
{
    const int source = mc_open_to_read(path);
    if (source < 0)
        return mc_fail_errno(error, path, "open");
    mc_output output;
    mc_output_open(&output, mc_path_of("%s/%s", (const char *)target_folder, name).text);
    char block[BUFSIZ];
    ptrdiff_t size;
    while ((size = mc_read_bytes(source, block, sizeof block)) > 0) {
        mc_text_append(&output.text, block, (size_t)size);
        mc_output_drain(&output);
    }
    if (size < 0)
        output.cause = errno;
    mc_close_file(source);
    return mc_output_close(&output, error);
}

/* Records are removed first and copied last, so none is ever without its certificates. */
static mvdcert_status copy_shards(const mvdcert_batch *batch, const shards *s, mvdcert_error *error)
{
    static const char *const sub_folders[] = {MC_FILE_CERTIFICATES, MC_RECORDS};
    MC_TRY(mc_batch_prune(batch, MC_RECORDS, NULL, error));
    MC_TRY(mc_batch_prune(batch, MC_FILE_CERTIFICATES, NULL, error));
    for (size_t kind = 0; kind < MC_COUNT(sub_folders); kind++) {
        mc_file_path target = mc_path_of("%s/%s", batch->folder, sub_folders[kind]);
        for (size_t i = 0; i < s->count; i++)
            MC_TRY(mc_visit_files(s->folders[i], sub_folders[kind], copy_file, target.text, error));
    }
    return MVDCERT_OK;
}

mvdcert_status mvdcert_batch_merge(mvdcert_batch **batch, const char *folder,
                                   const char *const *shard_folders, size_t shard_count,
                                   const mvdcert_batch_options *options, mvdcert_error *error)
{
    *batch = NULL;
    if (!shard_count)
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0, "there is no shard to merge");
    const shards s = {shard_folders, shard_count, calloc(shard_count, sizeof(json_t *))};
    if (!s.manifests)
        return mc_fail_memory(error);
    mvdcert_status status = mc_batch_create(batch, folder, options, fill_from_shards, &s, error);
    if (status == MVDCERT_OK)
        status = copy_shards(*batch, &s, error);
    if (status != MVDCERT_OK) {
        mvdcert_batch_free(*batch);
        *batch = NULL;
    }
    for (size_t i = 0; i < shard_count; i++)
        json_decref(s.manifests[i]);
    free(s.manifests);
    return status;
}
