#include "engine/geometry/crs.h"

#include "engine/base/dynlib.h"
#include "engine/base/slices.h"

#include <proj.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// clang-format off
#define FUNCTIONS(X)                                                                               \
    X(proj_context_create) X(proj_context_destroy) X(proj_context_set_enable_network)              \
    X(proj_context_get_database_metadata) X(proj_log_func) X(proj_create_from_database)            \
    X(proj_create_from_wkt) X(proj_destroy) X(proj_get_type) X(proj_get_name) X(proj_is_crs)       \
    X(proj_is_deprecated) X(proj_crs_get_sub_crs) X(proj_get_source_crs)                           \
    X(proj_crs_get_coordinate_system) X(proj_cs_get_axis_info)
// clang-format on

struct mc_crs_database {
    struct {
        FUNCTIONS(MC_DYNLIB_FIELD)
    } proj;
    PJ_CONTEXT *context;
};

bool mc_has_epsg_prefix(mc_slice text)
{
    return mc_starts_with(text, MC_EPSG_PREFIX);
}

/* PROJ would print each code that it does not find. */
static void ignore_message(void *context, int level, const char *message)
{
    (void)context, (void)level, (void)message;
}

static mvdcert_status start(mc_crs_database *database, mvdcert_error *error)
{
    const mvdcert_status status = MC_DYNLIB_LOAD(&database->proj, MC_PROJ_FILE, FUNCTIONS,
                                                 "coordinate reference systems need PROJ", error);
    if (status != MVDCERT_OK)
        return status;
    if (!(database->context = database->proj.proj_context_create()))
        return mc_fail_memory(error);
    database->proj.proj_log_func(database->context, NULL, ignore_message);
    database->proj.proj_context_set_enable_network(database->context, false);
    if (!mc_crs_dataset_version(database))
        return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0,
                       "PROJ does not find its database, proj.db");
    return MVDCERT_OK;
}

mvdcert_status mc_crs_open(mc_crs_database **database, mvdcert_error *error)
{
    if (!(*database = calloc(1, sizeof **database)))
        return mc_fail_memory(error);
    const mvdcert_status status = start(*database, error);
    if (status != MVDCERT_OK) {
        mc_crs_close(*database);
        *database = NULL;
    }
    return status;
}

void mc_crs_close(mc_crs_database *database)
{
    if (database && database->context)
        database->proj.proj_context_destroy(database->context);
    free(database);
}

const char *mc_crs_dataset_version(mc_crs_database *database)
{
    return database->proj.proj_context_get_database_metadata(database->context, "EPSG.VERSION");
}

static double horizontal_unit(const mc_crs_database *database, const PJ *system)
{
    PJ *const axes = database->proj.proj_crs_get_coordinate_system(database->context, system);
    double units[2] = {0};
    for (int i = 0; axes && i < 2; i++)
        database->proj.proj_cs_get_axis_info(database->context, axes, i, NULL, NULL, NULL,
                                             &units[i], NULL, NULL, NULL);
    database->proj.proj_destroy(axes);
    return units[0] == units[1] ? units[0] : 0;
}

/* Frees `system`. A bound system is another one together with a shift of datum. */
static void read_horizontal_part(mc_crs *crs, const mc_crs_database *database, PJ *system)
{
    while (system) {
        const PJ_TYPE type = database->proj.proj_get_type(system);
        PJ *part = NULL;
        if (type == PJ_TYPE_COMPOUND_CRS)
            part = database->proj.proj_crs_get_sub_crs(database->context, system, 0);
        else if (type == PJ_TYPE_BOUND_CRS)
            part = database->proj.proj_get_source_crs(database->context, system);
        else if ((crs->is_projected = type == PJ_TYPE_PROJECTED_CRS))
            crs->metres = horizontal_unit(database, system);
        database->proj.proj_destroy(system);
        system = part;
    }
}

static mc_crs describe(const mc_crs_database *database, PJ *system)
{
    mc_crs crs = {.known = system && database->proj.proj_is_crs(system)};
    if (crs.known) {
        const PJ_TYPE type = database->proj.proj_get_type(system);
        const char *const name = database->proj.proj_get_name(system);
        crs.deprecated = database->proj.proj_is_deprecated(system);
        crs.has_heights = type == PJ_TYPE_VERTICAL_CRS || type == PJ_TYPE_COMPOUND_CRS;
        if (name && strlen(name) < sizeof crs.name)
            snprintf(crs.name, sizeof crs.name, "%s", name);
    }
    read_horizontal_part(&crs, database, system);
    return crs;
}

mc_crs mc_crs_of_epsg_code(mc_crs_database *database, const char *code)
{
    return describe(database, database->proj.proj_create_from_database(
                                  database->context, "EPSG", code, PJ_CATEGORY_CRS, false, NULL));
}

mc_crs mc_crs_of_well_known_text(mc_crs_database *database, const char *text)
{
    const char *const options[] = {"STRICT=NO", NULL};
    return describe(database, database->proj.proj_create_from_wkt(database->context, text, options,
                                                                  NULL, NULL));
}
