#include "engine/model/relations.h"

#include "engine/base/limits.h"

mc_instance mc_whole_of(mc_reader *reader, mc_instance part)
{
    return mc_read_across(reader, part, "IfcRelAggregates.RelatedObjects",
                          "IfcRelAggregates.RelatingObject");
}

mc_instance mc_nest_of(mc_reader *reader, mc_instance nested)
{
    return mc_read_across(reader, nested, "IfcRelNests.RelatedObjects",
                          "IfcRelNests.RelatingObject");
}

mc_instance mc_container_of(mc_reader *reader, mc_instance product)
{
    return mc_read_across(reader, product, "IfcRelContainedInSpatialStructure.RelatedElements",
                          "IfcRelContainedInSpatialStructure.RelatingStructure");
}

mc_instance mc_host_of(mc_reader *reader, mc_instance opening)
{
    return mc_read_across(reader, opening, "IfcRelVoidsElement.RelatedOpeningElement",
                          "IfcRelVoidsElement.RelatingBuildingElement");
}

mc_instance mc_storey_of(mc_reader *reader, mc_instance at)
{
    static mc_instance (*const ways_up[])(mc_reader *, mc_instance) = {mc_container_of, mc_whole_of,
                                                                       mc_host_of, mc_nest_of};
    for (unsigned depth = 0; depth < MC_MAX_SPATIAL_DEPTH && at != MC_NO_INSTANCE; depth++) {
        if (mc_is_a(reader, at, "IfcBuildingStorey"))
            return at;
        mc_instance above = MC_NO_INSTANCE;
        for (size_t i = 0; i < MC_COUNT(ways_up) && above == MC_NO_INSTANCE; i++)
            above = ways_up[i](reader, at);
        at = above;
    }
    return MC_NO_INSTANCE;
}

mc_related mc_related_to(mc_reader *reader, mc_instance object, mc_field side, mc_field other_side)
{
    return (mc_related){.reader = reader,
                        .other_side = other_side,
                        .links = mc_read_referrers(reader, side, object)};
}

bool mc_related_next(mc_related *related)
{
    for (;;) {
        while (mc_items_next(&related->items)) {
            related->instance = mc_instance_of(&related->items.item);
            if (related->instance != MC_NO_INSTANCE && related->items.item.type != MC_NO_TYPE)
                return true;
        }
        if (!related->links.count)
            return false;
        related->items = mc_read_items(related->reader, *related->links.items, related->other_side);
        related->links.items++;
        related->links.count--;
    }
}
