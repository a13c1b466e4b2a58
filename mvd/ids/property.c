#include "mvd/ids/property.h"

#include "mvd/ids/names.h"
#include "mvd/ids/property_value.h"

/* A twin is another set of the same name. Each set's property is in the slot after it. */
enum { SET = 1, PROPERTY, TWIN, TWIN_PROPERTY };

/* The attributes that every predefined set has from IfcRoot are no properties. */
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
} property_facet;

static property_facet prepare(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    uint8_t *sets = mc_ids_family(builder, "IfcPropertySetDefinition");
    const uint8_t *of_properties = mc_ids_family(builder, "IfcPropertySet");
    const uint8_t *of_quantities = mc_ids_family(builder, "IfcElementQuantity");
    for (size_t i = 0; i < mc_type_set_size(builder->schema); i++)
        sets[i] &= (uint8_t) ~(of_properties[i] | of_quantities[i]);
    return (property_facet){builder,
                            facet,
                            mc_ids_find_attributes(builder, sets, ROOT_ATTRIBUTES, facet->name),
                            {.kind = MC_SCALAR_TYPE,
                             .text = mc_slice_of("a predefined set"),
                             .type = MC_NO_TYPE,
                             .types = sets}};
}

static mc_hop into_properties(const property_facet *self, uint8_t set)
{
    mc_hop hop =
        mc_ids_into(self->builder, "Properties|HasProperties|Quantities|ExtendedProperties", set);
    hop.to = set + 1;
    hop.many = true;
    return hop;
}

static const mc_node *set_is_named(const property_facet *self, uint8_t set)
{
    return mc_ids_picks(self->builder, set, "Name", self->facet->group,
                        self->facet->group->choices.count ? NULL : "property set");
}

static const mc_node *property_is_named(const property_facet *self, uint8_t property)
{
    return mc_ids_picks(self->builder, property, "Name", self->facet->name,
                        self->facet->name->choices.count ? NULL : "property");
}

static const mc_node *is_predefined(const property_facet *self, uint8_t set)
{
    return mc_ids_is(self->builder, set, self->predefined_sets, true);
}

/* The body holds for a set along the route that has the name of the one in SET. */
static const mc_node *some_twin(const property_facet *self, const mc_route_plan *route,
                                const mc_node *body)
{
    const mc_ids_builder *builder = self->builder;
    const mc_node *same_name = mc_ids_only_choice(self->facet->group)
                                   ? set_is_named(self, TWIN)
                                   : mc_ids_same_name(builder, SET, TWIN);
    return mc_ids_some(builder, mc_ids_along(builder, route, MC_IDS_SELF, TWIN),
                       mc_node_and(builder->graph, same_name, body));
}

/* The occurrence has a property in place of its type's in PROPERTY. */
static const mc_node *property_is_overridden(const property_facet *self)
{
    const mc_node *same_name = mc_ids_only_choice(self->facet->name)
                                   ? property_is_named(self, TWIN_PROPERTY)
                                   : mc_ids_same_name(self->builder, PROPERTY, TWIN_PROPERTY);
    return some_twin(self, &own_sets,
                     mc_ids_some(self->builder, into_properties(self, TWIN), same_name));
}

/* The set has a property of the facet's name, whatever its value. */
static const mc_node *set_has_it(const property_facet *self, uint8_t set)
{
    const mc_ids_builder *builder = self->builder;
    const mc_node *has =
        mc_ids_some(builder, into_properties(self, set), property_is_named(self, set + 1));
    MC_EACH (use, &self->predefined) {
        const mc_node *given = mc_ids_any(builder, mc_ids_into(builder, use->name, set));
        has = mc_node_or(builder->graph, has,
                         mc_node_and(builder->graph, is_predefined(self, set), given));
    }
    return has;
}

/* What each property of the facet's name must be: right, or for a prohibited facet no match. */
static const mc_node *demand(const property_facet *self, const mc_node *matches)
{
    return self->facet->cardinality == MC_IDS_PROHIBITED
               ? mc_node_not(self->builder->graph, matches, NULL)
               : matches;
}

static const mc_node *predefined_is_sound(const property_facet *self, const char *attribute,
                                          bool inherited)
{
    const mc_ids_builder *builder = self->builder;
    mc_graph *graph = builder->graph;
    const mc_node *counts = is_predefined(self, SET);
    if (inherited) {
        const mc_node *given = mc_ids_any(builder, mc_ids_into(builder, attribute, TWIN));
        counts =
            mc_node_and(graph, counts, mc_node_unless(graph, some_twin(self, &own_sets, given)));
    }
    const mc_node *sound = mc_ids_each(builder, mc_ids_into(builder, attribute, SET), NULL,
                                       demand(self, mc_ids_value_matches(builder, self->facet)));
    return mc_node_or(graph, mc_node_unless(graph, counts), sound);
}

static const mc_node *properties_are_sound(const property_facet *self, bool inherited)
{
    const mc_ids_builder *builder = self->builder;
    mc_hop properties = into_properties(self, SET);
    properties.filter = property_is_named(self, PROPERTY);
    const mc_node *each_is = demand(self, mc_ids_property_matches(builder, self->facet, PROPERTY));
    if (!inherited)
        return mc_ids_each(builder, properties, NULL, each_is);
    const mc_node *counts = mc_node_unless(builder->graph, property_is_overridden(self));
    if (!mc_ids_only_choice(self->facet->name))
        return mc_ids_each(builder, properties, counts, each_is);
    /* One name is overridden or not for the whole set, whose answer is then remembered. */
    const mc_hop itself = {.from = SET, .to = SET};
    return mc_ids_each(builder, itself, counts, mc_ids_each(builder, properties, NULL, each_is));
}

/* No property in SET goes against the facet, leaving out those of a type that are overridden. */
static const mc_node *set_is_sound(const property_facet *self, bool inherited)
{
    const mc_node *sound = properties_are_sound(self, inherited);
    MC_EACH (use, &self->predefined)
        sound = mc_node_and(self->builder->graph, sound,
                            predefined_is_sound(self, use->name, inherited));
    return sound;
}

static mc_hop into_named_sets(const property_facet *self, const mc_route_plan *route)
{
    mc_hop hop = mc_ids_along(self->builder, route, MC_IDS_SELF, SET);
    hop.filter = set_is_named(self, SET);
    return hop;
}

/* Whether a set is sound by itself is remembered, so that only a type's unsound sets are looked
 * at again for each occurrence. */
static const mc_node *all_are_sound(const property_facet *self)
{
    const mc_ids_builder *builder = self->builder;
    const mc_node *sound = set_is_sound(self, false);
    return mc_node_and(
        builder->graph, mc_ids_each(builder, into_named_sets(self, &own_sets), NULL, sound),
        mc_ids_each(builder, into_named_sets(self, &inherited_sets),
                    mc_node_unless(builder->graph, sound), set_is_sound(self, true)));
}

static const mc_node *is_present(const property_facet *self)
{
    const mc_ids_builder *builder = self->builder;
    mc_graph *graph = builder->graph;
    const mc_node *has_it = set_has_it(self, SET);
    const mc_node *in_one = mc_ids_some(builder, mc_ids_along(builder, &all_sets, MC_IDS_SELF, SET),
                                        mc_node_and(graph, set_is_named(self, SET), has_it));
    if (mc_ids_only_choice(self->facet->group))
        return in_one;
    const mc_node *in_no_twin =
        mc_node_unless(graph, some_twin(self, &all_sets, set_has_it(self, TWIN)));
    return mc_node_and(graph, in_one,
                       mc_ids_each(builder, into_named_sets(self, &all_sets), in_no_twin, has_it));
}

const mc_node *mc_ids_property_node(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    const property_facet self = prepare(builder, facet);
    const mc_node *sound = all_are_sound(&self);
    if (facet->cardinality == MC_IDS_REQUIRED)
        return mc_node_and(builder->graph, is_present(&self), sound);
    return demand(&self, sound);
}
