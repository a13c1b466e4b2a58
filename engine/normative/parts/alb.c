/* ALB: how alignments, their layouts and their referents are put together. */
#include "engine/base/limits.h"
#include "engine/normative/alignments.h"

static bool nests_something(mc_reader *reader, mc_instance alignment)
{
    return mc_is_related(reader, alignment, "IfcRelNests.RelatingObject");
}

static bool nests_horizontal_layout(mc_judge *judge, mc_instance alignment)
{
    return mc_count_layouts(judge->reader, alignment).of[MC_HORIZONTAL] > 0;
}
MC_RULE(ALB000, MC_FOR_EACH("IfcAlignment", nests_horizontal_layout));

static bool parts_are_alignments(mc_judge *judge, mc_instance alignment)
{
    bool applied = false;
    MC_EACH_PART (each, judge->reader, alignment) {
        applied = true;
        if (!mc_is_a(judge->reader, each.instance, "IfcAlignment"))
            MC_BROKEN(judge, alignment, "IsDecomposedBy", "IfcAlignment",
                      mc_label(judge, each.instance),
                      "an alignment aggregates only alignments; layouts and referents are nested");
    }
    return applied;
}

static bool layout_nests_its_segments(mc_judge *judge, mc_instance layout)
{
    mc_reader *const reader = judge->reader;
    const mc_layout_kind kind = mc_kind_of_layout(reader, layout);
    if (kind == MC_LAYOUT_KINDS)
        return false;
    MC_EACH_NESTED (each, reader, layout) {
        const mc_instance design = mc_design_of(reader, each.instance);
        if (!mc_is_a(reader, each.instance, "IfcAlignmentSegment"))
            MC_BROKEN(judge, layout, "IsNestedBy", "IfcAlignmentSegment",
                      mc_label(judge, each.instance),
                      "the layout nests something that is no segment");
        else if (design != MC_NO_INSTANCE && !mc_is_a(reader, design, mc_layouts[kind].design))
            MC_BROKEN(judge, layout, "DesignParameters", mc_layouts[kind].design,
                      mc_label(judge, design), "%s belongs in another kind of layout",
                      mc_label(judge, each.instance));
    }
    return nests_something(reader, layout);
}
MC_RULE(ALB002, MC_FOR_EACH("IfcAlignment", parts_are_alignments),
        MC_FOR_EACH("IfcLinearElement", layout_nests_its_segments));

static bool nests_layouts_and_referents(mc_judge *judge, mc_instance alignment)
{
    MC_EACH_NESTED (each, judge->reader, alignment)
        if (mc_kind_of_layout(judge->reader, each.instance) == MC_LAYOUT_KINDS &&
            !mc_is_a(judge->reader, each.instance, "IfcReferent"))
            MC_BROKEN(judge, alignment, "IsNestedBy", "a layout or an IfcReferent",
                      mc_label(judge, each.instance),
                      "take this object out of the alignment's nest");
    return nests_something(judge->reader, alignment);
}
MC_RULE(ALB003, MC_FOR_EACH("IfcAlignment", nests_layouts_and_referents));

static bool belongs_to_project(mc_judge *judge, mc_instance alignment)
{
    mc_instance top = alignment;
    for (unsigned depth = 0; depth < MC_MAX_SPATIAL_DEPTH; depth++) {
        const mc_instance whole = mc_whole_of(judge->reader, top);
        if (mc_is_a(judge->reader, whole, "IfcProject"))
            return true;
        if (whole == MC_NO_INSTANCE)
            break;
        top = whole;
    }
    MC_BROKEN(judge, alignment, "Decomposes", "IfcProject",
              top == alignment ? "none" : mc_label(judge, top),
              "aggregate the alignment into the project with an IfcRelAggregates");
    return true;
}
MC_RULE(ALB004, MC_FOR_EACH("IfcAlignment", belongs_to_project));

static bool nest_has_referent(mc_judge *judge, mc_instance horizontal)
{
    const mc_instance nest = mc_nest_of(judge->reader, horizontal);
    if (nest == MC_NO_INSTANCE)
        return false;
    MC_EACH_NESTED (each, judge->reader, nest)
        if (mc_is_a(judge->reader, each.instance, "IfcReferent"))
            return true;
    MC_BROKEN(judge, horizontal, "Nests", "an IfcReferent", "none",
              "nest a referent in %s that gives its starting station", mc_label(judge, nest));
    return true;
}
MC_RULE(ALB010, MC_FOR_EACH("IfcAlignmentHorizontal", nest_has_referent));

static bool is_placed_locally(mc_judge *judge, mc_instance alignment)
{
    const mc_instance placement =
        mc_read_target(judge->reader, alignment, "IfcProduct.ObjectPlacement");
    if (placement != MC_NO_INSTANCE && !mc_is_a(judge->reader, placement, "IfcLocalPlacement"))
        MC_BROKEN(judge, alignment, "ObjectPlacement", "IfcLocalPlacement",
                  mc_label(judge, placement), "give the alignment a local placement");
    return placement != MC_NO_INSTANCE;
}
MC_RULE(ALB030, MC_FOR_EACH("IfcAlignment", is_placed_locally));

static const char *counts_text(mc_judge *judge, const mc_layout_counts *counts)
{
    return mc_arena_format(judge->scratch, "%zu horizontal, %zu vertical and %zu cant",
                           counts->of[MC_HORIZONTAL], counts->of[MC_VERTICAL], counts->of[MC_CANT]);
}

static bool has_child(mc_reader *reader, mc_instance alignment)
{
    MC_EACH_PART (each, reader, alignment)
        if (mc_is_a(reader, each.instance, "IfcAlignment"))
            return true;
    return false;
}

static bool single_alignment_has_its_layouts(mc_judge *judge, mc_instance alignment)
{
    mc_reader *const reader = judge->reader;
    if (!nests_something(reader, alignment) || has_child(reader, alignment) ||
        mc_is_a(reader, mc_whole_of(reader, alignment), "IfcAlignment"))
        return false;
    const mc_layout_counts counts = mc_count_layouts(reader, alignment);
    if (counts.of[MC_HORIZONTAL] != 1 || counts.of[MC_VERTICAL] > 1 ||
        counts.of[MC_CANT] > counts.of[MC_VERTICAL])
        MC_BROKEN(judge, alignment, "IsNestedBy",
                  "1 horizontal, at most 1 vertical, and 1 cant only with a vertical",
                  counts_text(judge, &counts), "the alignment nests the wrong set of layouts");
    return true;
}
MC_RULE(ALB031, MC_FOR_EACH("IfcAlignment", single_alignment_has_its_layouts));

static void judge_child(mc_judge *judge, mc_instance parent, mc_instance child)
{
    const mc_layout_counts counts = mc_count_layouts(judge->reader, child);
    if (nests_something(judge->reader, child) &&
        (counts.of[MC_HORIZONTAL] > 0 || counts.of[MC_VERTICAL] != 1 || counts.of[MC_CANT] > 1))
        MC_BROKEN(judge, parent, "IsDecomposedBy", "0 horizontal, 1 vertical and at most 1 cant",
                  counts_text(judge, &counts), "its child %s nests the wrong set of layouts",
                  mc_label(judge, child));
    if (mc_is_related(judge->reader, child, "IfcRelAggregates.RelatingObject"))
        MC_BROKEN(judge, parent, "IsDecomposedBy", "", "", "its child %s has parts of its own",
                  mc_label(judge, child));
}

static bool children_reuse_horizontal_layout(mc_judge *judge, mc_instance parent)
{
    mc_reader *const reader = judge->reader;
    if (!mc_is_related(reader, parent, "IfcRelAggregates.RelatingObject"))
        return false;
    const mc_layout_counts counts = mc_count_layouts(reader, parent);
    if (nests_something(reader, parent) &&
        (counts.of[MC_HORIZONTAL] != 1 || counts.of[MC_VERTICAL] + counts.of[MC_CANT] > 0))
        MC_BROKEN(judge, parent, "IsNestedBy", "1 horizontal, 0 vertical and 0 cant",
                  counts_text(judge, &counts),
                  "a parent alignment nests the horizontal layout only");
    MC_EACH_PART (each, reader, parent)
        if (mc_is_a(reader, each.instance, "IfcAlignment"))
            judge_child(judge, parent, each.instance);
    return true;
}
MC_RULE(ALB032, MC_FOR_EACH("IfcAlignment", children_reuse_horizontal_layout));
