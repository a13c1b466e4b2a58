/* GRF: the rules that need the EPSG dataset. Without PROJ they cannot judge a code. */
#include "engine/geometry/crs.h"
#include "engine/normative/shapes.h"

#include <stdio.h>

#define SCALE_TOLERANCE 1e-9

enum { LONGEST_CODE = 9 };

static const mc_field coded_fields[] = {"IfcCoordinateReferenceSystem.Name",
                                        "IfcCoordinateReferenceSystem.GeodeticDatum",
                                        "IfcProjectedCRS.VerticalDatum"};

/* ---- Looking up ---- */

/* What PROJ says of every code and well-known text of the file. */
typedef struct systems {
    mc_map by_text;
    const char *problem; /* why PROJ could not be asked, or NULL */
    char version[32];
} systems;

typedef struct query {
    mc_crs *answer;
    const char *code, *well_known_text; /* one of the two */
} query;

typedef MC_VECTOR(query) queries;

static bool is_code(mc_slice text)
{
    const size_t start = strlen(MC_EPSG_PREFIX);
    if (!mc_has_epsg_prefix(text) || text.length == start || text.length > start + LONGEST_CODE ||
        text.data[start] == '0')
        return false;
    for (size_t i = start; i < text.length; i++)
        if (!mc_is_digit(text.data[i]))
            return false;
    return true;
}

static void add_query(queries *asked, systems *all, mc_arena *arena, mc_slice text)
{
    mc_crs **const place = (mc_crs **)mc_map_place(&all->by_text, arena, text);
    if (*place)
        return;
    *place = MC_NEW(arena, mc_crs);
    const char *const copy = mc_arena_copy(arena, text.data, text.length);
    MC_PUSH_IN(arena, asked,
               is_code(text) ? (query){*place, copy + strlen(MC_EPSG_PREFIX), NULL}
                             : (query){*place, NULL, copy});
}

static mc_slice well_known_text_of(mc_reader *reader, mc_instance system)
{
    const mc_instances texts =
        mc_read_referrers(reader, "IfcWellKnownText.CoordinateReferenceSystem", system);
    return mc_read_text(reader, texts.count ? texts.items[0] : MC_NO_INSTANCE,
                        "IfcWellKnownText.WellKnownText");
}

/* Nothing is allocated while the database is open, since a failure would leave it so. */
static void answer(systems *all, const queries *asked, mc_arena *arena)
{
    mc_crs_database *database;
    mvdcert_error error;
    if (mc_crs_open(&database, &error) != MVDCERT_OK) {
        all->problem = mc_arena_string(arena, error.message);
        return;
    }
    snprintf(all->version, sizeof all->version, "%s", mc_crs_dataset_version(database));
    MC_EACH (each, asked)
        *each->answer = each->code ? mc_crs_of_epsg_code(database, each->code)
                                   : mc_crs_of_well_known_text(database, each->well_known_text);
    mc_crs_close(database);
}

/* It has a reader of its own, so that a fault is not blamed on the instance that asks first. */
static const void *look_up_all(mc_reader *callers)
{
    mc_reader reader = mc_reader_open(callers->model, callers->arena);
    systems *const all = MC_NEW(reader.arena, systems);
    const mc_instances instances = mc_read_extent(&reader, "IfcCoordinateReferenceSystem");
    queries asked = {0};
    for (size_t i = 0; i < instances.count; i++) {
        const mc_slice description = well_known_text_of(&reader, instances.items[i]);
        if (description.length)
            add_query(&asked, all, reader.arena, description);
        for (size_t j = 0; j < MC_COUNT(coded_fields); j++) {
            const mc_slice text = mc_read_text(&reader, instances.items[i], coded_fields[j]);
            if (is_code(text))
                add_query(&asked, all, reader.arena, text);
        }
    }
    answer(all, &asked, reader.arena);
    return all;
}

/* For a code or well-known text of the file. Without PROJ, reports that and returns NULL. */
static const mc_crs *look_up(mc_judge *judge, mc_instance judged, mc_slice text)
{
    static const mc_crs unknown;
    const systems *const all = mc_shared_value(judge, look_up_all);
    const mc_crs *const crs = mc_map_get(&all->by_text, text);
    if (!all->problem)
        return crs ? crs : &unknown;
    MC_UNEVALUABLE(judge, judged, "%s cannot be looked up: %s", mc_quoted(judge, text),
                   all->problem);
    return NULL;
}

static const char *dataset_version(mc_judge *judge)
{
    return ((const systems *)mc_shared_value(judge, look_up_all))->version;
}

/* ---- Rules ---- */

static void judge_code(mc_judge *judge, mc_instance system, const char *attribute, mc_slice text)
{
    const char *const expected = "the EPSG code of a coordinate reference system";
    const char *const found = mc_quoted(judge, text);
    if (!is_code(text)) {
        MC_BROKEN(judge, system, attribute, expected, found,
                  "'EPSG:' must be followed by the digits of one code and nothing else, as in "
                  "'EPSG:25832'");
        return;
    }
    const mc_crs *const crs = look_up(judge, system, text);
    if (crs && !crs->known)
        MC_BROKEN(judge, system, attribute, expected, found,
                  "the EPSG dataset (%s) has no coordinate reference system %s%s",
                  dataset_version(judge), found,
                  strcmp(attribute, "Name") == 0
                      ? ""
                      : "; give the code of a system, not that of its datum");
    else if (crs && crs->deprecated)
        MC_BROKEN(judge, system, attribute, expected, found,
                  "the EPSG dataset (%s) has deprecated %s (%s); use the code that replaces it",
                  dataset_version(judge), found, crs->name);
}

static bool codes_are_valid(mc_judge *judge, mc_instance system)
{
    bool applies = false;
    for (size_t i = 0; i < MC_COUNT(coded_fields); i++) {
        const mc_slice text = mc_read_text(judge->reader, system, coded_fields[i]);
        if (mc_has_epsg_prefix(text)) {
            judge_code(judge, system, mc_field_attribute(coded_fields[i]), text);
            applies = true;
        }
    }
    return applies;
}
MC_RULE(GRF004, MC_FOR_EACH("IfcCoordinateReferenceSystem", codes_are_valid));

/* A map coordinate is Scale times a model coordinate, as the IFC specification has it. */
static void judge_scale(mc_judge *judge, mc_instance conversion, const mc_crs *crs)
{
    mc_geometry *const geometry = mc_judge_geometry(judge);
    const double given = mc_read_measure(geometry, conversion, "IfcMapConversion.Scale", 0);
    const double wanted = geometry->metres / crs->metres, scale = given == 0 ? 1 : given;
    if (!geometry->has_length_unit || isnan(given))
        MC_UNEVALUABLE(judge, conversion, "%s",
                       isnan(given) ? "Scale is not a usable number"
                                    : "the project has no unit of length to hold Scale against");
    else if (fabs(scale - wanted) > SCALE_TOLERANCE * wanted)
        MC_BROKEN(judge, conversion, "Scale", mc_rounded(judge, wanted, 12),
                  given == 0 ? "unset" : mc_rounded(judge, given, 12),
                  "the project's unit is %s m and the map's is %s m, so Scale must be %s",
                  mc_rounded(judge, geometry->metres, 12), mc_rounded(judge, crs->metres, 12),
                  mc_rounded(judge, wanted, 12));
}

static bool scale_converts_units(mc_judge *judge, mc_instance conversion)
{
    mc_judge_shapes(judge);
    const mc_instance system =
        mc_read_target(judge->reader, conversion, "IfcCoordinateOperation.TargetCRS");
    const mc_slice name = mc_read_text(judge->reader, system, "IfcCoordinateReferenceSystem.Name");
    const mc_slice text = is_code(name) ? name : well_known_text_of(judge->reader, system);
    if (system == MC_NO_INSTANCE)
        return false;
    const mc_crs *const crs = text.length ? look_up(judge, conversion, text) : &(mc_crs){0};
    if (!crs)
        return true;
    if (!crs->known)
        MC_UNEVALUABLE(judge, conversion,
                       "the map's unit is not known, because the name of TargetCRS, %s, stands for "
                       "no known system",
                       mc_quoted(judge, name));
    else if (!(crs->metres > 0))
        MC_BROKEN(
            judge, conversion, "TargetCRS", "a projected system", mc_quoted(judge, name),
            "%s (%s) %s, so no Scale converts lengths to it", mc_quoted(judge, name), crs->name,
            crs->is_projected ? "has no single horizontal unit" : "is not a projected system");
    else
        judge_scale(judge, conversion, crs);
    return true;
}
MC_RULE(GRF005, MC_FOR_EACH("IfcMapConversion", scale_converts_units));

static bool vertical_datum_is_vertical(mc_judge *judge, mc_instance system)
{
    const mc_slice text = mc_read_text(judge->reader, system, "IfcProjectedCRS.VerticalDatum");
    const mc_crs *const crs = is_code(text) ? look_up(judge, system, text) : NULL;
    if (!crs || !crs->known || crs->deprecated)
        return false;
    if (!crs->has_heights)
        MC_BROKEN(judge, system, "VerticalDatum", "a vertical or compound system",
                  mc_quoted(judge, text), "%s (%s) is not a system of heights",
                  mc_quoted(judge, text), crs->name);
    return true;
}
MC_RULE(GRF007, MC_FOR_EACH("IfcProjectedCRS", vertical_datum_is_vertical));
