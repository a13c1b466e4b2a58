/* OJP: object placement, and the presence of its three kinds. */
#include "engine/model/relations.h"
#include "engine/normative/rule.h"

static bool places_a_product(mc_judge *judge, mc_instance placement)
{
    return mc_is_related(judge->reader, placement, "IfcProduct.ObjectPlacement");
}
MC_RULE(OJP000, MC_FOR_EACH("IfcObjectPlacement", places_a_product));
MC_RULE(LOP000, MC_FOR_EACH("IfcLocalPlacement", places_a_product));
MC_RULE(GDP000, MC_FOR_EACH("IfcGridPlacement", places_a_product));
MC_RULE(LIP000, MC_FOR_EACH("IfcLinearPlacement", places_a_product));

static bool part_is_placed_relative_to_its_whole(mc_judge *judge, mc_instance part)
{
    mc_reader *const reader = judge->reader;
    const mc_instance whole = mc_whole_of(reader, part);
    if (!mc_is_a(reader, whole, "IfcElement"))
        return false;
    const mc_instance placement = mc_read_target(reader, part, "IfcProduct.ObjectPlacement");
    const mc_instance wanted = mc_read_target(reader, whole, "IfcProduct.ObjectPlacement");
    const mc_instance base = mc_read_target(reader, placement, "IfcLocalPlacement.PlacementRelTo");
    if (!mc_is_a(reader, placement, "IfcLocalPlacement"))
        MC_BROKEN(judge, whole, "IsDecomposedBy", "IfcLocalPlacement", mc_label(judge, placement),
                  "give its part %s a local placement", mc_label(judge, part));
    else if (base != wanted)
        MC_BROKEN(judge, whole, "IsDecomposedBy", mc_label(judge, wanted), mc_label(judge, base),
                  "set the PlacementRelTo of its part %s to the placement of this whole",
                  mc_label(judge, part));
    return true;
}
MC_RULE(OJP001, MC_FOR_EACH("IfcElement", part_is_placed_relative_to_its_whole));
