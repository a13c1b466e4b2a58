/* MPD: mapped geometry. */
#include "engine/normative/rule.h"

static const mc_field identifier_field = "IfcRepresentation.RepresentationIdentifier";
static const mc_field type_field = "IfcRepresentation.RepresentationType";

static void expect_same_identifier(mc_judge *judge, mc_instance shape, mc_instance mapped)
{
    const mc_slice own = mc_read_text(judge->reader, shape, identifier_field);
    const mc_slice theirs = mc_read_text(judge->reader, mapped, identifier_field);
    if (own.length && theirs.length && !mc_slice_equal(own, theirs))
        MC_BROKEN(judge, shape, "RepresentationIdentifier", mc_quoted(judge, own),
                  mc_quoted(judge, theirs),
                  "it maps %s, which has another RepresentationIdentifier; make the two equal",
                  mc_label(judge, mapped));
}

static void expect_same_type(mc_judge *judge, mc_instance shape, mc_instance first,
                             mc_instance mapped)
{
    const mc_slice one = mc_read_text(judge->reader, first, type_field);
    const mc_slice other = mc_read_text(judge->reader, mapped, type_field);
    if (!mc_slice_equal(one, other))
        MC_BROKEN(judge, shape, "Items", mc_quoted(judge, one), mc_quoted(judge, other),
                  "it maps %s and %s, which differ in their RepresentationType",
                  mc_label(judge, first), mc_label(judge, mapped));
}

static bool mapped_representations_match(mc_judge *judge, mc_instance shape)
{
    mc_reader *const reader = judge->reader;
    if (!mc_read_extent(reader, "IfcMappedItem").count)
        return false;
    mc_instance first = MC_NO_INSTANCE;
    MC_EACH_ITEM (each, reader, shape, "IfcRepresentation.Items") {
        const mc_instance map =
            mc_read_target(reader, mc_instance_of(&each.item), "IfcMappedItem.MappingSource");
        const mc_instance mapped =
            mc_read_target(reader, map, "IfcRepresentationMap.MappedRepresentation");
        if (mapped == MC_NO_INSTANCE)
            continue;
        expect_same_identifier(judge, shape, mapped);
        if (first == MC_NO_INSTANCE)
            first = mapped;
        else
            expect_same_type(judge, shape, first, mapped);
    }
    return first != MC_NO_INSTANCE;
}
MC_RULE(MPD001, MC_FOR_EACH("IfcShapeRepresentation", mapped_representations_match));
