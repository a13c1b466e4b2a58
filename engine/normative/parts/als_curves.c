/* ALS: the segments of an alignment's curves, and how they join. */
#include "engine/geometry/curve.h"
#include "engine/geometry/curve_segment.h"
#include "engine/normative/alignments.h"
#include "engine/normative/shapes.h"

static const mc_field segments_field = "IfcCompositeCurve.Segments";
static const mc_field length_field = "IfcCurveSegment.SegmentLength";
static const mc_field transition_field = "IfcSegment.Transition";

/* The references that can lead from a representation to a curve. */
static const mc_field curve_references[] = {
    "IfcRepresentation.Items",
    "IfcMappedItem.MappingSource",
    "IfcRepresentationMap.MappedRepresentation",
    "IfcGeometricSet.Elements",
    "IfcGradientCurve.BaseCurve",
    "IfcSegmentedReferenceCurve.BaseCurve",
    "IfcOffsetCurve.BasisCurve",
    "IfcTrimmedCurve.BasisCurve",
    "IfcCompositeCurve.Segments",
    "IfcCompositeCurveSegment.ParentCurve",
    "IfcCurveSegment.ParentCurve",
};

/* Each composite curve, of any subtype, that the alignment's representations of a type lead to.
 * NULL stands for any type. */
static mc_instance_list curves_of(mc_judge *judge, mc_instance alignment, const char *type)
{
    mc_reader *const reader = judge->reader;
    mc_instance_list found = {0}, curves = {0};
    mc_map seen = {0};
    MC_EACH_REPRESENTATION (each, reader, alignment)
        if (!type || mc_read_equals(reader, mc_instance_of(&each.item),
                                    "IfcRepresentation.RepresentationType", type))
            MC_PUSH_IN(judge->scratch, &found, mc_instance_of(&each.item));
    for (size_t i = 0; i < found.count; i++) {
        const mc_instance at = found.items[i];
        void **const mark =
            mc_map_place(&seen, judge->scratch, (mc_slice){(const char *)&at, sizeof at});
        if (*mark)
            continue;
        *mark = judge;
        if (mc_is_a(reader, at, "IfcCompositeCurve"))
            MC_PUSH_IN(judge->scratch, &curves, at);
        for (size_t j = 0; j < MC_COUNT(curve_references); j++)
            MC_EACH_ITEM (each, reader, at, curve_references[j])
                MC_PUSH_IN(judge->scratch, &found, mc_instance_of(&each.item));
    }
    return curves;
}

static bool curves_have_uniform_segments(mc_judge *judge, mc_instance alignment)
{
    const mc_reader *const reader = judge->reader;
    const mc_instance_list items = mc_direct_items(judge, alignment);
    bool applied = false;
    MC_EACH (item, &items) {
        const mc_layout_kind kind = mc_kind_of_curve(reader, *item);
        if (kind == MC_LAYOUT_KINDS)
            continue;
        applied = true;
        mc_expect_uniform_segments(judge, alignment, *item);
        const mc_instance base =
            mc_read_target(reader, *item,
                           kind == MC_CANT ? "IfcSegmentedReferenceCurve.BaseCurve"
                                           : "IfcGradientCurve.BaseCurve");
        if (mc_kind_of_curve(reader, base) == MC_HORIZONTAL)
            mc_expect_uniform_segments(judge, alignment, base);
    }
    return applied;
}
MC_RULE(ALS011, MC_FOR_EACH("IfcAlignment", curves_have_uniform_segments));

static void expect_length_measure(mc_judge *judge, mc_instance alignment, mc_instance segment,
                                  mc_field field)
{
    const mc_value value = mc_read(judge->reader, segment, field);
    const char *const type = mc_type_label(judge->reader, value.type);
    if (value.kind != MC_VALUE_MISSING && strcmp(type, "IfcLengthMeasure") != 0)
        MC_BROKEN(judge, alignment, mc_field_attribute(field), "IfcLengthMeasure", type,
                  "write the %s of %s as IFCLENGTHMEASURE", mc_field_attribute(field),
                  mc_label(judge, segment));
}

static bool segments_are_measured_in_lengths(mc_judge *judge, mc_instance alignment)
{
    const mc_instance_list curves = curves_of(judge, alignment, NULL);
    MC_EACH (curve, &curves)
        MC_EACH_ITEM (each, judge->reader, *curve, segments_field) {
            const mc_instance segment = mc_instance_of(&each.item);
            expect_length_measure(judge, alignment, segment, "IfcCurveSegment.SegmentStart");
            expect_length_measure(judge, alignment, segment, length_field);
        }
    return curves.count > 0;
}
MC_RULE(ALS012, MC_FOR_EACH("IfcAlignment", segments_are_measured_in_lengths));

static void judge_last_segment(mc_judge *judge, mc_instance alignment, mc_instance curve,
                               mc_instance last)
{
    mc_reader *const reader = judge->reader;
    const mc_value value = mc_read(reader, last, length_field);
    double length = 0;
    if (!mc_is_a(reader, last, "IfcCurveSegment"))
        MC_BROKEN(judge, alignment, "Segments", "IfcCurveSegment", mc_label(judge, last),
                  "end %s with a curve segment of no length", mc_label(judge, curve));
    else if (!mc_number_of(&length, &value))
        MC_UNEVALUABLE(judge, alignment, "%s has no SegmentLength", mc_label(judge, last));
    else if (!mc_is_no_length(length))
        MC_BROKEN(judge, alignment, "SegmentLength", "0", mc_rounded(judge, length, 10),
                  "in %s, add a segment of no length after %s", mc_label(judge, curve),
                  mc_label(judge, last));
    if (!mc_read_is(reader, last, transition_field, "DISCONTINUOUS"))
        MC_BROKEN(judge, alignment, "Transition", "'DISCONTINUOUS'",
                  mc_quoted(judge, mc_read_text(reader, last, transition_field)),
                  "nothing follows %s, the last segment of %s", mc_label(judge, last),
                  mc_label(judge, curve));
}

static bool curves_end_without_length(mc_judge *judge, mc_instance alignment)
{
    const mc_instance_list items = mc_direct_items(judge, alignment);
    bool applied = false;
    MC_EACH (item, &items) {
        mc_instance last = MC_NO_INSTANCE;
        MC_EACH_ITEM (each, judge->reader, *item, segments_field)
            last = mc_instance_of(&each.item);
        if (last != MC_NO_INSTANCE) {
            judge_last_segment(judge, alignment, *item, last);
            applied = true;
        }
    }
    return applied;
}
MC_RULE(ALS015, MC_FOR_EACH("IfcAlignment", curves_end_without_length));

/* ---- Continuity ---- */

/* Where one segment ends and the next starts. */
typedef struct joint {
    mc_instance alignment, before, after;
    mc_curve_point end, start;
    double length, precision; /* of the segment before */
} joint;

static void expect_same_heading(mc_judge *judge, const joint *at)
{
    const mc_vec3 end = at->end.tangent, start = at->start.tangent;
    const double angle = fabs(atan2(mc_cross(end, start).z, end.x * start.x + end.y * start.y));
    const double limit = atan2(at->precision, at->length);
    if (angle > limit)
        MC_BROKEN(judge, at->alignment, "RefDirection",
                  MC_JOIN(judge->scratch, "at most ", mc_rounded(judge, limit, 3), " rad"),
                  MC_JOIN(judge->scratch, mc_rounded(judge, angle, 3), " rad"),
                  "the direction jumps between %s and %s", mc_label(judge, at->before),
                  mc_label(judge, at->after));
}

static void expect_same_slope(mc_judge *judge, const joint *at)
{
    const double end = at->end.tangent.y / at->end.tangent.x;
    const double start = at->start.tangent.y / at->start.tangent.x;
    if (fabs(end - start) > at->precision)
        MC_BROKEN(judge, at->alignment, "RefDirection", mc_rounded(judge, end, 10),
                  mc_rounded(judge, start, 10),
                  "%s does not start with the slope that %s ends with", mc_label(judge, at->after),
                  mc_label(judge, at->before));
}

static void judge_joint(mc_judge *judge, joint at, mc_layout_kind kind)
{
    mc_reader *const reader = judge->reader;
    mc_geometry *const geometry = mc_judge_geometry(judge);
    mc_curve_segment before, after;
    if (mc_read_is(reader, at.before, transition_field, "DISCONTINUOUS"))
        return;
    if (!mc_read_curve_segment(&before, geometry, at.before, mc_flatten_curve) ||
        !mc_read_curve_segment(&after, geometry, at.after, mc_flatten_curve)) {
        mc_report_unread_shape(judge, at.alignment);
        return;
    }
    at.end = mc_segment_point(&before, before.length);
    at.start = mc_segment_point(&after, 0);
    at.length = before.length;
    at.precision = mc_item_precision(geometry, at.before);
    const double gap = hypot(at.end.point.x - at.start.point.x, at.end.point.y - at.start.point.y);
    if (gap > at.precision)
        MC_BROKEN(judge, at.alignment, "Placement", mc_point_text(judge, at.end.point, false),
                  mc_point_text(judge, at.start.point, false),
                  "%s starts %s from the end of %s, and the precision is %s",
                  mc_label(judge, at.after), mc_rounded(judge, gap, 3), mc_label(judge, at.before),
                  mc_rounded(judge, at.precision, 3));
    if (mc_read_is(reader, at.before, transition_field, "CONTSAMEGRADIENT") ||
        mc_read_is(reader, at.before, transition_field, "CONTSAMEGRADIENTSAMECURVATURE"))
        (kind == MC_HORIZONTAL ? expect_same_heading : expect_same_slope)(judge, &at);
}

static bool judge_joints(mc_judge *judge, mc_instance alignment, const char *type,
                         mc_layout_kind kind)
{
    const mc_reader *const reader = mc_judge_geometry(judge)->reader;
    const mc_instance_list curves = curves_of(judge, alignment, type);
    bool applied = false;
    MC_EACH (curve, &curves) {
        if (mc_kind_of_curve(reader, *curve) != kind)
            continue;
        applied = true;
        joint at = {.alignment = alignment, .before = MC_NO_INSTANCE};
        MC_EACH_ITEM (each, reader, *curve, segments_field) {
            at.after = mc_instance_of(&each.item);
            if (mc_is_a(reader, at.before, "IfcCurveSegment") &&
                mc_is_a(reader, at.after, "IfcCurveSegment"))
                judge_joint(judge, at, kind);
            at.before = at.after;
        }
    }
    return applied;
}

static bool plan_is_continuous(mc_judge *judge, mc_instance alignment)
{
    return judge_joints(judge, alignment, "Curve2D", MC_HORIZONTAL);
}
MC_RULE(ALS016, MC_FOR_EACH("IfcAlignment", plan_is_continuous));

static bool profile_is_continuous(mc_judge *judge, mc_instance alignment)
{
    return judge_joints(judge, alignment, "Curve3D", MC_VERTICAL);
}
MC_RULE(ALS017, MC_FOR_EACH("IfcAlignment", profile_is_continuous));
