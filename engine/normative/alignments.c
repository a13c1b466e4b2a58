#include "engine/normative/alignments.h"

const mc_layout mc_layouts[MC_LAYOUT_KINDS] = {
    {"IfcAlignmentHorizontal", "IfcAlignmentHorizontalSegment", "IfcCompositeCurve",
     "IfcAlignmentHorizontalSegment.PredefinedType", "IfcAlignmentHorizontalSegment.SegmentLength"},
    {"IfcAlignmentVertical", "IfcAlignmentVerticalSegment", "IfcGradientCurve",
     "IfcAlignmentVerticalSegment.PredefinedType", "IfcAlignmentVerticalSegment.HorizontalLength"},
    {"IfcAlignmentCant", "IfcAlignmentCantSegment", "IfcSegmentedReferenceCurve",
     "IfcAlignmentCantSegment.PredefinedType", "IfcAlignmentCantSegment.HorizontalLength"},
};

mc_layout_kind mc_kind_of_layout(const mc_reader *reader, mc_instance layout)
{
    mc_layout_kind kind = MC_HORIZONTAL;
    while (kind < MC_LAYOUT_KINDS && !mc_is_exactly(reader, layout, mc_layouts[kind].entity))
        kind++;
    return kind;
}

mc_layout_kind mc_kind_of_curve(const mc_reader *reader, mc_instance curve)
{
    mc_layout_kind kind = MC_HORIZONTAL;
    while (kind < MC_LAYOUT_KINDS && !mc_is_exactly(reader, curve, mc_layouts[kind].curve))
        kind++;
    return kind;
}

mc_layout_counts mc_count_layouts(mc_reader *reader, mc_instance alignment)
{
    mc_layout_counts counts = {0};
    MC_EACH_NESTED (each, reader, alignment) {
        const mc_layout_kind kind = mc_kind_of_layout(reader, each.instance);
        if (kind < MC_LAYOUT_KINDS)
            counts.of[kind]++;
    }
    return counts;
}

mc_instance mc_design_of(const mc_reader *reader, mc_instance segment)
{
    return mc_read_target(reader, segment, "IfcAlignmentSegment.DesignParameters");
}

mc_slice mc_design_type(mc_reader *reader, mc_instance segment)
{
    const mc_instance design = mc_design_of(reader, segment);
    for (size_t kind = 0; kind < MC_LAYOUT_KINDS; kind++)
        if (mc_is_a(reader, design, mc_layouts[kind].type))
            return mc_read_text(reader, design, mc_layouts[kind].type);
    return mc_slice_of("");
}

size_t mc_curve_segments_for(mc_reader *reader, mc_instance segment)
{
    return mc_slice_equal(mc_design_type(reader, segment), mc_slice_of("HELMERTCURVE")) ? 2 : 1;
}

mc_instance_list mc_direct_items(mc_judge *judge, mc_instance product)
{
    mc_instance_list items = {0};
    MC_EACH_REPRESENTATION (shape, judge->reader, product)
        MC_EACH_ITEM (each, judge->reader, mc_instance_of(&shape.item), "IfcRepresentation.Items")
            if (each.item.kind == MC_VALUE_INSTANCE)
                MC_PUSH_IN(judge->scratch, &items, each.item.instance);
    return items;
}

void mc_expect_uniform_segments(mc_judge *judge, mc_instance product, mc_instance curve)
{
    const mc_reader *const reader = judge->reader;
    const bool is_plain = mc_kind_of_curve(reader, curve) == MC_HORIZONTAL;
    mc_value first = {.kind = MC_VALUE_MISSING};
    MC_EACH_ITEM (each, reader, curve, "IfcCompositeCurve.Segments") {
        if (each.item.kind != MC_VALUE_INSTANCE)
            continue;
        if (first.kind == MC_VALUE_MISSING)
            first = each.item;
        if (is_plain ? each.item.type == first.type
                     : mc_is_a(reader, each.item.instance, "IfcCurveSegment"))
            continue;
        MC_BROKEN(judge, product, "Segments",
                  is_plain ? mc_type_label(reader, first.type) : "IfcCurveSegment",
                  mc_label(judge, each.item.instance), "%s holds %s", mc_label(judge, curve),
                  is_plain ? "segments of different entities" : "a segment of the wrong entity");
        return;
    }
}
