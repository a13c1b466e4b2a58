/* QUERY, and the number of members that it chooses. */
#include "engine/validate/express/machine.h"

MC_INLINE mc_datum query_source(mc_machine *m, const mc_express_node *query)
{
    const mc_datum source = mc_value_of(m, query->operands[0]);
    if (!mc_is_collection(source) && !mc_is_indeterminate(source))
        mc_machine_mismatch(m, "QUERY", source);
    return source;
}

MC_INLINE bool is_chosen(mc_machine *m, const mc_express_node *query, mc_datum member)
{
    m->frame[query->slot] = member;
    return mc_logical_value_of(m, query->operands[1]) == MC_TRUE;
}

/* A variable that is declared later may have the query's slot. */
static void end_query(mc_machine *m, const mc_express_node *query)
{
    m->frame[query->slot] = MC_INDETERMINATE;
}

mc_datum mc_query(mc_machine *m, const mc_express_node *node)
{
    const mc_datum source = query_source(m, node);
    if (mc_is_indeterminate(source))
        return source;
    mc_datum chosen = mc_new_collection(m, source.kind, 0);
    chosen.members->first_index = source.members->first_index;
    for (uint32_t i = 0; i < source.count; i++) {
        if (is_chosen(m, node, source.members->items[i]))
            chosen = mc_append(m, chosen, source.members->items[i]);
        else if (source.kind == MC_DATUM_ARRAY)
            chosen = mc_append(m, chosen, MC_INDETERMINATE);
    }
    end_query(m, node);
    return chosen;
}

/* Whether the expression only follows attributes and fixed indices from a variable other than the
 * one in `slot`. */
static bool is_path_apart_from(const mc_express_node *node, uint32_t slot)
{
    while (
        node->op == MC_OP_ATTRIBUTE ||
        (node->op == MC_OP_INDEX && node->operands[1]->op == MC_OP_LITERAL && !node->operands[2]))
        node = node->operands[0];
    return node->op == MC_OP_VARIABLE && node->slot != slot;
}

/* The equality in a condition such as `Temp.Dim <> Points[1].Dim`, whose right side is the same for
 * all members; else NULL. IFC has that rule for every loop and polyline. */
static const mc_express_node *negated_equality(const mc_express_node *query)
{
    const mc_express_node *condition = query->operands[1];
    if (condition->op != MC_OP_NOT || condition->operands[0]->op != MC_OP_EQUAL)
        return NULL;
    const mc_express_node *equality = condition->operands[0], *left = equality->operands[0];
    const bool of_member = left->op == MC_OP_ATTRIBUTE && left->operands[0]->op == MC_OP_VARIABLE &&
                           left->operands[0]->slot == query->slot;
    return of_member && is_path_apart_from(equality->operands[1], query->slot) ? equality : NULL;
}

static uint32_t count_unequal(mc_machine *m, mc_datum source, const mc_express_node *equality)
{
    uint32_t count = 0;
    mc_datum right = MC_INDETERMINATE;
    for (uint32_t i = 0; i < source.count; i++) {
        const mc_datum left =
            mc_attribute_of(m, equality->operands[0]->accessor, source.members->items[i]);
        if (i == 0)
            right = mc_value_of(m, equality->operands[1]);
        count += mc_relate(m, MC_OP_EQUAL, left, right) == MC_FALSE;
    }
    return count;
}

/* An array keeps its size. */
mc_datum mc_query_size(mc_machine *m, const mc_express_node *query)
{
    const mc_datum source = query_source(m, query);
    if (mc_is_indeterminate(source))
        return source;
    const mc_express_node *equality = negated_equality(query);
    uint32_t count = equality ? count_unequal(m, source, equality) : 0;
    for (uint32_t i = 0; !equality && i < source.count; i++)
        count += is_chosen(m, query, source.members->items[i]);
    end_query(m, query);
    return mc_integer_datum(source.kind == MC_DATUM_ARRAY ? source.count : count);
}
