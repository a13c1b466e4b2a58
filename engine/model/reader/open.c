/* A model's life: source, header, scan, index.
 *
 * Hashing takes about as long as all the rest of a check and cannot be split, so for a large file
 * it runs on a thread of its own until someone asks for the model's description. */
#include "engine/base/parallel.h"
#include "engine/model/exporter.h"
#include "engine/model/reader/index.h"
#include "engine/model/reader/sections.h"
#include "engine/model/source/source.h"
#include "engine/model/units.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { HASHED_ASIDE_FROM_BYTES = 1 << 18 };

/* A model and what it points into. */
typedef struct open_model {
    mvdcert_model model;
    mc_source source;
    mc_buffer index;
    mc_model_cache cache;
    pthread_mutex_t hasher_lock;
    pthread_t hasher;
    bool hashing;
} open_model;

static void *hash(void *context)
{
    open_model *owner = context;
    mc_source_hash(&owner->source);
    memcpy(owner->model.info.sha256, owner->source.sha256, sizeof owner->source.sha256);
    return NULL;
}

/* Returns how many workers that leaves for the scan. */
static unsigned start_hash(open_model *owner, unsigned workers)
{
    owner->hashing = workers > 1 && !owner->source.sha256[0] &&
                     owner->source.bytes >= HASHED_ASIDE_FROM_BYTES &&
                     pthread_create(&owner->hasher, NULL, hash, owner) == 0;
    return workers - owner->hashing;
}

static void await_hash(open_model *owner)
{
    pthread_mutex_lock(&owner->hasher_lock);
    if (owner->hashing)
        pthread_join(owner->hasher, NULL);
    owner->hashing = false;
    pthread_mutex_unlock(&owner->hasher_lock);
}

static mvdcert_status take_source(open_model *owner, const char *path, mvdcert_error *error)
{
    mvdcert_model *model = &owner->model;
    const mc_source *source = &owner->source;
    model->text = source->text;
    model->text_end = source->text.data + source->text.length;
    model->name = mc_arena_string(&model->arena, source->name);
    model->from_xml = source->xml;
    model->source_findings = &source->findings;
    model->info = (mvdcert_model_info){.path = mc_arena_string(&model->arena, path),
                                       .format = source->xml ? "ifcxml" : "spf",
                                       .zipped = source->zipped,
                                       .bytes = source->bytes};
    return model->arena.failed ? mc_fail_memory(error) : MVDCERT_OK;
}

static mvdcert_status read_source(open_model *owner, const char *path,
                                  const mvdcert_model_options *options, mvdcert_error *error)
{
    mvdcert_model *model = &owner->model;
    const char *data;
    MC_TRY(take_source(owner, path, error));
    MC_TRY(mc_read_header(&data, model, options->catalogue, error));
    const unsigned workers = start_hash(owner, mc_worker_count(options->jobs));
    mc_scan scan = {0};
    mvdcert_status status = mc_scan_records(&scan, model, data, workers, &options->progress, error);
    if (status == MVDCERT_OK)
        status = mc_index_records(model, &owner->index, &scan, error);
    mc_scan_free(&scan);
    MC_TRY(status);
    MC_TRY(mc_check_whole(model, error));
    model->info.instances = model->count;
    mc_describe_exporter(&model->info, &model->arena, model);
    mc_read_project_units(model);
    if (!owner->hashing)
        hash(owner);
    return model->arena.failed ? mc_fail_memory(error) : MVDCERT_OK;
}

/* Reads `bytes`, or the file at `path` if that is NULL. */
static mvdcert_status open_either(mvdcert_model **model, const char *path, const mc_slice *bytes,
                                  const mvdcert_model_options *options, mvdcert_error *error)
{
    static const mvdcert_model_options defaults;
    options = options ? options : &defaults;
    *model = NULL;
    open_model *owner = malloc(sizeof *owner);
    if (!owner)
        return mc_fail_memory(error);
    *owner = (open_model){.model.cache = &owner->cache,
                          .cache.lock = PTHREAD_MUTEX_INITIALIZER,
                          .hasher_lock = PTHREAD_MUTEX_INITIALIZER};
    mvdcert_status status = bytes ? mc_source_copy(&owner->source, *bytes, path, options, error)
                                  : mc_source_open(&owner->source, path, options, error);
    if (status == MVDCERT_OK)
        status = read_source(owner, path, options, error);
    if (status == MVDCERT_OK)
        *model = &owner->model;
    else
        mvdcert_model_free(&owner->model);
    return status;
}

mvdcert_status mvdcert_model_open(mvdcert_model **model, const char *path,
                                  const mvdcert_model_options *options, mvdcert_error *error)
{
    return open_either(model, path, NULL, options, error);
}

mvdcert_status mvdcert_model_read(mvdcert_model **model, const void *bytes, size_t size,
                                  const char *name, const mvdcert_model_options *options,
                                  mvdcert_error *error)
{
    return open_either(model, name ? name : "model", &(mc_slice){bytes, size}, options, error);
}

const mvdcert_model_info *mvdcert_model_describe(const mvdcert_model *model)
{
    await_hash((open_model *)model);
    return &model->info;
}

void mvdcert_model_free(mvdcert_model *model)
{
    if (!model)
        return;
    open_model *owner = (open_model *)model;
    await_hash(owner);
    MC_EACH (record, &model->long_records)
        free((void *)atomic_load(&record->attributes));
    mc_referrers_free_all(owner->cache.referrers);
    mc_ids_free(&model->ids);
    mc_arena_free(&model->arena);
    mc_buffer_free(&owner->index);
    mc_source_free(&owner->source);
    pthread_mutex_destroy(&owner->cache.lock);
    pthread_mutex_destroy(&owner->hasher_lock);
    free(owner);
}
