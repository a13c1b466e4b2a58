#include "engine/model/associations.h"

#include "engine/model/properties.h"
#include "engine/model/relations.h"

/* This bounds the walk from a reference to its system, which a faulty file may loop. */
enum { MOST_CLASSIFICATION_LEVELS = 64 };

static mc_instance first_target(const mc_reader *reader, mc_instance holder, const mc_field *fields)
{
    for (; *fields; fields++)
        if (mc_is_a(reader, holder, *fields))
            return mc_read_target(reader, holder, *fields);
    return holder;
}

static void add_part(mc_material_parts *parts, mc_reader *reader, mc_instance member)
{
    static const mc_field to_material[] = {"IfcMaterialLayer.Material",
                                           "IfcMaterialProfile.Material",
                                           "IfcMaterialConstituent.Material", NULL};
    const mc_instance material = first_target(reader, member, to_material);
    const bool is_layer = mc_is_a(reader, member, "IfcMaterialLayer");
    if (is_layer || mc_is_a(reader, material, "IfcMaterial"))
        MC_PUSH_IN(reader->arena, parts,
                   (mc_material_part){mc_read_text(reader, material, "IfcMaterial.Name"),
                                      is_layer ? member : MC_NO_INSTANCE});
}

static void add_own_materials(mc_material_parts *parts, mc_reader *reader, mc_instance object)
{
    static const mc_field to_set[] = {"IfcMaterialLayerSetUsage.ForLayerSet",
                                      "IfcMaterialProfileSetUsage.ForProfileSet", NULL};
    static const mc_field members[] = {
        "IfcMaterialLayerSet.MaterialLayers", "IfcMaterialProfileSet.MaterialProfiles",
        "IfcMaterialConstituentSet.MaterialConstituents", "IfcMaterialList.Materials"};
    MC_EACH_RELATED (each, reader, object, "IfcRelAssociatesMaterial.RelatedObjects",
                     "IfcRelAssociatesMaterial.RelatingMaterial") {
        const mc_instance definition = first_target(reader, each.instance, to_set);
        add_part(parts, reader, definition);
        for (size_t i = 0; i < MC_COUNT(members); i++)
            MC_EACH_ITEM (member, reader, definition, members[i])
                add_part(parts, reader, mc_instance_of(&member.item));
    }
}

void mc_materials_of(mc_material_parts *parts, mc_reader *reader, mc_instance object)
{
    parts->count = 0;
    add_own_materials(parts, reader, object);
    if (!parts->count)
        add_own_materials(parts, reader, mc_type_object(reader, object));
}

static mc_classification classification_of(mc_reader *reader, mc_instance at)
{
    static const mc_field codes[] = {"IfcExternalReference.Identification",
                                     "IfcExternalReference.ItemReference",
                                     "IfcExternalReference.Name", "IfcExternalReference.Location"};
    mc_slice code = mc_slice_of("");
    for (size_t i = 0; i < MC_COUNT(codes) && !code.length; i++)
        code = mc_slice_trim(mc_read_text(reader, at, codes[i]));
    for (unsigned level = 0;
         level < MOST_CLASSIFICATION_LEVELS && mc_is_a(reader, at, "IfcClassificationReference");
         level++)
        at = mc_read_target(reader, at, "IfcClassificationReference.ReferencedSource");
    return (mc_classification){mc_read_text(reader, at, "IfcClassification.Name"), code};
}

/* An IFC2X3 notation has a code for each facet, and its system through the item of that facet. */
static void add_notation(mc_classifications *found, mc_reader *reader, mc_instance notation)
{
    MC_EACH_ITEM (each, reader, notation, "IfcClassificationNotation.NotationFacets") {
        const mc_instance facet = mc_instance_of(&each.item);
        const mc_instance system = mc_read_across(reader, facet, "IfcClassificationItem.Notation",
                                                  "IfcClassificationItem.ItemOf");
        MC_PUSH_IN(
            reader->arena, found,
            (mc_classification){
                mc_read_text(reader, system, "IfcClassification.Name"),
                mc_read_text(reader, facet, "IfcClassificationNotationFacet.NotationValue")});
    }
}

void mc_own_classifications(mc_classifications *found, mc_reader *reader, mc_instance object)
{
    found->count = 0;
    MC_EACH_RELATED (each, reader, object, "IfcRelAssociatesClassification.RelatedObjects",
                     "IfcRelAssociatesClassification.RelatingClassification") {
        add_notation(found, reader, each.instance);
        const mc_classification one = classification_of(reader, each.instance);
        if (one.system.length || one.code.length)
            MC_PUSH_IN(reader->arena, found, one);
    }
}
