#include "engine/graph/derived.h"

#include "engine/base/vector.h"
#include "engine/model/access.h"

/* Valid files need only a few steps. The limit ends a cycle of references. */
enum { LONGEST_CHAIN = 64 };

/* An entity's Dim is fixed, or the length of one attribute, or the Dim of what that refers to. */
typedef struct dimension_source {
    const char *entity;
    int fixed;
    const char *attribute;
} dimension_source;

static const dimension_source dimension_sources[] = {
    {"IfcCartesianPoint", 0, "Coordinates"},
    {"IfcDirection", 0, "DirectionRatios"},
    {"IfcVector", 0, "Orientation"},
    {"IfcPlacement", 0, "Location"},
    {"IfcCartesianTransformationOperator", 0, "LocalOrigin"},
    {"IfcLine", 0, "Pnt"},
    {"IfcConic", 0, "Position"},
    {"IfcPolyline", 0, "Points"},
    {"IfcIndexedPolyCurve", 0, "Points"},
    {"IfcTrimmedCurve", 0, "BasisCurve"},
    {"IfcBSplineCurve", 0, "ControlPointsList"},
    {"IfcCompositeCurve", 0, "Segments"},
    {"IfcCompositeCurveSegment", 0, "ParentCurve"},
    {"IfcGeometricSet", 0, "Elements"},
    {"IfcBooleanResult", 0, "FirstOperand"},
    {"IfcCartesianPointList2D", 2, NULL},
    {"IfcOffsetCurve2D", 2, NULL},
    {"IfcCartesianPointList3D", 3, NULL},
    {"IfcOffsetCurve3D", 3, NULL},
    {"IfcSolidModel", 3, NULL},
    {"IfcHalfSpaceSolid", 3, NULL},
    {"IfcCsgPrimitive3D", 3, NULL},
    {"IfcBoundingBox", 3, NULL},
    {"IfcTessellatedFaceSet", 3, NULL},
    {"IfcFaceBasedSurfaceModel", 3, NULL},
    {"IfcShellBasedSurfaceModel", 3, NULL},
};

static const dimension_source *dimension_source_of(const mvdcert_model *model, mc_instance instance)
{
    for (size_t i = 0; i < MC_COUNT(dimension_sources); i++)
        if (mc_instance_is(model, instance, dimension_sources[i].entity))
            return &dimension_sources[i];
    return NULL;
}

/* Returns 0 if the dimension is unknown. */
static int64_t dimension_of(const mvdcert_model *model, mc_instance instance)
{
    for (int step = 0; step < LONGEST_CHAIN; step++) {
        const dimension_source *source = dimension_source_of(model, instance);
        if (!source || source->fixed)
            return source ? source->fixed : 0;
        mc_value value = mc_named_attribute(model, instance, source->attribute);
        int64_t numbers = 0;
        if (value.kind == MC_VALUE_LIST) {
            mc_cursor members = mc_value_members(model, &value);
            while (mc_cursor_next(&members, &value) && value.kind != MC_VALUE_INSTANCE)
                numbers++;
        }
        if (numbers || value.kind != MC_VALUE_INSTANCE)
            return numbers;
        instance = value.instance;
    }
    return 0;
}

/* A sub-context takes what it does not state from its parent. */
static bool inherit_from_context(mc_value *value, const mvdcert_model *model, mc_instance instance,
                                 const char *attribute)
{
    for (int step = 0; step < LONGEST_CHAIN; step++) {
        const mc_value parent = mc_named_attribute(model, instance, "ParentContext");
        if (parent.kind != MC_VALUE_INSTANCE)
            return false;
        instance = parent.instance;
        *value = mc_named_attribute(model, instance, attribute);
        if (value->kind == MC_VALUE_MISSING && mc_same_word(attribute, "Precision")) {
            const mc_slice text = mc_slice_of("1.E-5");
            *value =
                (mc_value){.kind = MC_VALUE_REAL, .type = value->type, .real = 1e-5, .text = text};
        }
        if (value->kind != MC_VALUE_DERIVED)
            return true;
    }
    return false;
}

bool mc_can_derive(const char *attribute)
{
    return mc_same_word(attribute, "Dim");
}

bool mc_derive(mc_value *value, const mvdcert_model *model, mc_instance instance,
               const char *attribute)
{
    if (!mc_can_derive(attribute))
        return inherit_from_context(value, model, instance, attribute);
    const mc_slice type_name = mc_slice_of("IfcDimensionCount");
    *value = (mc_value){.kind = MC_VALUE_INTEGER,
                        .type = mc_schema_find(mvdcert_model_schema(model), type_name),
                        .integer = dimension_of(model, instance)};
    return value->integer != 0;
}
