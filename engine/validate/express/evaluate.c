/* Expressions. Operands are evaluated from left to right, and no further than decides the result.
 */
#include "engine/validate/express/machine.h"

static mc_datum operand(mc_machine *m, const mc_express_node *node, unsigned index)
{
    return node->operands[index] ? mc_value_of(m, node->operands[index]) : MC_INDETERMINATE;
}

static mc_datum read_variable(const mc_machine *m, const mc_express_node *node)
{
    const mc_datum value = m->frame[node->slot];
    if (value.kind >= MC_DATUM_CONSTRUCTED)
        value.members->owner = NULL;
    return value;
}

/* An attribute that the entity lacks is `?`, as when it is asked of each member of a select. */
static mc_datum attribute(mc_machine *m, const mc_express_node *node)
{
    const mc_datum entity = operand(m, node, 0);
    const mc_accessor *accessor = mc_accessor_for(node->accessor, entity);
    return accessor ? mc_read_attribute(m, entity, accessor->access, accessor->index)
                    : MC_INDETERMINATE;
}

static mc_datum group(mc_machine *m, const mc_express_node *node)
{
    const mc_datum entity = operand(m, node, 0);
    return mc_is_entity_value(entity) && mc_is_subtype(m->schema, entity.type, node->type)
               ? entity
               : MC_INDETERMINATE;
}

static mc_datum member(mc_machine *m, const mc_express_node *node)
{
    const mc_datum indexed = operand(m, node, 0);
    const mc_datum first = operand(m, node, 1);
    const mc_datum last = operand(m, node, 2);
    return mc_index(m, indexed, first, node->operands[2] ? &last : NULL);
}

static mc_datum aggregate(mc_machine *m, const mc_express_node *node)
{
    mc_datum list = mc_new_collection(m, MC_DATUM_LIST, node->count / 2);
    for (unsigned i = 0; i < node->count; i += 2) {
        const mc_datum value = operand(m, node, i);
        const mc_datum times =
            node->operands[i + 1] ? operand(m, node, i + 1) : mc_integer_datum(1);
        if (mc_is_indeterminate(times))
            return times;
        if (times.kind != MC_DATUM_INTEGER)
            mc_machine_mismatch(m, "a repetition", times);
        for (int64_t made = 0; made < times.integer; made++)
            list = mc_append(m, list, value);
    }
    return list;
}

static mc_datum as_kind(mc_machine *m, const mc_express_node *node)
{
    const mc_datum value = operand(m, node, 0);
    const mc_datum first = operand(m, node, 1);
    const bool given = first.kind == MC_DATUM_INTEGER;
    if (given && (first.integer < INT32_MIN || first.integer > INT32_MAX))
        mc_machine_stop(m, MC_STOP_ERROR, "the first index of an array is out of range");
    return mc_as_kind(m, value, node->kind, given ? first.integer : 1);
}

static mc_datum construct(mc_machine *m, const mc_express_node *node)
{
    mc_datum entity = mc_new_collection(m, MC_DATUM_CONSTRUCTED, node->count);
    for (unsigned i = 0; i < node->count; i++)
        entity = mc_append(m, entity, operand(m, node, i));
    entity.type = node->type;
    return entity;
}

/* `||` where an operand is a constant or variable; two constructors are joined when compiled. The
 * result is of the subtype, with the attributes that either operand gives. */
static mc_datum join(mc_machine *m, const mc_express_node *node)
{
    const mc_datum a = operand(m, node, 0);
    const mc_datum b = operand(m, node, 1);
    if (mc_is_indeterminate(a) || mc_is_indeterminate(b))
        return MC_INDETERMINATE;
    if (a.kind != MC_DATUM_CONSTRUCTED || b.kind != MC_DATUM_CONSTRUCTED)
        mc_machine_mismatch(m, "`||`", a.kind != MC_DATUM_CONSTRUCTED ? a : b);
    const bool b_is_subtype = mc_is_subtype(m->schema, b.type, a.type);
    const mc_datum subtype = b_is_subtype ? b : a, supertype = b_is_subtype ? a : b;
    if (!mc_is_subtype(m->schema, subtype.type, supertype.type))
        mc_machine_stop(m, MC_STOP_ERROR,
                        "`||` joins %s and %s, of which neither is a subtype of the other",
                        m->schema->types[a.type].name, m->schema->types[b.type].name);
    mc_datum joined = mc_new_collection(m, MC_DATUM_CONSTRUCTED, subtype.count);
    for (uint32_t i = 0; i < subtype.count; i++) {
        const bool inherited =
            i < supertype.count && !mc_is_indeterminate(supertype.members->items[i]);
        joined = mc_append(m, joined, (inherited ? supertype : subtype).members->items[i]);
    }
    joined.type = subtype.type;
    return joined;
}

static mc_datum query(mc_machine *m, const mc_express_node *node)
{
    const mc_datum source = operand(m, node, 0);
    if (mc_is_indeterminate(source))
        return source;
    if (!mc_is_collection(source))
        mc_machine_mismatch(m, "QUERY", source);
    mc_datum chosen = mc_new_collection(m, source.kind, 0);
    chosen.members->first_index = source.members->first_index;
    for (uint32_t i = 0; i < source.count; i++) {
        m->frame[node->slot] = source.members->items[i];
        if (mc_condition(m, node->operands[1]) == MC_TRUE)
            chosen = mc_append(m, chosen, source.members->items[i]);
        else if (source.kind == MC_DATUM_ARRAY)
            chosen = mc_append(m, chosen, MC_INDETERMINATE);
    }
    m->frame[node->slot] = MC_INDETERMINATE; /* a variable declared later may have this slot */
    return chosen;
}

static mc_datum call(mc_machine *m, const mc_express_node *node)
{
    const mc_routine *routine = node->routine;
    if (!routine->fault && node->count != routine->parameter_count)
        mc_machine_stop(m, MC_STOP_ERROR, "%s is given %u arguments, but takes %u", routine->name,
                        node->count, routine->parameter_count);
    mc_datum *frame = mc_machine_push(m, node->count);
    for (unsigned i = 0; i < node->count; i++)
        frame[i] = operand(m, node, i);
    return mc_run_routine(m, routine, frame);
}

static mc_datum builtin(mc_machine *m, const mc_express_node *node)
{
    const mc_datum first = operand(m, node, 0);
    const bool needs_second =
        node->count > 1 && (node->builtin != MC_BUILTIN_NVL || mc_is_indeterminate(first));
    return mc_apply_builtin(m, node->builtin, first,
                            needs_second ? operand(m, node, 1) : MC_INDETERMINATE);
}

static unsigned count_types(mc_machine *m, const mc_express_node *node)
{
    const mc_datum value = operand(m, node, 0);
    unsigned count = 0;
    for (uint32_t i = 0; i < node->types.count; i++)
        count += mc_has_type(m, value, node->types.items[i]);
    return count;
}

static mc_logical connect(mc_machine *m, const mc_express_node *node)
{
    const mc_logical a = mc_condition(m, node->operands[0]);
    if (node->op == MC_OP_NOT)
        return MC_TRUE - a;
    if ((node->op == MC_OP_AND && a == MC_FALSE) || (node->op == MC_OP_OR && a == MC_TRUE))
        return a;
    const mc_logical b = mc_condition(m, node->operands[1]);
    if (node->op == MC_OP_XOR)
        return a == MC_UNKNOWN || b == MC_UNKNOWN ? MC_UNKNOWN : mc_logical_of(a != b);
    return (a < b) == (node->op == MC_OP_AND) ? a : b;
}

static mc_datum binary(mc_machine *m, const mc_express_node *node)
{
    const mc_datum a = operand(m, node, 0);
    const mc_datum b = operand(m, node, 1);
    if (node->op == MC_OP_SAME_TYPE)
        return mc_logical_datum(mc_logical_of(mc_same_type(m, a, b)));
    return node->op >= MC_OP_EQUAL ? mc_logical_datum(mc_relate(m, node->op, a, b))
                                   : mc_calculate(m, node->op, a, b);
}

static mc_datum evaluate_compound(mc_machine *m, const mc_express_node *node)
{
    switch (node->op) {
    case MC_OP_ATTRIBUTE:
        return attribute(m, node);
    case MC_OP_GROUP:
        return group(m, node);
    case MC_OP_INDEX:
        return member(m, node);
    case MC_OP_AGGREGATE:
        return aggregate(m, node);
    case MC_OP_AS_KIND:
        return as_kind(m, node);
    case MC_OP_CONSTRUCT:
        return construct(m, node);
    case MC_OP_JOIN:
        return join(m, node);
    case MC_OP_EXTENT:
        return mc_instances_datum(m, MC_DATUM_SET, mc_model_extent(m->model, node->type));
    case MC_OP_QUERY:
        return query(m, node);
    case MC_OP_CALL:
        return call(m, node);
    case MC_OP_BUILTIN:
        return builtin(m, node);
    case MC_OP_IS_TYPE:
        return mc_logical_datum(mc_logical_of(count_types(m, node)));
    case MC_OP_COUNT_TYPES:
        return mc_integer_datum(count_types(m, node));
    case MC_OP_NOT:
    case MC_OP_AND:
    case MC_OP_OR:
    case MC_OP_XOR:
        return mc_logical_datum(connect(m, node));
    default:
        return binary(m, node);
    }
}

mc_datum mc_value_of(mc_machine *m, const mc_express_node *node)
{
    if (node->op == MC_OP_LITERAL)
        return node->literal;
    if (node->op == MC_OP_VARIABLE)
        return read_variable(m, node);
    mc_machine_enter(m);
    const mc_datum value = evaluate_compound(m, node);
    mc_machine_leave(m);
    return value;
}

mc_logical mc_truth_of(mc_machine *m, mc_datum value)
{
    if (value.kind == MC_DATUM_LOGICAL)
        return (mc_logical)value.integer;
    if (!mc_is_indeterminate(value))
        mc_machine_mismatch(m, "a condition", value);
    return MC_UNKNOWN;
}

mc_logical mc_condition(mc_machine *m, const mc_express_node *node)
{
    mc_machine_take_steps(m, 1);
    return mc_truth_of(m, mc_value_of(m, node));
}
