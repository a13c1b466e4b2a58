/* Opening and freeing a model. Opening loads the source, reads the header, scans and indexes. */
#include "engine/base/parallel.h"
#include "engine/model/exporter.h"
#include "engine/model/model.h"
#include "engine/model/reader/index.h"
#include "engine/model/reader/sections.h"
#include "engine/model/source/source.h"
#include "engine/model/units.h"

#include <stdatomic.h>
#include <stdlib.h>

/* A model and what it points into. */
typedef struct open_model {
    mvdcert_model model;
    mc_source source;
    mc_buffer index;
    mc_model_cache cache;
    mc_mutex hasher_lock;
} open_model;

static mvdcert_status take_source(open_model *owner, const char *path, mvdcert_error *error)
{
    mvdcert_model *model = &owner->model;
    const mc_source *source = &owner->source;
    model->name = mc_arena_string(&model->arena, source->name);
    model->hashing = &source->hasher.at_work;
    model->from_xml = source->xml;
    model->source_findings = &source->findings;
    model->info = (mvdcert_model_info){.path = mc_arena_string(&model->arena, path),
                                       .format = source->xml ? "ifcxml" : "spf",
                                       .zipped = source->zipped,
                                       .bytes = source->bytes};
    return model->arena.failed ? mc_fail_memory(error) : MVDCERT_OK;
}

/* Reads the header and indexes the records, unless the text proves to be wrapped. */
static mvdcert_status index_text(bool *wrapped, open_model *owner,
                                 const mvdcert_model_options *options, mvdcert_error *error)
{
    mvdcert_model *model = &owner->model;
    const mc_source *source = &owner->source;
    model->text = source->text;
    model->text_end = source->text.data + source->text.length;
    model->joins = (mc_line_joins){(const void *)source->joins.data,
                                   source->joins.length / sizeof *model->joins.offsets};
    const char *data;
    MC_TRY(mc_read_header(&data, wrapped, model, options->catalogue, error));
    if (*wrapped)
        return MVDCERT_OK;
    const unsigned workers = mc_worker_count(options->jobs);
    mc_scan scan = {0};
    mvdcert_status status = mc_scan_records(&scan, model, data, workers, &options->progress, error);
    *wrapped = scan.wrapped;
    if (status == MVDCERT_OK && !*wrapped)
        status = mc_index_records(model, &owner->index, &scan, error);
    mc_scan_free(&scan);
    return status;
}

static mvdcert_status read_source(open_model *owner, const char *path,
                                  const mvdcert_model_options *options, mvdcert_error *error)
{
    mvdcert_model *model = &owner->model;
    MC_TRY(take_source(owner, path, error));
    bool wrapped;
    MC_TRY(index_text(&wrapped, owner, options, error));
    if (wrapped) {
        /* The line breaks that joining keeps are never inside a token, so once is enough. */
        MC_TRY(mc_source_join_lines(&owner->source, &options->progress, error));
        MC_TRY(index_text(&wrapped, owner, options, error));
    }
    MC_TRY(mc_check_file_complete(model, error));
    model->info.instances = model->count;
    mc_describe_exporter(&model->info, &model->arena, model);
    mc_read_project_units(model);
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
    *owner = (open_model){
        .model.cache = &owner->cache, .cache.lock = MC_MUTEX_INIT, .hasher_lock = MC_MUTEX_INIT};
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

bool mc_model_finish_hash(const mvdcert_model *model, const mvdcert_progress *progress)
{
    open_model *owner = (open_model *)model;
    char *sha256 = owner->model.info.sha256;
    mc_mutex_lock(&owner->hasher_lock);
    if (!*sha256 && mc_hasher_finish(&owner->source.hasher, progress))
        memcpy(sha256, owner->source.hasher.hex, MC_SHA256_TEXT_SIZE);
    const bool finished = *sha256;
    mc_mutex_unlock(&owner->hasher_lock);
    return finished;
}

const mvdcert_model_info *mvdcert_model_describe(const mvdcert_model *model)
{
    mc_model_finish_hash(model, &(mvdcert_progress){0});
    return &model->info;
}

void mvdcert_model_free(mvdcert_model *model)
{
    if (!model)
        return;
    open_model *owner = (open_model *)model;
    MC_EACH (record, &model->long_records)
        free((void *)atomic_load(&record->attributes));
    mc_referrers_free_all(owner->cache.referrers);
    mc_ids_free(&model->ids);
    mc_arena_free(&model->arena);
    mc_buffer_free(&owner->index);
    mc_source_free(&owner->source);
    mc_mutex_destroy(&owner->cache.lock);
    mc_mutex_destroy(&owner->hasher_lock);
    free(owner);
}
