/* GEM: the segments of composite curves. */
#include "engine/normative/alignments.h"

/* ALS011 judges the curves of alignments. */
static bool curves_have_uniform_segments(mc_judge *judge, mc_instance product)
{
    if (mc_is_a(judge->reader, product, "IfcAlignment"))
        return false;
    const mc_instance_list items = mc_direct_items(judge, product);
    bool applied = false;
    MC_EACH (item, &items)
        if (mc_kind_of_curve(judge->reader, *item) < MC_LAYOUT_KINDS) {
            mc_expect_uniform_segments(judge, product, *item);
            applied = true;
        }
    return applied;
}
MC_RULE(GEM011, MC_FOR_EACH("IfcProduct", curves_have_uniform_segments));
