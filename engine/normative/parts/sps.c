/* SPS: the spatial structure, and the place of each element in it. */
#include "engine/model/relations.h"
#include "engine/normative/rule.h"

static bool part_is_not_contained(mc_judge *judge, mc_instance element)
{
    const mc_instance whole = mc_whole_of(judge->reader, element);
    if (whole == MC_NO_INSTANCE)
        return false;
    const mc_instance container = mc_container_of(judge->reader, element);
    if (container != MC_NO_INSTANCE)
        MC_BROKEN(judge, element, "ContainedInStructure", "no container",
                  mc_label(judge, container), "it is a part of %s, so remove it from its container",
                  mc_label(judge, whole));
    return true;
}
MC_RULE(SPS003, MC_FOR_EACH("IfcElement", part_is_not_contained));
