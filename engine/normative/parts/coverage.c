/* The coverage rules of the functional parts that have no file of their own. */
#include "engine/model/relations.h"
#include "engine/normative/rule.h"

MC_RULE(SPA000, MC_FOR_EACH("IfcSpace", mc_is_present),
        MC_FOR_EACH("IfcSpatialZone", mc_is_present));
MC_RULE(VRT000, MC_FOR_EACH("IfcVirtualElement", mc_is_present));

static bool has_representation(mc_reader *reader, mc_instance product, const char *identifier)
{
    MC_EACH_REPRESENTATION (each, reader, product)
        if (mc_read_equals(reader, mc_instance_of(&each.item),
                           "IfcRepresentation.RepresentationIdentifier", identifier))
            return true;
    return false;
}

static bool has_annotation(mc_judge *judge, mc_instance annotation)
{
    return has_representation(judge->reader, annotation, "Annotation");
}
MC_RULE(ANN000, MC_FOR_EACH("IfcAnnotation", has_annotation));

static bool has_axis(mc_judge *judge, mc_instance product)
{
    return has_representation(judge->reader, product, "Axis");
}
MC_RULE(AXG000, MC_FOR_EACH("IfcProduct", has_axis));

static bool lists_a(mc_reader *reader, mc_instance instance, mc_field list, mc_field entity)
{
    MC_EACH_ITEM (each, reader, instance, list)
        if (mc_is_a(reader, mc_instance_of(&each.item), entity))
            return true;
    return false;
}

static bool aggregates_elements(mc_judge *judge, mc_instance link)
{
    return lists_a(judge->reader, link, "IfcRelAggregates.RelatingObject", "IfcElement") &&
           lists_a(judge->reader, link, "IfcRelAggregates.RelatedObjects", "IfcElement");
}
MC_RULE(ASM000, MC_FOR_EACH("IfcRelAggregates", aggregates_elements));

static bool associates(mc_reader *reader, mc_instance link, mc_field entity)
{
    return lists_a(reader, link, "IfcRelAssociates.RelatedObjects", entity);
}

static bool classifies_by_reference(mc_judge *judge, mc_instance link)
{
    return lists_a(judge->reader, link, "IfcRelAssociatesClassification.RelatingClassification",
                   "IfcClassificationReference") &&
           associates(judge->reader, link, "IfcObjectDefinition");
}
MC_RULE(CLS000, MC_FOR_EACH("IfcRelAssociatesClassification", classifies_by_reference));

static bool documents_an_object(mc_judge *judge, mc_instance link)
{
    return associates(judge->reader, link, "IfcObject") ||
           associates(judge->reader, link, "IfcContext");
}
MC_RULE(DOC000, MC_FOR_EACH("IfcRelAssociatesDocument", documents_an_object));

static bool gives_a_material(mc_judge *judge, mc_instance link)
{
    return (judge->family == MC_IFC2X3 ||
            lists_a(judge->reader, link, "IfcRelAssociatesMaterial.RelatingMaterial",
                    "IfcMaterialDefinition")) &&
           associates(judge->reader, link, "IfcObjectDefinition");
}
MC_RULE(MAT000, MC_FOR_EACH("IfcRelAssociatesMaterial", gives_a_material));

static bool styles_an_item(mc_judge *judge, mc_instance style)
{
    return mc_read_target(judge->reader, style, "IfcStyledItem.Item") != MC_NO_INSTANCE;
}

static bool colours_a_face_set(mc_judge *judge, mc_instance map)
{
    return mc_read_target(judge->reader, map, "IfcIndexedColourMap.MappedTo") != MC_NO_INSTANCE;
}

/* Whether an object has the material, directly or through layers, profiles or lists. Each holder
 * is listed after what it holds, so going on only down the list ends any cycle. */
static bool is_in_use(mc_reader *reader, mc_instance material, size_t first_holder)
{
    static const mc_field holders[] = {"IfcMaterialLayer.Material",
                                       "IfcMaterialLayerSet.MaterialLayers",
                                       "IfcMaterialLayerSetUsage.ForLayerSet",
                                       "IfcMaterialProfile.Material",
                                       "IfcMaterialProfileSet.MaterialProfiles",
                                       "IfcMaterialProfileSetUsage.ForProfileSet",
                                       "IfcMaterialConstituent.Material",
                                       "IfcMaterialConstituentSet.MaterialConstituents",
                                       "IfcMaterialList.Materials"};
    if (mc_is_related(reader, material, "IfcRelAssociatesMaterial.RelatingMaterial"))
        return true;
    for (size_t i = first_holder; i < MC_COUNT(holders); i++) {
        const mc_instances users = mc_read_referrers(reader, holders[i], material);
        MC_EACH (user, &users)
            if (is_in_use(reader, *user, i + 1))
                return true;
    }
    return false;
}

static bool styles_a_material(mc_judge *judge, mc_instance look)
{
    mc_reader *const reader = judge->reader;
    MC_EACH_ITEM (each, reader, look, "IfcProductRepresentation.Representations")
        if (lists_a(reader, mc_instance_of(&each.item), "IfcRepresentation.Items", "IfcStyledItem"))
            return is_in_use(
                reader,
                mc_read_target(reader, look,
                               "IfcMaterialDefinitionRepresentation.RepresentedMaterial"),
                0);
    return false;
}
MC_RULE(CTX000, MC_FOR_EACH("IfcStyledItem", styles_an_item),
        MC_FOR_EACH("IfcIndexedColourMap", colours_a_face_set),
        MC_FOR_EACH("IfcMaterialDefinitionRepresentation", styles_a_material));

static bool is_on_a_layer(mc_reader *reader, const mc_value *item)
{
    return mc_is_related(reader, mc_instance_of(item),
                         "IfcPresentationLayerAssignment.AssignedItems");
}

static bool has_a_layer(mc_judge *judge, mc_instance product)
{
    mc_reader *const reader = judge->reader;
    if (!mc_read_extent(reader, "IfcPresentationLayerAssignment").count)
        return false;
    MC_EACH_REPRESENTATION (shape, reader, product) {
        if (is_on_a_layer(reader, &shape.item))
            return true;
        MC_EACH_ITEM (each, reader, mc_instance_of(&shape.item), "IfcRepresentation.Items")
            if (is_on_a_layer(reader, &each.item))
                return true;
    }
    return false;
}
MC_RULE(LAY000, MC_FOR_EACH("IfcProduct", has_a_layer));

static bool joins_distribution_ports(mc_judge *judge, mc_instance link)
{
    return lists_a(judge->reader, link, "IfcRelConnectsPorts.RelatingPort",
                   "IfcDistributionPort") &&
           lists_a(judge->reader, link, "IfcRelConnectsPorts.RelatedPort", "IfcDistributionPort");
}
MC_RULE(POR000, MC_FOR_EACH("IfcRelConnectsPorts", joins_distribution_ports));

static bool has_an_owner_history(mc_judge *judge, mc_instance root)
{
    return mc_read_target(judge->reader, root, "IfcRoot.OwnerHistory") != MC_NO_INSTANCE;
}
MC_RULE(VER000, MC_FOR_EACH("IfcRoot", has_an_owner_history));
