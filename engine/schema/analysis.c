#include "engine/schema/analysis.h"

#include <math.h>

/* A larger rule is not analysed, which bounds the recursion. It is simply evaluated each time. */
enum { MOST_NODES = 256 };

/* Up to here, comparing integers as reals gives the same answer as comparing them exactly. */
static const double largest_bound = 1e15;

static bool is_self(const mc_express_node *node)
{
    return node->op == MC_OP_VARIABLE && node->slot == 0;
}

static bool read_bound(double *bound, const mc_express_node *node)
{
    if (node->op != MC_OP_LITERAL ||
        (node->literal.kind != MC_DATUM_REAL && node->literal.kind != MC_DATUM_INTEGER))
        return false;
    *bound =
        node->literal.kind == MC_DATUM_REAL ? node->literal.real : (double)node->literal.integer;
    return fabs(*bound) <= largest_bound;
}

/* Narrows `range` to the values of SELF for which the condition is TRUE. False unless it consists
 * of comparisons of SELF with numbers, joined by AND. */
static bool narrow(mc_number_range *range, const mc_express_node *condition, unsigned *visited)
{
    if (++*visited > MOST_NODES)
        return false;
    const mc_express_node *const *sides = condition->operands;
    if (condition->op == MC_OP_AND)
        return narrow(range, sides[0], visited) && narrow(range, sides[1], visited);
    const bool strict = condition->op == MC_OP_LESS;
    if (!strict && condition->op != MC_OP_LESS_OR_EQUAL)
        return false;
    double bound;
    if (is_self(sides[0]) && read_bound(&bound, sides[1]))
        range->high = fmin(range->high, strict ? nextafter(bound, -INFINITY) : bound);
    else if (is_self(sides[1]) && read_bound(&bound, sides[0]))
        range->low = fmax(range->low, strict ? nextafter(bound, INFINITY) : bound);
    else
        return false;
    return true;
}

static bool find_safe_range(mc_number_range *range, const mc_type_program *types,
                            const mvdcert_schema *schema, mc_type_id id)
{
    unsigned visited = 0;
    for (; mc_is_aggregate(mc_underlying(schema, id)); id = mc_underlying(schema, id)->base)
        if (types[id].rules || ++visited > MOST_NODES)
            return false;
    const mc_type_kind kind = mc_underlying(schema, id)->kind;
    if (kind < MC_TYPE_INTEGER || kind > MC_TYPE_NUMBER)
        return false;
    *range = (mc_number_range){-INFINITY, INFINITY};
    for (const mc_express_rule *rule = types[id].rules; rule; rule = rule->next)
        if (rule->routine.fault || !narrow(range, rule->routine.result, &visited))
            return false;
    return true;
}

static bool holds_constrained(const mc_type_program *types, const mc_type *type)
{
    for (unsigned i = 0; type->members && i < type->count; i++)
        if (types[type->members[i]].constrained)
            return true;
    return type->base != MC_NO_TYPE && types[type->base].constrained;
}

static void mark_constrained(mc_type_program *types, const mvdcert_schema *schema)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t id = schema->entity_count; id < schema->type_count; id++) {
            mc_type_program *type = &types[id];
            if (!type->constrained && (type->rules || holds_constrained(types, &schema->types[id])))
                type->constrained = changed = true;
        }
    }
}

void mc_analyse_types(mc_type_program *types, const mvdcert_schema *schema, mc_arena *arena)
{
    mark_constrained(types, schema);
    for (mc_type_id id = schema->entity_count; id < schema->type_count; id++)
        types[id].has_safe_range = find_safe_range(&types[id].safe, types, schema, id);
    for (mc_type_id id = 0; id < schema->entity_count; id++) {
        const mc_entity *entity = &schema->entities[id];
        for (uint16_t i = 0; i < entity->attribute_count; i++)
            if (types[entity->attributes[i].type].constrained && !entity->attributes[i].derived)
                MC_PUSH_IN(arena, &types[id].constrained_attributes, i);
    }
}

typedef struct input_search {
    mc_express_rule *rule;
    mc_arena *arena;
    unsigned visited;
    bool calls;
} input_search;

static bool is_attribute_of_self(const mc_express_node *node)
{
    if (node->op != MC_OP_ATTRIBUTE)
        return false;
    const mc_express_node *entity = node->operands[0];
    return is_self(entity->op == MC_OP_GROUP ? entity->operands[0] : entity);
}

static void add_input(input_search *search, const mc_express_node *attribute)
{
    MC_EACH (earlier, &search->rule->inputs)
        if ((*earlier)->accessor == attribute->accessor && is_self((*earlier)->operands[0]))
            return;
    MC_PUSH_IN(search->arena, &search->rule->inputs, attribute);
}

/* False if the expression uses SELF in any other way. Derived attributes are excluded because
 * inputs are read even where the rule would not need them. */
static bool collect_inputs(input_search *search, const mc_express_node *node)
{
    if (is_self(node) || ++search->visited > MOST_NODES)
        return false;
    if (is_attribute_of_self(node)) {
        add_input(search, node);
        return node->accessor->access != MC_ACCESS_DERIVED;
    }
    search->calls |= node->op == MC_OP_CALL;
    for (uint32_t i = 0; i < node->count; i++)
        if (node->operands[i] && !collect_inputs(search, node->operands[i]))
            return false;
    return true;
}

void mc_find_rule_inputs(mc_express_rule *rule, mc_arena *arena)
{
    input_search search = {.rule = rule, .arena = arena};
    if (rule->routine.fault || !collect_inputs(&search, rule->routine.result) || !search.calls)
        rule->inputs.count = 0;
}
