/* ALS: the representations of alignments, layouts and segments. */
#include "engine/normative/alignments.h"
#include "engine/normative/data.h"
#include "engine/normative/shapes.h"

static const mc_field identifier_field = "IfcRepresentation.RepresentationIdentifier";
static const mc_field type_field = "IfcRepresentation.RepresentationType";

#define PLAIN_CURVES "IfcPolyline|IfcIndexedPolyCurve|IfcOffsetCurveByDistances"
#define SPACE_CURVES "IfcGradientCurve|IfcSegmentedReferenceCurve"

static bool has_item(mc_judge *judge, mc_instance alignment)
{
    return mc_direct_items(judge, alignment).count > 0;
}
MC_RULE(ALS000, MC_FOR_EACH("IfcAlignment", has_item));

/* `|` separates the exact entities that are allowed. */
static void expect_items(mc_judge *judge, mc_instance product, mc_instance shape,
                         const char *entities)
{
    MC_EACH_ITEM (each, judge->reader, shape, "IfcRepresentation.Items")
        if (each.item.kind == MC_VALUE_INSTANCE &&
            !mc_data_has_item(entities, mc_slice_of(mc_type_label(judge->reader, each.item.type))))
            MC_BROKEN(judge, product, "Items", mc_data_items_phrase(judge->scratch, entities),
                      mc_label(judge, each.item.instance), "%s holds the wrong kind of item",
                      mc_label(judge, shape));
}

/* The rules for vertical and cant layouts accept a name that is unset or in another case. */
static bool is_tolerated(mc_reader *reader, mc_instance shape, mc_field field, const char *name)
{
    return mc_read(reader, shape, field).kind == MC_VALUE_MISSING ||
           mc_read_is(reader, shape, field, name);
}

static bool expect_axes(mc_judge *judge, mc_instance product, const char *type,
                        const char *entities, bool is_strict)
{
    bool applied = false;
    MC_EACH_REPRESENTATION (each, judge->reader, product) {
        const mc_instance shape = mc_instance_of(&each.item);
        if (shape == MC_NO_INSTANCE)
            continue;
        applied = true;
        if (is_strict || !is_tolerated(judge->reader, shape, identifier_field, "Axis"))
            mc_expect_name(judge, product, shape, identifier_field, "Axis");
        if (is_strict || !is_tolerated(judge->reader, shape, type_field, type))
            mc_expect_name(judge, product, shape, type_field, type);
        expect_items(judge, product, shape, entities);
    }
    return applied;
}

static bool segment_has_its_axis(mc_judge *judge, mc_instance segment)
{
    return expect_axes(judge, segment, "Segment", "IfcCurveSegment", true);
}
MC_RULE(ALS004, MC_FOR_EACH("IfcAlignmentSegment", segment_has_its_axis));

static bool alignment_has_its_curves(mc_judge *judge, mc_instance alignment)
{
    mc_reader *const reader = judge->reader;
    bool applied = false;
    MC_EACH_REPRESENTATION (each, reader, alignment) {
        const mc_instance shape = mc_instance_of(&each.item);
        if (shape == MC_NO_INSTANCE)
            continue;
        applied = true;
        mc_expect_name(judge, alignment, shape, identifier_field, "Axis|FootPrint");
        if (mc_read_equals(reader, shape, identifier_field, "FootPrint"))
            mc_expect_name(judge, alignment, shape, type_field, "Curve2D");
        const bool is_axis = mc_read_equals(reader, shape, identifier_field, "Axis");
        const char *entities = "IfcCompositeCurve|" SPACE_CURVES "|" PLAIN_CURVES;
        if (is_axis && mc_read_equals(reader, shape, type_field, "Curve2D"))
            entities = "IfcCompositeCurve|" PLAIN_CURVES;
        else if (is_axis && mc_read_equals(reader, shape, type_field, "Curve3D"))
            entities = SPACE_CURVES "|" PLAIN_CURVES;
        expect_items(judge, alignment, shape, entities);
    }
    return applied;
}
MC_RULE(ALS005, MC_FOR_EACH("IfcAlignment", alignment_has_its_curves));

static bool horizontal_has_its_axis(mc_judge *judge, mc_instance layout)
{
    return expect_axes(judge, layout, "Curve2D",
                       "IfcCompositeCurve|IfcIndexedPolyCurve|IfcPolyline", true);
}
MC_RULE(ALS006, MC_FOR_EACH("IfcAlignmentHorizontal", horizontal_has_its_axis));

static bool vertical_has_its_axis(mc_judge *judge, mc_instance layout)
{
    return expect_axes(judge, layout, "Curve3D", "IfcGradientCurve", false);
}
MC_RULE(ALS007, MC_FOR_EACH("IfcAlignmentVertical", vertical_has_its_axis));

static bool cant_has_its_axis(mc_judge *judge, mc_instance layout)
{
    return expect_axes(judge, layout, "Curve3D", "IfcSegmentedReferenceCurve", false);
}
MC_RULE(ALS008, MC_FOR_EACH("IfcAlignmentCant", cant_has_its_axis));

static bool segment_has_its_items(mc_judge *judge, mc_instance segment)
{
    bool applied = false;
    MC_EACH_REPRESENTATION (each, judge->reader, segment) {
        const mc_instance shape = mc_instance_of(&each.item);
        if (shape == MC_NO_INSTANCE)
            continue;
        applied = true;
        const size_t wanted = mc_curve_segments_for(judge->reader, segment);
        size_t count = 0;
        MC_EACH_ITEM (item, judge->reader, shape, "IfcRepresentation.Items")
            count++;
        if (count != wanted)
            MC_BROKEN(judge, segment, "Items", wanted == 2 ? "2" : "1",
                      mc_arena_format(judge->scratch, "%zu", count),
                      "%s has the wrong number of items%s", mc_label(judge, shape),
                      wanted == 2 ? "; a Helmert curve is drawn in two halves" : "");
    }
    return applied;
}
MC_RULE(ALS010, MC_FOR_EACH("IfcAlignmentSegment", segment_has_its_items));
