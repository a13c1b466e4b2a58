/* ALB: the design segments of layouts, and their agreement with the curves that draw them. */
#include "engine/normative/alignments.h"
#include "engine/normative/data.h"
#include "engine/normative/shapes.h"

/* In the model's unit of length. */
#define RADIUS_TOLERANCE 1e-3

enum { DIGITS = 10 };

static double read_number(const mc_reader *reader, mc_instance instance, mc_field field)
{
    const mc_value value = mc_read(reader, instance, field);
    double number;
    return mc_number_of(&number, &value) ? number : NAN;
}

static void judge_parabola(mc_judge *judge, mc_instance layout, mc_instance design, double radius)
{
    const mc_reader *const reader = judge->reader;
    const double length = read_number(reader, design, mc_layouts[MC_VERTICAL].length);
    const double change = read_number(reader, design, "IfcAlignmentVerticalSegment.EndGradient") -
                          read_number(reader, design, "IfcAlignmentVerticalSegment.StartGradient");
    if (isnan(length + change))
        MC_UNEVALUABLE(judge, layout, "%s lacks its length or a gradient", mc_label(judge, design));
    else if (change == 0)
        MC_BROKEN(judge, layout, "RadiusOfCurvature", "", "",
                  "%s is a parabolic arc between equal gradients; make it a CONSTANTGRADIENT",
                  mc_label(judge, design));
    else if (fabs(radius - length / change) > RADIUS_TOLERANCE)
        MC_BROKEN(judge, layout, "RadiusOfCurvature", mc_rounded(judge, length / change, DIGITS),
                  mc_rounded(judge, radius, DIGITS),
                  "the radius of %s does not follow from its length and gradients%s",
                  mc_label(judge, design),
                  radius * change < 0 ? "; it is negative on a crest and positive in a sag" : "");
}

static bool radii_suit_their_segments(mc_judge *judge, mc_instance layout)
{
    mc_reader *const reader = judge->reader;
    const mc_field type = mc_layouts[MC_VERTICAL].type;
    bool applied = false;
    MC_EACH_NESTED (each, reader, layout) {
        const mc_instance design = mc_design_of(reader, each.instance);
        const double radius =
            read_number(reader, design, "IfcAlignmentVerticalSegment.RadiusOfCurvature");
        applied |= mc_is_a(reader, design, type);
        if (isnan(radius) || mc_read_is(reader, design, type, "CIRCULARARC"))
            continue;
        if (mc_read_is(reader, design, type, "PARABOLICARC"))
            judge_parabola(judge, layout, design, radius);
        else
            MC_BROKEN(judge, layout, "RadiusOfCurvature", "unset",
                      mc_rounded(judge, radius, DIGITS), "%s is no arc; write $ for its radius",
                      mc_label(judge, design));
    }
    return applied;
}
MC_RULE(ALB012, MC_FOR_EACH("IfcAlignmentVertical", radii_suit_their_segments));

static bool layout_ends_without_length(mc_judge *judge, mc_instance layout)
{
    mc_reader *const reader = judge->reader;
    const mc_layout_kind kind = mc_kind_of_layout(reader, layout);
    if (kind == MC_LAYOUT_KINDS)
        return false;
    mc_instance last = MC_NO_INSTANCE;
    MC_EACH_NESTED (each, reader, layout)
        if (mc_is_a(reader, each.instance, "IfcAlignmentSegment"))
            last = each.instance;
    if (last == MC_NO_INSTANCE)
        return false;
    const mc_field field = mc_layouts[kind].length;
    const double length = read_number(reader, mc_design_of(reader, last), field);
    if (isnan(length))
        MC_UNEVALUABLE(judge, layout, "its last segment, %s, has no %s", mc_label(judge, last),
                       mc_field_attribute(field));
    else if (!mc_is_no_length(length))
        MC_BROKEN(judge, layout, mc_field_attribute(field), "0", mc_rounded(judge, length, DIGITS),
                  "add a segment of no length after %s", mc_label(judge, last));
    return true;
}
MC_RULE(ALB015, MC_FOR_EACH("IfcLinearElement", layout_ends_without_length));

/* ---- Layouts and their curves ---- */

static mc_instance gradient_beneath(const mc_reader *reader, mc_instance curve)
{
    const mc_instance base = mc_read_target(reader, curve, "IfcSegmentedReferenceCurve.BaseCurve");
    return mc_kind_of_curve(reader, base) == MC_VERTICAL ? base : MC_NO_INSTANCE;
}

static void expect_layout(mc_judge *judge, mc_instance alignment, const mc_layout_counts *counts,
                          mc_layout_kind kind, mc_instance curve)
{
    if (curve != MC_NO_INSTANCE && counts->of[kind] == 0)
        MC_BROKEN(judge, alignment, "IsNestedBy", mc_layouts[kind].entity, "none",
                  "the alignment is drawn with %s, but lacks the layout for it",
                  mc_label(judge, curve));
}

static void judge_curve(mc_judge *judge, mc_instance alignment, const mc_layout_counts *counts,
                        mc_instance shape, mc_instance curve)
{
    mc_reader *const reader = judge->reader;
    const mc_layout_kind kind = mc_kind_of_curve(reader, curve);
    if (kind == MC_LAYOUT_KINDS ||
        (kind == MC_HORIZONTAL &&
         !mc_read_equals(reader, shape, "IfcRepresentation.RepresentationIdentifier", "Axis")))
        return;
    if (kind != MC_HORIZONTAL)
        expect_layout(judge, alignment, counts, kind, curve);
    expect_layout(judge, alignment, counts, MC_VERTICAL, gradient_beneath(reader, curve));
    for (mc_layout_kind higher = MC_CANT; higher > kind; higher--)
        if (counts->of[higher] > 0) {
            MC_BROKEN(judge, alignment, "Representation", mc_layouts[higher].curve,
                      mc_label(judge, curve), "the curve of %s leaves out the alignment's %s",
                      mc_label(judge, shape), mc_layouts[higher].entity);
            return;
        }
}

static bool curves_match_layouts(mc_judge *judge, mc_instance alignment)
{
    mc_reader *const reader = judge->reader;
    const mc_layout_counts counts = mc_count_layouts(reader, alignment);
    if (counts.of[MC_HORIZONTAL] + counts.of[MC_VERTICAL] + counts.of[MC_CANT] == 0)
        return false;
    bool applied = false;
    MC_EACH_REPRESENTATION (shape, reader, alignment) {
        applied = true;
        MC_EACH_ITEM (each, reader, mc_instance_of(&shape.item), "IfcRepresentation.Items")
            judge_curve(judge, alignment, &counts, mc_instance_of(&shape.item),
                        mc_instance_of(&each.item));
    }
    return applied;
}
MC_RULE(ALB021, MC_FOR_EACH("IfcAlignment", curves_match_layouts));

/* The alignment's curve for each kind of layout, or MC_NO_INSTANCE. Of several the last counts. */
static void find_curves(mc_instance curves[MC_LAYOUT_KINDS], mc_judge *judge, mc_instance alignment)
{
    const mc_instance_list items = mc_direct_items(judge, alignment);
    curves[MC_HORIZONTAL] = curves[MC_VERTICAL] = curves[MC_CANT] = MC_NO_INSTANCE;
    MC_EACH (item, &items) {
        const mc_layout_kind kind = mc_kind_of_curve(judge->reader, *item);
        if (kind < MC_LAYOUT_KINDS)
            curves[kind] = *item;
    }
    if (curves[MC_VERTICAL] == MC_NO_INSTANCE)
        curves[MC_VERTICAL] = gradient_beneath(judge->reader, curves[MC_CANT]);
}

/* A layout's segments, each as often as it has curve segments. */
static mc_instance_list designed_segments(mc_judge *judge, mc_instance layout)
{
    mc_instance_list segments = {0};
    MC_EACH_NESTED (each, judge->reader, layout)
        if (mc_is_a(judge->reader, each.instance, "IfcAlignmentSegment"))
            for (size_t i = mc_curve_segments_for(judge->reader, each.instance); i > 0; i--)
                MC_PUSH_IN(judge->scratch, &segments, each.instance);
    return segments;
}

static size_t count_segments(const mc_reader *reader, mc_instance curve)
{
    size_t count = 0;
    MC_EACH_ITEM (each, reader, curve, "IfcCompositeCurve.Segments")
        count++;
    return count;
}

static bool expect_count(mc_judge *judge, mc_instance layout, size_t designed, mc_instance curve)
{
    const size_t drawn = count_segments(judge->reader, curve);
    if (drawn != designed)
        MC_BROKEN(judge, layout, "IsNestedBy", mc_arena_format(judge->scratch, "%zu", designed),
                  mc_arena_format(judge->scratch, "%zu", drawn),
                  "%s has %s segments than the layout calls for", mc_label(judge, curve),
                  drawn < designed ? "fewer" : "more");
    return drawn == designed;
}

static bool segment_counts_agree(mc_judge *judge, mc_instance alignment)
{
    mc_instance curves[MC_LAYOUT_KINDS];
    find_curves(curves, judge, alignment);
    bool applied = false;
    MC_EACH_NESTED (each, judge->reader, alignment) {
        const mc_layout_kind kind = mc_kind_of_layout(judge->reader, each.instance);
        applied |= kind < MC_LAYOUT_KINDS;
        if (kind < MC_LAYOUT_KINDS && curves[kind] != MC_NO_INSTANCE)
            expect_count(judge, each.instance, designed_segments(judge, each.instance).count,
                         curves[kind]);
    }
    return applied;
}
MC_RULE(ALB022, MC_FOR_EACH("IfcAlignment", segment_counts_agree));

static const struct {
    const char *type, *parents;
} parent_curves[] = {
    {"LINE", "IfcLine|IfcPolyline"},
    {"CONSTANTGRADIENT", "IfcLine"},
    {"CONSTANTCANT", "IfcLine"},
    {"CIRCULARARC", "IfcCircle"},
    {"CLOTHOID", "IfcClothoid"},
    {"LINEARTRANSITION", "IfcClothoid"},
    {"CUBIC", "IfcPolynomialCurve"},
    {"PARABOLICARC", "IfcPolynomialCurve"},
    {"BLOSSCURVE", "IfcThirdOrderPolynomialSpiral"},
    {"COSINECURVE", "IfcCosineSpiral"},
    {"SINECURVE", "IfcSineSpiral"},
    {"VIENNESEBEND", "IfcSeventhOrderPolynomialSpiral"},
    {"HELMERTCURVE", "IfcSecondOrderPolynomialSpiral"},
};

static void expect_parent(mc_judge *judge, mc_instance subject, mc_instance segment,
                          mc_instance drawn)
{
    mc_reader *const reader = judge->reader;
    const mc_slice type = mc_design_type(reader, segment);
    const mc_value parent = mc_read(reader, drawn, "IfcCurveSegment.ParentCurve");
    if (parent.kind != MC_VALUE_INSTANCE)
        return;
    for (size_t i = 0; i < MC_COUNT(parent_curves); i++)
        if (mc_slice_equal(type, mc_slice_of(parent_curves[i].type)) &&
            !mc_data_has_item(parent_curves[i].parents,
                              mc_slice_of(mc_type_label(reader, parent.type))))
            MC_BROKEN(judge, subject, "ParentCurve",
                      mc_data_items_phrase(judge->scratch, parent_curves[i].parents),
                      mc_label(judge, parent.instance),
                      "%s is designed as %s, but %s draws another kind of curve",
                      mc_label(judge, segment), parent_curves[i].type, mc_label(judge, drawn));
}

/* The curve must have as many segments as the list. */
static void expect_parents(mc_judge *judge, mc_instance subject, const mc_instance_list *segments,
                           mc_instance curve)
{
    size_t position = 0;
    MC_EACH_ITEM (each, judge->reader, curve, "IfcCompositeCurve.Segments")
        expect_parent(judge, subject, segments->items[position++], mc_instance_of(&each.item));
}

/* Curves with too few or too many segments are left to ALB022. */
static bool alignment_is_drawn_as_designed(mc_judge *judge, mc_instance alignment)
{
    mc_instance curves[MC_LAYOUT_KINDS];
    find_curves(curves, judge, alignment);
    MC_EACH_NESTED (each, judge->reader, alignment) {
        const mc_layout_kind kind = mc_kind_of_layout(judge->reader, each.instance);
        if (kind == MC_LAYOUT_KINDS)
            continue;
        const mc_instance_list segments = designed_segments(judge, each.instance);
        if (segments.count && segments.count == count_segments(judge->reader, curves[kind]))
            expect_parents(judge, alignment, &segments, curves[kind]);
    }
    return true;
}

static bool element_is_drawn_as_designed(mc_judge *judge, mc_instance element)
{
    mc_reader *const reader = judge->reader;
    const mc_instance_list items = mc_direct_items(judge, element);
    const mc_instance_list segments = designed_segments(judge, element);
    const bool is_layout = mc_kind_of_layout(reader, element) < MC_LAYOUT_KINDS;
    MC_EACH (item, &items) {
        if (!is_layout)
            expect_parent(judge, element, element, *item);
        else if (mc_is_a(reader, *item, "IfcCompositeCurve") &&
                 expect_count(judge, element, segments.count, *item) && segments.count)
            expect_parents(judge, element, &segments, *item);
    }
    return items.count > 0 && (is_layout || mc_is_a(reader, element, "IfcAlignmentSegment"));
}
MC_RULE(ALB023, MC_FOR_EACH("IfcAlignment", alignment_is_drawn_as_designed),
        MC_FOR_EACH("IfcLinearElement", element_is_drawn_as_designed));
