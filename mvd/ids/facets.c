#include "mvd/ids/facets.h"

#include "mvd/ids/associations.h"
#include "mvd/ids/entity.h"
#include "mvd/ids/names.h"
#include "mvd/ids/property.h"
#include "mvd/ids/wording.h"

/* NULL if the attribute is of a type that no value matches. */
static const mc_node *value_of_attribute(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                         const mc_ids_attribute_use *use)
{
    if (!facet->value)
        return mc_node_true(builder->graph);
    if (use->domains == 1U << MC_IDS_NOTHING)
        return NULL;
    const bool one_domain = __builtin_popcount(use->domains) == 1;
    return mc_ids_matches(builder, facet->value,
                          one_domain ? (mc_ids_domain)__builtin_ctz(use->domains)
                                     : MC_IDS_ANYTHING);
}

/* The name may match several attributes. A requirement needs a value in one of them, and a match in
 * all that have a value; an applicability needs one match. Optional and prohibited facets ignore
 * unset attributes, but not empty ones. */
static const mc_node *attribute_node(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                     const uint8_t *population)
{
    mc_graph *graph = builder->graph;
    const mc_node *bound = mc_node_flag(graph, MC_METRIC_BOUND, MC_IDS_VALUE, true);
    const mc_node *stated = mc_node_flag(graph, MC_METRIC_STATED, MC_IDS_VALUE, true);
    const bool required = facet->cardinality == MC_IDS_REQUIRED;
    const mc_ids_attribute_uses uses = mc_ids_find_attributes(builder, population, 0, facet->name);
    mc_nodes found = {0}, right = {0};
    const mc_node *given = required ? mc_ids_has_value(builder, facet->value) : bound;
    MC_EACH (use, &uses) {
        const mc_node *value = value_of_attribute(builder, facet, use);
        const mc_hop hop = mc_ids_attribute_hop(builder, use->name, MC_IDS_SELF);
        if (!value)
            continue;
        MC_PUSH_IN(builder->arena, &found,
                   mc_ids_some(builder, hop, mc_node_and(graph, given, value)));
        MC_PUSH_IN(builder->arena, &right,
                   mc_ids_each(builder, hop, required ? stated : NULL, value));
    }
    const mc_node *all_right = mc_node_join(graph, MC_OP_AND, right.items, right.count);
    if (facet->cardinality == MC_IDS_OPTIONAL)
        return all_right;
    if (found.count == 0)
        return mc_ids_never(builder,
                            mc_arena_format(builder->arena, "in %s it cannot be that it %s",
                                            builder->schema->name,
                                            mc_ids_word_facet(builder->arena, facet)));
    const mc_node *one_found = mc_node_join(graph, MC_OP_OR, found.items, found.count);
    const bool all_must_match = required && !facet->in_applicability && found.count > 1;
    return all_must_match ? mc_node_and(graph, one_found, all_right) : one_found;
}

/* For a prohibited facet, this is the node that must be false. */
static const mc_node *node_by_kind(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                   const uint8_t *population)
{
    switch (facet->kind) {
    case MC_IDS_ENTITY:
        return mc_ids_entity_node(builder, facet, population);
    case MC_IDS_PART_OF:
        return mc_ids_part_of_node(builder, facet);
    case MC_IDS_CLASSIFICATION:
        return mc_ids_classification_node(builder, facet);
    case MC_IDS_ATTRIBUTE:
        return attribute_node(builder, facet, population);
    case MC_IDS_PROPERTY:
        return mc_ids_property_node(builder, facet);
    case MC_IDS_MATERIAL:
        break;
    }
    return mc_ids_material_node(builder, facet);
}

const mc_node *mc_ids_facet_node(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                 const uint8_t *population)
{
    mc_graph *graph = builder->graph;
    const mc_node *node = node_by_kind(builder, facet, population);
    if (node->op == MC_OP_TRUE && facet->cardinality != MC_IDS_PROHIBITED)
        return node;
    if (facet->cardinality == MC_IDS_PROHIBITED)
        node = mc_node_reason(graph, mc_node_not(graph, node, NULL),
                              mc_arena_format(builder->arena, "%s, which is prohibited",
                                              mc_ids_word_facet(builder->arena, facet)));
    return mc_node_clause(graph, mc_node_message(graph, node, facet->instructions),
                          mc_ids_word_requirement(builder->arena, facet));
}
