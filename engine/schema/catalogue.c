#include "engine/schema/catalogue.h"

#include "engine/base/map.h"
#include "engine/base/system/threads.h"
#include "engine/schema/installed.h"
#include "engine/schema/load.h"

#include <stdlib.h>

struct mvdcert_catalogue {
    const mvdcert_schema *chosen; /* the one that every model is read with */
    bool use_installed;
    mc_mutex lock; /* guards the fields below: installed schemas are loaded on first use */
    mc_arena arena;
    mc_map loaded; /* by path */
};

mvdcert_status mvdcert_catalogue_open(mvdcert_catalogue **catalogue,
                                      const mvdcert_catalogue_options *options,
                                      mvdcert_error *error)
{
    *catalogue = NULL;
    mvdcert_catalogue *opened = calloc(1, sizeof *opened);
    if (!opened)
        return mc_fail_memory(error);
    opened->lock = (mc_mutex)MC_MUTEX_INIT;
    opened->use_installed = options && options->use_installed;
    mvdcert_status status = MVDCERT_OK;
    if (options && options->schema_path)
        status = mc_schema_load(&opened->chosen, &opened->arena, options->schema_path,
                                MC_SCHEMA_WHOLE, error);
    if (status == MVDCERT_OK)
        *catalogue = opened;
    else
        mvdcert_catalogue_free(opened);
    return status;
}

void mvdcert_catalogue_free(mvdcert_catalogue *catalogue)
{
    if (!catalogue)
        return;
    mc_mutex_destroy(&catalogue->lock);
    mc_arena_free(&catalogue->arena);
    free(catalogue);
}

static mvdcert_status load_once(const mvdcert_schema **schema, mvdcert_catalogue *catalogue,
                                const char *path, mvdcert_error *error)
{
    void **place = mc_map_place(&catalogue->loaded, &catalogue->arena, mc_slice_of(path));
    if (!place)
        return mc_fail_memory(error);
    *schema = *place;
    if (!*schema)
        MC_TRY(mc_schema_load(schema, &catalogue->arena, path, MC_SCHEMA_WHOLE, error));
    *place = (void *)*schema;
    return MVDCERT_OK;
}

/* Leaves `schema` alone if none of that name is installed. */
static mvdcert_status find_installed(const mvdcert_schema **schema, mvdcert_catalogue *catalogue,
                                     mc_slice identifier, mvdcert_error *error)
{
    mc_text path = {0};
    mvdcert_status status = MVDCERT_OK;
    if (mc_installed_schema_path(&path, identifier)) {
        mc_mutex_lock(&catalogue->lock);
        status = load_once(schema, catalogue, path.data, error);
        mc_mutex_unlock(&catalogue->lock);
    } else if (path.failed) {
        status = mc_fail_memory(error);
    }
    mc_text_free(&path);
    return status;
}

static mvdcert_status refuse(const char *identifier, mvdcert_error *error)
{
    mc_text message = {0};
    mc_text_add(&message, "the schema '");
    mc_text_add_printable(&message, mc_slice_of(identifier));
    mc_text_add(&message, "' is not built in (those are");
    for (const mvdcert_schema *each = mc_builtin_schemas; each->name; each++)
        mc_text_format(&message, " %s%s", each->name, each[1].name ? "," : "");
    mc_text_add(&message, "); give its EXPRESS file with --schema FILE.exp");
    const mvdcert_status status =
        message.failed ? mc_fail_memory(error)
                       : mc_fail(error, MVDCERT_ERROR_SCHEMA, NULL, 0, "%s", message.data);
    mc_text_free(&message);
    return status;
}

mvdcert_status mvdcert_catalogue_find(const mvdcert_schema **schema, mvdcert_catalogue *catalogue,
                                      const char *identifier, mvdcert_error *error)
{
    const mvdcert_schema *builtin = mc_builtin_schema(identifier);
    *schema = catalogue ? catalogue->chosen : NULL;
    if (!*schema && catalogue && catalogue->use_installed) {
        MC_TRY(find_installed(schema, catalogue, mc_schema_identifier(identifier), error));
        if (!*schema && builtin)
            MC_TRY(find_installed(schema, catalogue, mc_slice_of(builtin->name), error));
    }
    if (!*schema)
        *schema = builtin;
    return *schema ? MVDCERT_OK : refuse(identifier, error);
}
