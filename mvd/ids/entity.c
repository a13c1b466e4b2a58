#include "mvd/ids/entity.h"

#include "mvd/ids/names.h"
#include "mvd/ids/wording.h"

enum { WHOLE = 1, TYPE };

static const mc_route_plan to_type = {"its type", MC_ROUTE_ALL, {MC_IDS_TO_TYPE}};

#define AGGREGATE "IfcRelAggregates.RelatedObjects/RelatingObject"
#define GROUP "IfcRelAssignsToGroup.RelatedObjects/RelatingGroup"
#define CONTAINER "IfcRelContainedInSpatialStructure.RelatedElements/RelatingStructure"
#define NEST "IfcRelNests.RelatedObjects/RelatingObject"
#define FILLED "IfcRelFillsElement.RelatedBuildingElement/RelatingOpeningElement"
#define VOIDED "IfcRelVoidsElement.RelatedOpeningElement/RelatingBuildingElement"

static const mc_route_plan to_wholes[] = {
    [MC_IDS_AGGREGATES] = {"its aggregates", MC_ROUTE_ONE_OR_MORE, {AGGREGATE}},
    [MC_IDS_ASSIGNS_TO_GROUP] = {"its groups", MC_ROUTE_ONE_OR_MORE, {GROUP}},
    [MC_IDS_CONTAINED] = {"its spatial containers", MC_ROUTE_ONE_OR_MORE, {CONTAINER}},
    [MC_IDS_NESTS] = {"its nesting hosts", MC_ROUTE_ONE_OR_MORE, {NEST}},
    [MC_IDS_VOIDS_AND_FILLS] = {"what it voids or fills", MC_ROUTE_ONE_OR_MORE, {FILLED, VOIDED}},
    [MC_IDS_VOIDS] = {"what it voids", MC_ROUTE_ONE_OR_MORE, {VOIDED}},
    [MC_IDS_FILLS] = {"what it fills", MC_ROUTE_ONE_OR_MORE, {FILLED}},
    [MC_IDS_ANY_RELATION] = {"what it is part of",
                             MC_ROUTE_ONE_OR_MORE,
                             {CONTAINER, AGGREGATE, NEST, FILLED, VOIDED, GROUP}},
};

static const mc_node *has_item(const mc_ids_builder *builder, uint8_t slot, const char *item)
{
    const mc_ids_value wanted = {.choices = {&item, 1, 1}};
    return mc_ids_selects(builder, slot, "PredefinedType", &wanted, NULL);
}

/* A user-defined type matches both USERDEFINED and the name in the attribute `users_name`. */
static const mc_node *own_predefined_type(const mc_ids_builder *builder, uint8_t slot,
                                          const mc_ids_value *wanted, const char *users_name)
{
    mc_graph *graph = builder->graph;
    const mc_node *matches = mc_ids_matches(builder, wanted, MC_IDS_TEXTS);
    const mc_node *by_item =
        mc_ids_some(builder, mc_ids_attribute_hop(builder, "PredefinedType", slot), matches);
    const mc_node *by_name =
        mc_ids_some(builder, mc_ids_attribute_hop(builder, users_name, slot), matches);
    return mc_node_or(graph, by_item,
                      mc_node_and(graph, has_item(builder, slot, "USERDEFINED"), by_name));
}

/* The type object decides, unless it leaves the predefined type unset or NOTDEFINED. */
static const mc_node *predefined_type(const mc_ids_builder *builder, uint8_t slot,
                                      const mc_ids_value *wanted)
{
    if (!wanted)
        return NULL;
    mc_graph *graph = builder->graph;
    const mc_hop type = mc_ids_route_hop(builder, &to_type, slot, TYPE);
    const mc_node *decides = mc_ids_some(
        builder, type,
        mc_node_and(graph,
                    mc_ids_any(builder, mc_ids_attribute_hop(builder, "PredefinedType", TYPE)),
                    mc_node_unless(graph, has_item(builder, TYPE, "NOTDEFINED"))));
    const mc_node *by_type = mc_ids_some(
        builder, type,
        own_predefined_type(builder, TYPE, wanted, "ElementType|ProcessType|ResourceType"));
    const mc_node *by_itself = own_predefined_type(
        builder, slot, wanted, "ObjectType|ElementType|ProcessType|ResourceType");
    return mc_node_or(graph, mc_node_and(graph, mc_ids_without_reason(builder, decides), by_type),
                      mc_node_and(graph, mc_node_unless(graph, decides), by_itself));
}

static const mc_node *is_one_of(const mc_ids_builder *builder, uint8_t slot,
                                const mc_ids_value *name, const mc_ids_entities *entities)
{
    mc_graph *graph = builder->graph;
    const mc_scalar named = {.kind = MC_SCALAR_TYPE,
                             .text = mc_slice_of(mc_ids_word_entities(builder->arena, name)),
                             .type = MC_NO_TYPE,
                             .types = entities->named};
    mc_nodes ways = {0};
    MC_PUSH_IN(builder->arena, &ways, mc_ids_is(builder, slot, named, slot == WHOLE));
    MC_EACH (typed, &entities->typed) {
        const mc_scalar occurrence = mc_scalar_type(builder->schema, typed->occurrence);
        const mc_node *has_type =
            mc_ids_some(builder, mc_ids_route_hop(builder, &to_type, slot, TYPE),
                        mc_node_is_a(graph, TYPE, typed->type));
        const mc_node *way =
            mc_node_and(graph, mc_ids_is(builder, slot, occurrence, true), has_type);
        MC_PUSH_IN(builder->arena, &ways, mc_ids_without_reason(builder, way));
    }
    return mc_node_join(graph, MC_OP_OR, ways.items, ways.count);
}

const mc_node *mc_ids_entity_node(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                  const uint8_t *population)
{
    const mc_ids_entities entities = mc_ids_find_entities(builder, facet->name);
    bool always_matches = true;
    for (size_t i = 0; i < mc_type_set_size(builder->schema); i++)
        always_matches &= !(population[i] & ~entities.named[i]);
    return mc_node_and(builder->graph,
                       always_matches ? NULL
                                      : is_one_of(builder, MC_IDS_SELF, facet->name, &entities),
                       predefined_type(builder, MC_IDS_SELF, facet->value));
}

const mc_node *mc_ids_part_of_node(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    const mc_ids_entities entities = mc_ids_find_entities(builder, facet->name);
    return mc_ids_some(
        builder, mc_ids_route_hop(builder, &to_wholes[facet->relation], MC_IDS_SELF, WHOLE),
        mc_node_and(builder->graph, is_one_of(builder, WHOLE, facet->name, &entities),
                    predefined_type(builder, WHOLE, facet->value)));
}
