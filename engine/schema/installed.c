#include "engine/schema/installed.h"

#include "engine/base/file.h"
#include "engine/base/system/files.h"
#include "engine/schema/load.h"
#include "engine/schema/program.h"

#include <errno.h>
#include <stdlib.h>

static const char ending[] = ".exp";

static bool add_folder(mc_text *path)
{
    char data[MC_PATH_SIZE];
    if (!mc_user_data_folder(data))
        return false;
    mc_text_format(path, "%s/mvdcert/schemas", data);
    return true;
}

/* A model's header may name anything, and must not lead out of the folder. */
static bool add_file_name(mc_text *path, mc_slice identifier)
{
    mc_text_add_char(path, '/');
    for (size_t i = 0; i < identifier.length; i++) {
        const char c = identifier.data[i];
        if (!mc_is_letter(c) && !mc_is_digit(c) && c != '_')
            return false;
        mc_text_add_char(path, mc_upper(c));
    }
    mc_text_add(path, ending);
    return identifier.length > 0;
}

bool mc_installed_schema_path(mc_text *path, mc_slice identifier)
{
    return add_folder(path) && add_file_name(path, identifier) && !path->failed &&
           mc_path_exists(path->data);
}

/* What one call holds. */
typedef struct schema_job {
    mc_arena arena;
    mc_text path, content;
    mvdcert_installed_callback tell;
    void *context;
} schema_job;

static mvdcert_status finish(schema_job *job, mvdcert_status status)
{
    mc_arena_free(&job->arena);
    mc_text_free(&job->path);
    mc_text_free(&job->content);
    return status;
}

static void tell_about(const schema_job *job, const mvdcert_schema *schema)
{
    const mc_express_program *program = schema->program;
    const mvdcert_installed_schema installed = {
        .name = schema->name,
        .path = job->path.data,
        .sha256 = schema->sha256,
        .rules = program->rule_count,
        .fault_count = program->faulty.count,
        .first_fault = program->faulty.count ? program->faulty.items[0]->fault : ""};
    if (job->tell)
        job->tell(job->context, &installed);
}

static mvdcert_status install(schema_job *job, const char *source, mvdcert_error *error)
{
    const mvdcert_schema *schema;
    MC_TRY(mc_file_read(&job->content, source, error));
    const mc_slice content = {mc_text_string(&job->content), job->content.length};
    MC_TRY(mc_schema_read(&schema, &job->arena, content, source, MC_SCHEMA_WHOLE, error));
    if (!add_folder(&job->path))
        return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0,
                       "there is no data folder to install into: set %s", mc_user_data_variables);
    add_file_name(&job->path, mc_slice_of(schema->name));
    if (job->path.failed)
        return mc_fail_memory(error);
    MC_TRY(mc_make_parent_folders(job->path.data, true, error));
    MC_TRY(mc_file_write(job->path.data, content, error));
    tell_about(job, schema);
    return MVDCERT_OK;
}

mvdcert_status mvdcert_schema_install(const char *path, mvdcert_installed_callback tell,
                                      void *context, mvdcert_error *error)
{
    schema_job job = {.tell = tell, .context = context};
    return finish(&job, install(&job, path, error));
}

static bool is_schema_file(const char *name)
{
    const char *dot = strchr(name, '.');
    return dot && dot != name && strcmp(dot, ending) == 0;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static mvdcert_status list_file(schema_job *job, const char *name, mvdcert_error *error)
{
    const mvdcert_schema *schema;
    mc_text_format(&job->path, "/%s", name);
    if (job->path.failed)
        return mc_fail_memory(error);
    MC_TRY(mc_schema_load(&schema, &job->arena, job->path.data, MC_SCHEMA_WHOLE, error));
    tell_about(job, schema);
    return MVDCERT_OK;
}

static mvdcert_status list(schema_job *job, mvdcert_error *error)
{
    if (!add_folder(&job->path))
        return MVDCERT_OK;
    if (job->path.failed)
        return mc_fail_memory(error);
    mc_listing *listing = mc_listing_open(job->path.data);
    if (!listing)
        return errno == ENOENT ? MVDCERT_OK : mc_fail_errno(error, job->path.data, "list");
    MC_VECTOR(const char *) names = {0};
    for (const char *name; (name = mc_listing_next(listing));)
        if (is_schema_file(name))
            MC_PUSH_IN(&job->arena, &names, mc_arena_string(&job->arena, name));
    mc_listing_close(listing);
    if (job->arena.failed)
        return mc_fail_memory(error);
    if (names.count)
        qsort(names.items, names.count, sizeof *names.items, by_name);
    const size_t folder_length = job->path.length;
    MC_EACH (name, &names) {
        mc_text_truncate(&job->path, folder_length);
        MC_TRY(list_file(job, *name, error));
    }
    return MVDCERT_OK;
}

mvdcert_status mvdcert_schema_list_installed(mvdcert_installed_callback tell, void *context,
                                             mvdcert_error *error)
{
    schema_job job = {.tell = tell, .context = context};
    return finish(&job, list(&job, error));
}

static mvdcert_status uninstall(schema_job *job, const char *name, mvdcert_error *error)
{
    if (mc_installed_schema_path(&job->path, mc_slice_of(name)))
        return mc_unlink(job->path.data) ? MVDCERT_OK
                                         : mc_fail_errno(error, job->path.data, "remove");
    if (job->path.failed)
        return mc_fail_memory(error);
    return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                   "no schema named %s is installed; `mvdcert schema list` shows those that are",
                   name);
}

mvdcert_status mvdcert_schema_uninstall(const char *name, mvdcert_error *error)
{
    schema_job job = {0};
    return finish(&job, uninstall(&job, name, error));
}
