#include "engine/schema/installed.h"

#include "engine/base/file.h"
#include "engine/schema/load.h"
#include "engine/schema/program.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char ending[] = ".exp";

/* The XDG specification has a relative XDG_DATA_HOME ignored. */
static bool add_folder(mc_text *path)
{
    const char *data = getenv("XDG_DATA_HOME");
    const char *home = getenv("HOME");
    if (data && data[0] == '/')
        mc_text_add(path, data);
    else if (home && home[0])
        mc_text_format(path, "%s/.local/share", home);
    else
        return false;
    mc_text_add(path, "/mvdcert/schemas");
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
           access(path->data, F_OK) == 0;
}

static mvdcert_status make_folders(char *path, mvdcert_error *error)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, S_IRWXU) != 0 && errno != EEXIST)
            return mc_fail_errno(error, path, "create the folder");
        *slash = '/';
    }
    return MVDCERT_OK;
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
                       "there is no data folder to install into: set XDG_DATA_HOME or HOME");
    add_file_name(&job->path, mc_slice_of(schema->name));
    if (job->path.failed)
        return mc_fail_memory(error);
    MC_TRY(make_folders(job->path.data, error));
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

static int is_schema_file(const struct dirent *entry)
{
    const char *dot = strchr(entry->d_name, '.');
    return dot && dot != entry->d_name && strcmp(dot, ending) == 0;
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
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
    struct dirent **entries;
    const int count = scandir(job->path.data, &entries, is_schema_file, by_name);
    if (count < 0)
        return errno == ENOENT ? MVDCERT_OK : mc_fail_errno(error, job->path.data, "list");
    const size_t folder_length = job->path.length;
    mvdcert_status status = MVDCERT_OK;
    for (int i = 0; i < count; i++) {
        mc_text_truncate(&job->path, folder_length);
        if (status == MVDCERT_OK)
            status = list_file(job, entries[i]->d_name, error);
        free(entries[i]);
    }
    free(entries);
    return status;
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
        return unlink(job->path.data) ? mc_fail_errno(error, job->path.data, "remove") : MVDCERT_OK;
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
