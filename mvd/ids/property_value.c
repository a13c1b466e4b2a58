#include "mvd/ids/property_value.h"

/* The attributes in which properties and quantities keep their values. Each entity has one at most.
 * No entity has "Value": it comes first because reasons use the first name. */
#define PLAIN_VALUE                                                                                \
    "Value|NominalValue|EnumerationValues|ListValues|LengthValue|AreaValue|VolumeValue|"           \
    "CountValue|WeightValue|TimeValue|NumberValue"
static const char main_value[] = PLAIN_VALUE "|SetPointValue";
static const char lower_bound[] = "LowerBoundValue", upper_bound[] = "UpperBoundValue";
static const char *const other_values[] = {lower_bound, upper_bound, "DefiningValues",
                                           "DefinedValues"};

typedef struct property {
    const mc_ids_builder *builder;
    const mc_ids_facet *facet;
    uint8_t slot;
} property;

static mc_type_id data_type_of(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    return facet->data_type ? mc_schema_find(builder->schema, mc_slice_of(facet->data_type))
                            : MC_NO_TYPE;
}

/* Tests the data type of MC_IDS_VALUE. Returns NULL if the facet names no data type. */
static const mc_node *has_data_type(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    if (!facet->data_type)
        return NULL;
    const mc_type_id type = data_type_of(builder, facet);
    const mc_scalar undeclared = {
        .kind = MC_SCALAR_TYPE, .text = mc_slice_of(facet->data_type), .type = MC_NO_TYPE};
    return mc_ids_is(builder, MC_IDS_VALUE,
                     type == MC_NO_TYPE ? undeclared : mc_scalar_type(builder->schema, type),
                     false);
}

const mc_node *mc_ids_value_matches(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    const mc_ids_domain domain = mc_ids_domain_of(builder->schema, data_type_of(builder, facet));
    const mc_node *parts[] = {
        facet->cardinality == MC_IDS_REQUIRED ? mc_ids_has_value(builder, facet->value) : NULL,
        has_data_type(builder, facet),
        facet->value ? mc_ids_matches(builder, facet->value, domain) : NULL};
    return mc_node_join(builder->graph, MC_OP_AND, parts, MC_COUNT(parts));
}

static mc_hop into(const property *self, const char *attribute)
{
    return mc_ids_attribute_hop(self->builder, attribute, self->slot);
}

static const mc_node *is_a(const property *self, const char *entity)
{
    const mc_type_id type = mc_schema_find(self->builder->schema, mc_slice_of(entity));
    return mc_node_is_a(self->builder->graph, self->slot, type);
}

static const mc_node *some_value(const property *self, const mc_node *body)
{
    mc_graph *graph = self->builder->graph;
    const mc_node *others[MC_COUNT(other_values)];
    for (size_t i = 0; i < MC_COUNT(others); i++)
        others[i] = mc_ids_some(self->builder, into(self, other_values[i]), body);
    const mc_node *has_others = mc_node_or(graph, is_a(self, "IfcPropertyBoundedValue"),
                                           is_a(self, "IfcPropertyTableValue"));
    return mc_node_or(graph, mc_ids_some(self->builder, into(self, main_value), body),
                      mc_node_and(graph, mc_ids_without_reason(self->builder, has_others),
                                  mc_node_join(graph, MC_OP_OR, others, MC_COUNT(others))));
}

/* A bounded value without a set point stands for every value between its bounds. */
static const mc_node *range_contains_a_choice(const property *self)
{
    const mc_ids_builder *builder = self->builder;
    mc_graph *graph = builder->graph;
    const mc_node *typed = has_data_type(builder, self->facet);
    mc_nodes spans = {0};
    MC_EACH (choice, &self->facet->value->choices) {
        const mc_node *to = mc_ids_bound(builder, MC_AT_LEAST, *choice);
        if (!to)
            continue;
        const mc_node *from = mc_node_and(graph, typed, mc_ids_bound(builder, MC_AT_MOST, *choice));
        MC_PUSH_IN(builder->arena, &spans,
                   mc_node_and(graph, mc_ids_some(builder, into(self, lower_bound), from),
                               mc_ids_some(builder, into(self, upper_bound), to)));
    }
    if (spans.count == 0 || self->facet->value->patterns.count || self->facet->value->limits.count)
        return NULL;
    const mc_node *parts[] = {is_a(self, "IfcPropertyBoundedValue"),
                              mc_node_unless(graph, mc_ids_any(builder, into(self, main_value))),
                              mc_node_join(graph, MC_OP_OR, spans.items, spans.count)};
    return mc_ids_without_reason(builder, mc_node_join(graph, MC_OP_AND, parts, MC_COUNT(parts)));
}

/* A bounded value needs an upper bound to meet a maximum, and a lower one to meet a minimum. */
static const mc_node *has_bound_for(const property *self, const mc_ids_limit *limit)
{
    mc_graph *graph = self->builder->graph;
    const bool is_minimum = limit->relation == MC_GREATER || limit->relation == MC_AT_LEAST;
    const char *end = is_minimum ? lower_bound : upper_bound;
    return mc_node_or(
        graph, mc_node_unless(graph, is_a(self, "IfcPropertyBoundedValue")),
        mc_node_reason(graph, mc_ids_any(self->builder, into(self, end)),
                       mc_arena_format(self->builder->arena,
                                       "a bounded value has no %s, so it runs past %s", end,
                                       limit->text)));
}

/* Tests that every value lies within the facet's bounds, or returns NULL if it has none. Of a
 * table, only the columns of the facet's data type count. The set point of a bounded value does
 * not. */
static const mc_node *all_within_bounds(const property *self)
{
    const mc_ids_builder *builder = self->builder;
    mc_ids_value bounds = {0};
    mc_nodes all = {0};
    MC_EACH (limit, &self->facet->value->limits) {
        if (limit->kind == MC_IDS_LENGTH)
            continue;
        MC_PUSH_IN(builder->arena, &bounds.limits, *limit);
        MC_PUSH_IN(builder->arena, &all, has_bound_for(self, limit));
    }
    if (all.count == 0)
        return NULL;
    const mc_node *typed = has_data_type(builder, self->facet);
    const mc_node *within = mc_ids_matches(builder, &bounds, MC_IDS_ANYTHING);
    for (size_t i = 0; i < MC_COUNT(other_values); i++)
        MC_PUSH_IN(builder->arena, &all,
                   mc_ids_each(builder, into(self, other_values[i]), typed, within));
    const mc_node *is_single = mc_node_or(builder->graph, is_a(self, "IfcPropertySingleValue"),
                                          is_a(self, "IfcPhysicalSimpleQuantity"));
    MC_PUSH_IN(builder->arena, &all, mc_ids_each(builder, into(self, PLAIN_VALUE), typed, within));
    const mc_hop itself = {.from = self->slot, .to = self->slot};
    return mc_ids_each(builder, itself, mc_node_unless(builder->graph, is_single),
                       mc_node_join(builder->graph, MC_OP_AND, all.items, all.count));
}

const mc_node *mc_ids_property_matches(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                       uint8_t slot)
{
    const property self = {builder, facet, slot};
    mc_graph *graph = builder->graph;
    const mc_node *value = mc_ids_value_matches(builder, facet);
    if (value->op == MC_OP_TRUE)
        return value;
    const mc_node *matches = some_value(&self, value);
    if (facet->value)
        matches = mc_node_and(graph, mc_node_or(graph, matches, range_contains_a_choice(&self)),
                              all_within_bounds(&self));
    if (facet->cardinality != MC_IDS_OPTIONAL)
        return matches;
    const mc_node *given =
        some_value(&self, mc_node_flag(graph, MC_METRIC_BOUND, MC_IDS_VALUE, true));
    return mc_node_or(graph, mc_node_unless(graph, given), matches);
}
