/* GRF: georeferencing, as far as the file alone decides. grf_epsg.c has the rest. */
#include "engine/geometry/crs.h"
#include "engine/normative/rule.h"

/* Values compared for two coordinate operations. Only units defined in a circle come near it. */
enum { MOST_COMPARISONS = 1000 };

MC_RULE(GRF000, MC_FOR_EACH("IfcCoordinateReferenceSystem", mc_is_present));

/* ---- Contexts agree ---- */

typedef struct comparison {
    mc_reader *reader;
    unsigned steps;
} comparison;

static const char *differing_attribute(comparison *job, mc_instance a, mc_instance b,
                                       unsigned first);

static bool same_lists(comparison *job, const mc_value *a, const mc_value *b);

static bool same_values(comparison *job, const mc_value *a, const mc_value *b)
{
    double x, y;
    if (++job->steps > MOST_COMPARISONS)
        return false;
    if (mc_number_of(&x, a) && mc_number_of(&y, b))
        return x == y && a->type == b->type;
    if (a->kind != b->kind || a->type != b->type)
        return false;
    if (a->kind == MC_VALUE_INSTANCE)
        return a->instance == b->instance ||
               (a->type != MC_NO_TYPE && !differing_attribute(job, a->instance, b->instance, 0));
    if (a->kind == MC_VALUE_LIST)
        return same_lists(job, a, b);
    if (a->kind == MC_VALUE_STRING)
        return mc_slice_equal(mc_text_of(job->reader, a), mc_text_of(job->reader, b));
    return a->kind == MC_VALUE_MISSING || mc_slice_same_word(a->text, b->text);
}

static bool same_lists(comparison *job, const mc_value *a, const mc_value *b)
{
    mc_cursor first = mc_value_members(job->reader->model, a),
              second = mc_value_members(job->reader->model, b);
    mc_value x, y;
    while (mc_cursor_next(&first, &x))
        if (!mc_cursor_next(&second, &y) || !same_values(job, &x, &y))
            return false;
    return !mc_cursor_next(&second, &y);
}

/* Of two instances of one entity, from the position `first` on. NULL if there is none. */
static const char *differing_attribute(comparison *job, mc_instance a, mc_instance b,
                                       unsigned first)
{
    const mvdcert_model *const model = job->reader->model;
    const mc_entity *const entity = &job->reader->schema->entities[mc_model_type(model, a)];
    for (unsigned i = first; i < entity->attribute_count; i++) {
        const mc_value x = mc_model_attribute(model, a, i), y = mc_model_attribute(model, b, i);
        if (!same_values(job, &x, &y))
            return entity->attributes[i].name;
    }
    return NULL;
}

static mc_instance operation_of(mc_reader *reader, mc_instance context)
{
    const mc_instances operations =
        mc_read_referrers(reader, "IfcCoordinateOperation.SourceCRS", context);
    return operations.count ? operations.items[0] : MC_NO_INSTANCE;
}

static void compare_with(mc_judge *judge, mc_instance context, mc_instance wanted)
{
    const mc_instance operation = operation_of(judge->reader, context);
    const char *const expected = MC_JOIN(judge->scratch, "the same as ", mc_label(judge, wanted));
    if (operation == MC_NO_INSTANCE) {
        MC_BROKEN(judge, context, "HasCoordinateOperation", expected, "none",
                  "this context has no coordinate operation, but another has %s; give each context "
                  "one with the same values",
                  mc_label(judge, wanted));
        return;
    }
    /* The first attribute is SourceCRS, which is the context itself. */
    const char *const difference =
        mc_model_type(judge->model, operation) != mc_model_type(judge->model, wanted)
            ? "its entity"
            : differing_attribute(&(comparison){judge->reader, 0}, operation, wanted, 1);
    if (difference)
        MC_BROKEN(judge, context, "HasCoordinateOperation", expected, mc_label(judge, operation),
                  "%s differs from %s of another context in %s", mc_label(judge, operation),
                  mc_label(judge, wanted), difference);
}

static bool contexts_agree(mc_judge *judge, mc_instance none)
{
    const mc_field entity = "IfcGeometricRepresentationContext";
    const mc_instances contexts = mc_read_extent(judge->reader, entity);
    mc_instance wanted = none;
    for (size_t i = 0; i < contexts.count && wanted == none; i++)
        if (mc_is_exactly(judge->reader, contexts.items[i], entity))
            wanted = operation_of(judge->reader, contexts.items[i]);
    for (size_t i = 0; i < contexts.count && wanted != none; i++)
        if (mc_is_exactly(judge->reader, contexts.items[i], entity) &&
            operation_of(judge->reader, contexts.items[i]) != wanted)
            compare_with(judge, contexts.items[i], wanted);
    return wanted != none;
}
MC_RULE(GRF001, MC_ONCE(contexts_agree));

/* ---- Systems and operations ---- */

/* Meeting this rule does not count as applying it: that would mark georeferencing as supported. */
static bool facility_is_georeferenced(mc_judge *judge, mc_instance none)
{
    const bool is_ifc4 = judge->family == MC_IFC4;
    const mc_field system = is_ifc4 ? "IfcProjectedCRS" : "IfcCoordinateReferenceSystem";
    const mc_instances facilities =
        mc_read_extent(judge->reader, is_ifc4 ? "IfcBuilding" : "IfcFacility");
    mc_instance first = none;
    for (size_t i = 0; i < facilities.count; i++)
        first = facilities.items[i] < first ? facilities.items[i] : first;
    if (first == none || mc_read_extent(judge->reader, system).count)
        return false;
    MC_BROKEN(judge, first, NULL, "", "",
              "the file has no %s, so nothing places it on a map; add one with an IfcMapConversion",
              system);
    return true;
}
MC_RULE(GRF003, MC_ONCE(facility_is_georeferenced));

static bool system_has_code_or_text(mc_judge *judge, mc_instance system)
{
    const mc_slice name = mc_read_text(judge->reader, system, "IfcCoordinateReferenceSystem.Name");
    const bool has_text =
        mc_read_referrers(judge->reader, "IfcWellKnownText.CoordinateReferenceSystem", system)
            .count;
    const bool named_wkt = mc_slice_equal(name, mc_slice_of("WKT"));
    if (!has_text && mc_has_epsg_prefix(name))
        return false;
    if (!named_wkt)
        MC_BROKEN(judge, system, "Name", has_text ? "'WKT'" : "'EPSG:' and a code, or 'WKT'",
                  mc_quoted(judge, name), "%s",
                  has_text ? "a system that has an IfcWellKnownText must be named 'WKT'"
                           : "name the system by its EPSG code, or name it 'WKT' and give it an "
                             "IfcWellKnownText");
    else if (!has_text)
        MC_BROKEN(judge, system, "WellKnownText", "", "",
                  "the system is named 'WKT', but no IfcWellKnownText refers to it");
    return true;
}
MC_RULE(GRF006, MC_FOR_EACH("IfcCoordinateReferenceSystem", system_has_code_or_text));

static bool coordinates_are_lengths_or_angles(mc_judge *judge, mc_instance operation)
{
    static const mc_field fields[] = {"IfcRigidOperation.FirstCoordinate",
                                      "IfcRigidOperation.SecondCoordinate"};
    for (size_t i = 0; i < MC_COUNT(fields); i++) {
        const mc_value value = mc_read(judge->reader, operation, fields[i]);
        const char *const type = mc_type_label(judge->reader, value.type), *const attribute =
                                                                               strchr(fields[i],
                                                                                      '.') +
                                                                               1;
        if (value.kind != MC_VALUE_MISSING && strcmp(type, "IfcLengthMeasure") != 0 &&
            strcmp(type, "IfcPlaneAngleMeasure") != 0)
            MC_BROKEN(judge, operation, attribute, "IfcLengthMeasure or IfcPlaneAngleMeasure", type,
                      "%s must be a plain length, or an angle for a geographic system", attribute);
    }
    return true;
}
MC_RULE(GRF008, MC_FOR_EACH("IfcRigidOperation", coordinates_are_lengths_or_angles));
