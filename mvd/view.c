#include "mvd/view.h"

#include "engine/base/file.h"
#include "engine/base/sha256.h"
#include "engine/base/system/files.h"
#include "engine/graph/rules.h"
#include "engine/schema/load.h"
#include "mvd/bundled.h"
#include "mvd/ids/read.h"
#include "mvd/ids/wording.h"
#include "mvd/mvdxml/mvdxml.h"
#include "mvd/table/linked.h"
#include "mvd/table/table.h"
#include "mvd/view_claims.h"

#include <stdlib.h>

typedef struct open_job {
    mvdcert_view *view;
    const char *source;
    mvdcert_view_options options;
    bool default_to_first_view;
    mvdcert_error *error;
    mc_view_place place;
    mc_text file; /* these two are the caller's to free */
    xmlDoc *xml;
} open_job;

static const char *hash_of(mc_arena *arena, mc_slice content)
{
    char *hex = mc_arena_alloc(arena, MC_SHA256_TEXT_SIZE, 1);
    mc_sha256_in(arena, hex, content);
    return hex;
}

static mvdcert_status read_source(mc_slice *content, open_job *job)
{
    const mc_embedded_file *bundled = mc_bundled_view_file(job->source);
    job->place = (mc_view_place){&job->view->arena, bundled ? bundled->path : job->source,
                                 bundled != NULL, MC_NEW(&job->view->arena, mc_text)};
    if (bundled) {
        *content = bundled->content;
        job->view->info.sha256 = bundled->sha256;
        if (!job->options.model_view)
            job->options.model_view = mc_bundled_model_view(job->source);
        return MVDCERT_OK;
    }
    const bool looks_like_a_name = !strpbrk(job->source, "./") && strcmp(job->source, "-") != 0;
    if (mc_same_word(job->source, MVDCERT_AUTO_VIEW) && !mc_path_exists(job->source))
        return mc_fail(
            job->error, MVDCERT_ERROR_USAGE, NULL, 0,
            "the view 'auto' is chosen for each model by check, explain and suite; here, "
            "name a view that 'mvdcert views' lists");
    if (looks_like_a_name && !mc_path_exists(job->source))
        return mc_refuse_view_name(&job->view->arena, job->source, job->error);
    MC_TRY(mc_file_read(&job->file, job->source, job->error));
    *content = (mc_slice){job->file.data, job->file.length};
    return MVDCERT_OK;
}

static mvdcert_status read_ids(open_job *job, xmlNode *root)
{
    mvdcert_view *view = job->view;
    const char *refusal = NULL;
    if (job->options.table_path)
        refusal = "an IDS states its own requirements, so it takes no --table";
    else if (job->options.subset_path)
        refusal = "an IDS has no scope of entities, so it takes no --subset";
    else if (job->options.model_view)
        refusal = "an IDS holds no model views to choose from, so it takes no --model-view";
    if (refusal)
        return mc_fail(job->error, MVDCERT_ERROR_USAGE, view->info.path, 0, "%s", refusal);
    const mc_ids *ids = view->ids = mc_ids_read(&view->diagnostics, root);
    view->document = (mc_document){.name = ids->title,
                                   .version = ids->version,
                                   .description = ids->description,
                                   .language = ids->language,
                                   .schemas = mc_ids_join(&view->arena, &ids->versions, " ")};
    MC_PUSH_IN(&view->arena, &view->document.exchanges, (mc_exchange){.name = ids->title});
    return MVDCERT_OK;
}

static mvdcert_status read_document(open_job *job, mc_slice content)
{
    const char *path = job->view->info.path;
    const mc_slice spf = mc_slice_of("ISO-10303-21");
    if (content.length >= spf.length && mc_slice_equal((mc_slice){content.data, spf.length}, spf))
        return mc_fail(job->error, MVDCERT_ERROR_INPUT, path, 1,
                       "this is an IFC model, not a view");
    MC_TRY(mc_xml_parse(&job->xml, content, path, job->error));
    xmlNode *root = xmlDocGetRootElement(job->xml);
    if (mc_xml_is(root, "ids"))
        return read_ids(job, root);
    if (!mc_same_word(mc_xml_name(root), "mvdXML"))
        return mc_fail(job->error, MVDCERT_ERROR_INPUT, path, mc_xml_line(root),
                       "not a view: the root element is <%s>, expected <mvdXML> or <ids>",
                       mc_xml_name(root));
    const mc_mvdxml_choice choice = {job->options.model_view, job->options.language,
                                     job->default_to_first_view};
    MC_TRY(
        mc_read_mvdxml(&job->view->document, &job->view->diagnostics, root, &choice, job->error));
    return mc_linked_read_check_tables(&job->view->document, &job->place, job->error);
}

static mvdcert_status apply_table(open_job *job)
{
    mvdcert_view *view = job->view;
    mc_linked_file table = {.path = job->options.table_path};
    if (table.path) {
        mc_text content = {.arena = &view->arena};
        MC_TRY(mc_file_read(&content, table.path, job->error));
        table.content = (mc_slice){content.data, content.length};
    } else if (view->document.table_link) {
        MC_TRY(mc_linked_read(&table, &job->place, view->document.table_link, job->error));
    } else {
        return MVDCERT_OK;
    }
    view->info.table_path = table.path;
    view->info.table_sha256 = hash_of(&view->arena, table.content);
    return mc_table_apply(&view->document, &view->arena, table.path, table.content, job->error);
}

static mvdcert_status read_subset(open_job *job)
{
    mvdcert_view *view = job->view;
    const char *path = job->options.subset_path;
    if (!path)
        return MVDCERT_OK;
    MC_TRY(mc_schema_load(&view->subset, &view->arena, path, MC_SCHEMA_SUBSET, job->error));
    view->info.subset_path = path;
    view->info.subset_sha256 = view->subset->sha256;
    return MVDCERT_OK;
}

static mvdcert_status load(void *context)
{
    open_job *job = context;
    mvdcert_view *view = job->view;
    const mc_document *document = &view->document;
    view->all_rows = job->options.all_rows;
    view->any_schema = job->options.any_schema;
    view->info.path = mc_arena_string(&view->arena, job->source);
    view->diagnostics = (mc_diagnostics){.arena = &view->arena, .path = view->info.path};
    mc_slice content = {0};
    MC_TRY(read_source(&content, job));
    mc_text *data = job->place.check_data;
    data->arena = &view->arena;
    MC_TRY(read_document(job, content));
    if (data->length)
        view->info.data_sha256 = hash_of(&view->arena, (mc_slice){data->data, data->length});
    MC_TRY(apply_table(job));
    MC_TRY(read_subset(job));
    if (!view->info.sha256)
        view->info.sha256 = hash_of(&view->arena, content);
    view->info.name = document->name;
    view->info.version = document->version;
    view->info.description = document->description;
    view->info.uuid = document->uuid;
    view->info.language = document->language;
    view->info.schema = document->schemas;
    /* With a table of the user's, an official file requires what that table says. */
    if (!view->info.table_path)
        view->info.bundled_view = mc_bundled_view_for_official(document->uuid);
    view->info = mc_copy_view_info(&view->arena, view->info);
    return MVDCERT_OK;
}

static mvdcert_status open_view(mvdcert_view **view, open_job job,
                                const mvdcert_view_options *options)
{
    *view = NULL;
    job.view = calloc(1, sizeof *job.view);
    if (!job.view)
        return mc_fail_memory(job.error);
    if (options)
        job.options = *options;
    const mvdcert_status status = mc_arena_run(&job.view->arena, load, &job, job.error);
    mc_text_free(&job.file);
    xmlFreeDoc(job.xml);
    if (status == MVDCERT_OK)
        *view = job.view;
    else
        mvdcert_view_free(job.view);
    return status;
}

mvdcert_status mvdcert_view_open(mvdcert_view **view, const char *source,
                                 const mvdcert_view_options *options, mvdcert_error *error)
{
    return open_view(view, (open_job){.source = source, .error = error}, options);
}

mvdcert_status mc_view_open_any(mvdcert_view **view, const char *source,
                                const mvdcert_view_options *options, mvdcert_error *error)
{
    return open_view(
        view, (open_job){.source = source, .default_to_first_view = true, .error = error}, options);
}

void mvdcert_view_free(mvdcert_view *view)
{
    if (!view)
        return;
    mc_arena_free(&view->arena);
    free(view);
}

const mvdcert_view_info *mvdcert_view_describe(const mvdcert_view *view)
{
    return &view->info;
}

const char *mvdcert_view_exchange(const mvdcert_view *view, size_t i)
{
    return i < view->document.exchanges.count ? view->document.exchanges.items[i].name : NULL;
}
