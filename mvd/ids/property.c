#include "mvd/ids/property.h"

#include "mvd/ids/names.h"
#include "mvd/ids/property_value.h"

/* The slots. OTHER_SET holds a second set with the name of the one in SET. Each set's property is
 * in the slot after it. */
enum { SET = 1, PROPERTY, OTHER_SET, OTHER_PROPERTY };

/* The four attributes that a predefined set inherits from IfcRoot do not count as properties. */
enum { ROOT_ATTRIBUTES = 4 };

#define OWN_SETS                                                                                   \
    "IfcRelDefinesByProperties.RelatedObjects/RelatingPropertyDefinition", "HasPropertySets",      \
        "IfcMaterialProperties.Material", "IfcProfileProperties.ProfileDefinition"
#define INHERITED_SETS (MC_IDS_TO_TYPE "/HasPropertySets")

static const mc_route_plan own_sets = {"its own property sets", MC_ROUTE_ALL, {OWN_SETS}};
static const mc_route_plan inherited_sets = {
    "its type's property sets", MC_ROUTE_ALL, {INHERITED_SETS}};
static const mc_route_plan all_sets = {
    "its property sets", MC_ROUTE_ALL, {OWN_SETS, INHERITED_SETS}};

typedef struct property_facet {
    const mc_ids_builder *builder;
    const mc_ids_facet *facet;
    mc_ids_attribute_uses predefined; /* attributes of predefined sets that the facet names */
    mc_scalar predefined_sets;
    bool negated; /* a property is accepted if it does not match */
} property_facet;

static property_facet prepare(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    uint8_t *sets = mc_ids_with_subtypes(builder, "IfcPropertySetDefinition");
    const uint8_t *of_properties = mc_ids_with_subtypes(builder, "IfcPropertySet");
    const uint8_t *of_quantities = mc_ids_with_subtypes(builder, "IfcElementQuantity");
    for (size_t i = 0; i < mc_type_set_size(builder->schema); i++)
        sets[i] &= (uint8_t) ~(of_properties[i] | of_quantities[i]);
    return (property_facet){builder,
                            facet,
                            mc_ids_find_attributes(builder, sets, ROOT_ATTRIBUTES, facet->name),
                            {.kind = MC_SCALAR_TYPE,
                             .text = mc_slice_of("a predefined set"),
                             .type = MC_NO_TYPE,
                             .types = sets},
                            facet->cardinality == MC_IDS_PROHIBITED};
}

static mc_hop into_properties(const property_facet *self, uint8_t set)
{
    mc_hop hop = mc_ids_attribute_hop(
        self->builder, "Properties|HasProperties|Quantities|ExtendedProperties", set);
    hop.to = set + 1;
    hop.many = true;
    return hop;
}

static const mc_node *set_is_named(const property_facet *self, uint8_t set)
{
    return mc_ids_selects(self->builder, set, "Name", self->facet->group,
                          self->facet->group->choices.count ? NULL : "property set");
}

static const mc_node *property_is_named(const property_facet *self, uint8_t property)
{
    return mc_ids_selects(self->builder, property, "Name", self->facet->name,
                          self->facet->name->choices.count ? NULL : "property");
}

static const mc_node *is_predefined(const property_facet *self, uint8_t set)
{
    return mc_ids_is(self->builder, set, self->predefined_sets, true);
}

/* Tests that the body holds for a set that the route reaches and that is named like SET. */
static const mc_node *some_set_of_same_name(const property_facet *self, const mc_route_plan *route,
                                            const mc_node *body)
{
    const mc_ids_builder *builder = self->builder;
    const mc_node *same_name = mc_ids_only_choice(self->facet->group)
                                   ? set_is_named(self, OTHER_SET)
                                   : mc_ids_same_name(builder, SET, OTHER_SET);
    return mc_ids_some(builder, mc_ids_route_hop(builder, route, MC_IDS_SELF, OTHER_SET),
                       mc_node_and(builder->graph, same_name, body));
}

/* Tests that the occurrence has a property of its own that overrides its type's in PROPERTY. */
static const mc_node *property_is_overridden(const property_facet *self)
{
    const mc_node *same_name = mc_ids_only_choice(self->facet->name)
                                   ? property_is_named(self, OTHER_PROPERTY)
                                   : mc_ids_same_name(self->builder, PROPERTY, OTHER_PROPERTY);
    return some_set_of_same_name(
        self, &own_sets, mc_ids_some(self->builder, into_properties(self, OTHER_SET), same_name));
}

/* Tests that the set has a property of the facet's name, whatever its value. */
static const mc_node *set_has_property(const property_facet *self, uint8_t set)
{
    const mc_ids_builder *builder = self->builder;
    const mc_node *has =
        mc_ids_some(builder, into_properties(self, set), property_is_named(self, set + 1));
    MC_EACH (use, &self->predefined) {
        const mc_node *given = mc_ids_any(builder, mc_ids_attribute_hop(builder, use->name, set));
        has = mc_node_or(builder->graph, has,
                         mc_node_and(builder->graph, is_predefined(self, set), given));
    }
    return has;
}

/* The test that each property of the facet's name must pass: a match, or if negated, no match. */
static const mc_node *negate_if_needed(const property_facet *self, const mc_node *matches)
{
    return self->negated ? mc_node_not(self->builder->graph, matches, NULL) : matches;
}

static const mc_node *predefined_attribute_passes(const property_facet *self, const char *attribute,
                                                  bool inherited)
{
    const mc_ids_builder *builder = self->builder;
    mc_graph *graph = builder->graph;
    const mc_node *counts = is_predefined(self, SET);
    if (inherited) {
        const mc_node *given =
            mc_ids_any(builder, mc_ids_attribute_hop(builder, attribute, OTHER_SET));
        counts = mc_node_and(graph, counts,
                             mc_node_unless(graph, some_set_of_same_name(self, &own_sets, given)));
    }
    const mc_node *passes =
        mc_ids_each(builder, mc_ids_attribute_hop(builder, attribute, SET), NULL,
                    negate_if_needed(self, mc_ids_value_matches(builder, self->facet)));
    return mc_node_or(graph, mc_node_unless(graph, counts), passes);
}

static const mc_node *properties_pass(const property_facet *self, bool inherited)
{
    const mc_ids_builder *builder = self->builder;
    mc_hop properties = into_properties(self, SET);
    properties.filter = property_is_named(self, PROPERTY);
    const mc_node *each_is =
        negate_if_needed(self, mc_ids_property_matches(builder, self->facet, PROPERTY));
    if (!inherited)
        return mc_ids_each(builder, properties, NULL, each_is);
    const mc_node *counts = mc_node_unless(builder->graph, property_is_overridden(self));
    if (!mc_ids_only_choice(self->facet->name))
        return mc_ids_each(builder, properties, counts, each_is);
    /* With a single name, overriding is decided once for the whole set. The inner test then reads
     * only the set, so its answer is cached for all occurrences of the type. */
    const mc_hop itself = {.from = SET, .to = SET};
    return mc_ids_each(builder, itself, counts, mc_ids_each(builder, properties, NULL, each_is));
}

/* Tests that every property in SET passes. With `inherited`, overridden ones are skipped. */
static const mc_node *set_passes(const property_facet *self, bool inherited)
{
    const mc_node *passes = properties_pass(self, inherited);
    MC_EACH (use, &self->predefined)
        passes = mc_node_and(self->builder->graph, passes,
                             predefined_attribute_passes(self, use->name, inherited));
    return passes;
}

static mc_hop into_named_sets(const property_facet *self, const mc_route_plan *route)
{
    mc_hop hop = mc_ids_route_hop(self->builder, route, MC_IDS_SELF, SET);
    hop.filter = set_is_named(self, SET);
    return hop;
}

/* Tests the occurrence's sets and its type's. Whether a set passes by itself is cached, so
 * overriding is worked out per occurrence only for those sets of a type that fail. */
static const mc_node *all_sets_pass(const property_facet *self)
{
    const mc_ids_builder *builder = self->builder;
    const mc_node *passes = set_passes(self, false);
    return mc_node_and(builder->graph,
                       mc_ids_each(builder, into_named_sets(self, &own_sets), NULL, passes),
                       mc_ids_each(builder, into_named_sets(self, &inherited_sets),
                                   mc_node_unless(builder->graph, passes), set_passes(self, true)));
}

static const mc_node *is_in_one_set(const property_facet *self)
{
    const mc_ids_builder *builder = self->builder;
    return mc_ids_some(
        builder, mc_ids_route_hop(builder, &all_sets, MC_IDS_SELF, SET),
        mc_node_and(builder->graph, set_is_named(self, SET), set_has_property(self, SET)));
}

/* Tests that every set that the facet names has the property. Sets of one name count as one. */
static const mc_node *is_in_every_set(const property_facet *self)
{
    const mc_ids_builder *builder = self->builder;
    mc_graph *graph = builder->graph;
    if (mc_ids_only_choice(self->facet->group))
        return is_in_one_set(self);
    const mc_node *in_no_other_set = mc_node_unless(
        graph, some_set_of_same_name(self, &all_sets, set_has_property(self, OTHER_SET)));
    return mc_node_and(graph, is_in_one_set(self),
                       mc_ids_each(builder, into_named_sets(self, &all_sets), in_no_other_set,
                                   set_has_property(self, SET)));
}

/* One matching property makes an instance applicable. The test that all of them match adds no
 * instance; it is there because its failure gives a reason such as "Size is 2, expected 3". */
static const mc_node *one_matches(const property_facet *self, const mc_node *all_match)
{
    mc_graph *graph = self->builder->graph;
    property_facet opposite = *self;
    opposite.negated = true;
    const mc_node *some_match = mc_node_unless(graph, all_sets_pass(&opposite));
    return mc_node_and(graph, is_in_one_set(self), mc_node_or(graph, all_match, some_match));
}

const mc_node *mc_ids_property_node(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    const property_facet self = prepare(builder, facet);
    const mc_node *passes = all_sets_pass(&self);
    if (facet->in_applicability)
        return one_matches(&self, passes);
    if (facet->cardinality == MC_IDS_REQUIRED)
        return mc_node_and(builder->graph, is_in_every_set(&self), passes);
    return negate_if_needed(&self, passes);
}
