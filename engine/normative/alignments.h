/* What the rules about alignments share. */
#ifndef MC_NORMATIVE_ALIGNMENTS_H
#define MC_NORMATIVE_ALIGNMENTS_H

#include "engine/model/properties.h"
#include "engine/model/relations.h"
#include "engine/normative/rule.h"

typedef enum mc_layout_kind { MC_HORIZONTAL, MC_VERTICAL, MC_CANT, MC_LAYOUT_KINDS } mc_layout_kind;

/* The entities that belong to a kind of layout, and two fields of its design segments. */
typedef struct mc_layout {
    mc_field entity, design, curve;
    mc_field type, length;
} mc_layout;

extern const mc_layout mc_layouts[MC_LAYOUT_KINDS];

/* Both give MC_LAYOUT_KINDS for an instance that is no layout, or no layout's curve. */
mc_layout_kind mc_kind_of_layout(const mc_reader *reader, mc_instance layout);
mc_layout_kind mc_kind_of_curve(const mc_reader *reader, mc_instance curve);

/* How many layouts of each kind an alignment nests. */
typedef struct mc_layout_counts {
    size_t of[MC_LAYOUT_KINDS];
} mc_layout_counts;

mc_layout_counts mc_count_layouts(mc_reader *reader, mc_instance alignment);

/* An IfcAlignmentSegment's DesignParameters, and their PredefinedType. */
mc_instance mc_design_of(const mc_reader *reader, mc_instance segment);
mc_slice mc_design_type(mc_reader *reader, mc_instance segment);

/* How many curve segments draw it: two for a Helmert curve, else one. */
size_t mc_curve_segments_for(mc_reader *reader, mc_instance segment);

/* The items of all the product's representations, in the scratch arena. */
mc_instance_list mc_direct_items(mc_judge *judge, mc_instance product);

/* Reports on `product` unless the curve's Segments are all of one entity, which in a gradient or
 * segmented reference curve is IfcCurveSegment. */
void mc_expect_uniform_segments(mc_judge *judge, mc_instance product, mc_instance curve);

/* Whether a length counts as zero. */
static inline bool mc_is_no_length(double length)
{
    return length >= -1e-12 && length <= 1e-12;
}

#endif
