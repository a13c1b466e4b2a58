#include "mvd/ids/associations.h"

/* The slots: a material or reference, and a part or source of it. While a reference of the type is
 * in the first two, the last two hold one of the occurrence's own, which may override it. */
enum { ASSOCIATED = 1, PART, OWN, OWN_SOURCE };

#define CLASSIFICATION "IfcRelAssociatesClassification.RelatedObjects/RelatingClassification"
#define MATERIAL "IfcRelAssociatesMaterial.RelatedObjects/RelatingMaterial"

static const mc_route_plan own_references = {
    "its classifications",
    MC_ROUTE_ALL,
    {CLASSIFICATION, "IfcExternalReferenceRelationship.RelatedResourceObjects/RelatingReference",
     "IfcMaterialClassificationRelationship.ClassifiedMaterial/MaterialClassifications"}};
static const mc_route_plan inherited_references = {
    "its type's classifications", MC_ROUTE_ALL, {MC_IDS_TO_TYPE "/" CLASSIFICATION}};
static const mc_route_plan reference_sources = {
    "the reference and its sources", MC_ROUTE_ZERO_OR_MORE, {"ReferencedSource"}};

static const mc_route_plan materials = {
    "its materials", MC_ROUTE_FIRST, {MATERIAL, MC_IDS_TO_TYPE "/" MATERIAL}};
static const mc_route_plan material_parts = {
    "the material and its parts",
    MC_ROUTE_ZERO_OR_MORE,
    {"ForLayerSet|ForProfileSet|MaterialLayers|MaterialProfiles|MaterialConstituents|Materials",
     "ForProfileEndSet", "Material"}};

/* An optional facet also holds where `has_any` does not. */
static const mc_node *if_optional(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                  const mc_node *has_any, const mc_node *matches)
{
    if (facet->cardinality != MC_IDS_OPTIONAL)
        return matches;
    return mc_node_or(builder->graph, mc_node_unless(builder->graph, has_any), matches);
}

static const mc_node *is_a(const mc_ids_builder *builder, uint8_t slot, const char *entity)
{
    return mc_node_is_a(builder->graph, slot, mc_schema_find(builder->schema, mc_slice_of(entity)));
}

/* Tests that the body holds for the reference in `slot` or one of its sources, which is bound to
 * the next slot. Only instances of `entity` are tried. */
static const mc_node *some_source(const mc_ids_builder *builder, uint8_t slot, const char *entity,
                                  const mc_node *body)
{
    mc_hop hop = mc_ids_route_hop(builder, &reference_sources, slot, slot + 1);
    hop.filter = is_a(builder, hop.to, entity);
    return mc_node_some(builder->graph, hop, body, true);
}

static const mc_node *is_classification(const mc_ids_builder *builder)
{
    return mc_node_or(builder->graph, is_a(builder, ASSOCIATED, "IfcClassificationReference"),
                      is_a(builder, ASSOCIATED, "IfcClassification"));
}

/* Tests that the reference is in the facet's system. Without a system, any reference is. */
static const mc_node *is_in_system(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    if (!facet->group)
        return is_classification(builder);
    return some_source(
        builder, ASSOCIATED, "IfcClassification",
        mc_ids_selects(builder, PART, "Name", facet->group, "classification system"));
}

/* An optional facet ignores the references of other systems. One whose system has no name might
 * belong to the facet's, so it is not ignored. */
static const mc_node *may_be_in_system(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    mc_graph *graph = builder->graph;
    const mc_node *has_name =
        mc_ids_some(builder, mc_ids_attribute_hop(builder, "Name", PART),
                    mc_node_flag(graph, MC_METRIC_EXISTS, MC_IDS_VALUE, true));
    const mc_node *in_named_system =
        some_source(builder, ASSOCIATED, "IfcClassification", has_name);
    return mc_node_or(
        graph, is_in_system(builder, facet),
        mc_node_and(graph, is_classification(builder), mc_node_unless(graph, in_named_system)));
}

/* A reference also counts as each of the broader ones that it is filed under. */
static const mc_node *reference_matches(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    const mc_node *system = is_in_system(builder, facet);
    if (!facet->value)
        return system;
    const mc_node *code = mc_ids_selects(builder, PART, "Identification|ItemReference",
                                         facet->value, "classification");
    return mc_node_and(builder->graph, system,
                       some_source(builder, ASSOCIATED, "IfcClassificationReference", code));
}

const mc_node *mc_ids_classification_node(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    mc_graph *graph = builder->graph;
    const mc_hop own = mc_ids_route_hop(builder, &own_references, MC_IDS_SELF, ASSOCIATED);
    const mc_hop inherited =
        mc_ids_route_hop(builder, &inherited_references, MC_IDS_SELF, ASSOCIATED);
    const mc_node *same_system =
        some_source(builder, OWN, "IfcClassification", mc_ids_same_name(builder, PART, OWN_SOURCE));
    const mc_node *overridden = some_source(
        builder, ASSOCIATED, "IfcClassification",
        mc_ids_some(builder, mc_ids_route_hop(builder, &own_references, MC_IDS_SELF, OWN),
                    same_system));
    const mc_node *matches = reference_matches(builder, facet);
    const mc_node *classified =
        mc_node_or(graph, mc_ids_some(builder, own, matches),
                   mc_ids_some(builder, inherited,
                               mc_node_and(graph, matches, mc_node_unless(graph, overridden))));
    const mc_node *relevant = may_be_in_system(builder, facet);
    const mc_node *has_any = mc_node_or(graph, mc_ids_some(builder, own, relevant),
                                        mc_ids_some(builder, inherited, relevant));
    return if_optional(builder, facet, has_any, classified);
}

const mc_node *mc_ids_material_node(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    mc_graph *graph = builder->graph;
    const mc_hop material = mc_ids_route_hop(builder, &materials, MC_IDS_SELF, ASSOCIATED);
    const mc_node *has_any = mc_ids_any(builder, material);
    if (!facet->value)
        return if_optional(builder, facet, has_any,
                           mc_node_reason(graph, has_any, "has no material"));
    const mc_node *named = mc_node_or(
        graph, mc_ids_selects(builder, PART, "Name|LayerSetName", facet->value, "material"),
        mc_ids_selects(builder, PART, "Category", facet->value, "material"));
    const mc_node *in_a_part =
        mc_ids_some(builder, mc_ids_route_hop(builder, &material_parts, ASSOCIATED, PART), named);
    return if_optional(builder, facet, has_any, mc_ids_some(builder, material, in_a_part));
}
