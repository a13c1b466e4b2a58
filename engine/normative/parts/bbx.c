/* BBX: bounding boxes. */
#include "engine/model/relations.h"
#include "engine/normative/rule.h"

static bool has_a_bounding_box(mc_judge *judge, mc_instance product)
{
    MC_EACH_REPRESENTATION (each, judge->reader, product)
        if (mc_read_equals(judge->reader, mc_instance_of(&each.item),
                           "IfcRepresentation.RepresentationType", "BoundingBox"))
            return true;
    return false;
}
MC_RULE(BBX000, MC_FOR_EACH("IfcProduct", has_a_bounding_box));

static bool box_is_a_bounding_box(mc_judge *judge, mc_instance product)
{
    mc_reader *const reader = judge->reader;
    bool applied = false;
    MC_EACH_REPRESENTATION (each, reader, product) {
        const mc_instance shape = mc_instance_of(&each.item);
        const mc_slice identifier =
            mc_read_text(reader, shape, "IfcRepresentation.RepresentationIdentifier");
        const mc_slice type = mc_read_text(reader, shape, "IfcRepresentation.RepresentationType");
        const bool is_box = mc_slice_equal(identifier, mc_slice_of("Box"));
        const bool is_bounding = mc_slice_equal(type, mc_slice_of("BoundingBox"));
        applied |= is_box || is_bounding;
        if (is_box != is_bounding)
            MC_BROKEN(judge, product, "Representation", is_box ? "'BoundingBox'" : "'Box'",
                      mc_quoted(judge, is_box ? type : identifier), "%s is a %s; correct its %s",
                      mc_label(judge, shape), is_box ? "'Box'" : "'BoundingBox'",
                      is_box ? "RepresentationType" : "RepresentationIdentifier");
    }
    return applied;
}
MC_RULE(BBX001, MC_FOR_EACH("IfcProduct", box_is_a_bounding_box));
