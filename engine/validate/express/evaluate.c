/* Expressions. Operands are evaluated from left to right, and no further than decides the result.
 */
#include "engine/validate/express/machine.h"

MC_INLINE mc_datum operand(mc_machine *m, const mc_express_node *node, unsigned index)
{
    return node->operands[index] ? mc_value_of(m, node->operands[index]) : MC_INDETERMINATE;
}

static mc_datum attribute(mc_machine *m, const mc_express_node *node)
{
    return mc_attribute_of(m, node->accessor, mc_value_of(m, node->operands[0]));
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
    const mc_datum indexed = mc_value_of(m, node->operands[0]);
    const mc_datum first = mc_value_of(m, node->operands[1]);
    if (MC_SHORTCUTS && mc_is_collection(indexed) && first.kind == MC_DATUM_INTEGER &&
        !node->operands[2]) {
        const uint64_t at = (uint64_t)first.integer - (uint64_t)indexed.members->first_index;
        return at < indexed.count ? indexed.members->items[at] : MC_INDETERMINATE;
    }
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

static mc_datum extent(mc_machine *m, const mc_express_node *node)
{
    return mc_instances_datum(m, MC_DATUM_SET, mc_model_extent(m->model, node->type));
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

/* SIZEOF or HIINDEX of an attribute. */
MC_APART static mc_datum attribute_length(mc_machine *m, const mc_express_node *node)
{
    const mc_datum entity = mc_value_of(m, node->operands[0]->operands[0]);
    const mc_accessor *accessor = mc_resolve_name(m, node->operands[0]->accessor, entity);
    if (!accessor)
        return MC_INDETERMINATE;
    if (entity.kind == MC_DATUM_INSTANCE && accessor->access == MC_ACCESS_EXPLICIT) {
        const unsigned count = mc_count_coordinates(m, entity, accessor->index);
        if (count)
            return mc_integer_datum(count);
    }
    return mc_apply_builtin(m, node->builtin,
                            mc_read_attribute(m, entity, accessor->access, accessor->index),
                            MC_INDETERMINATE);
}

MC_APART static mc_datum any_builtin(mc_machine *m, const mc_express_node *node)
{
    const mc_datum first = mc_value_of(m, node->operands[0]);
    if (node->builtin == MC_BUILTIN_EXISTS)
        return mc_logical_datum(mc_logical_of(!mc_is_indeterminate(first)));
    const bool needs_second =
        node->count > 1 && (node->builtin != MC_BUILTIN_NVL || mc_is_indeterminate(first));
    return mc_apply_builtin(m, node->builtin, first,
                            needs_second ? operand(m, node, 1) : MC_INDETERMINATE);
}

static mc_datum builtin(mc_machine *m, const mc_express_node *node)
{
    const mc_express_op argument = node->operands[0]->op;
    const bool size = node->builtin == MC_BUILTIN_SIZEOF;
    if (MC_SHORTCUTS && size && argument == MC_OP_QUERY)
        return mc_query_size(m, node->operands[0]);
    if (MC_SHORTCUTS && (size || node->builtin == MC_BUILTIN_HIINDEX) &&
        argument == MC_OP_ATTRIBUTE)
        return attribute_length(m, node);
    return any_builtin(m, node);
}

MC_INLINE unsigned matching_types(mc_machine *m, const mc_express_node *node)
{
    const mc_datum value = mc_value_of(m, node->operands[0]);
    unsigned count = 0;
    for (uint32_t i = 0; i < node->types.count; i++) {
        const mc_type_id type = node->types.items[i];
        count += MC_SHORTCUTS && value.kind == MC_DATUM_INSTANCE && mc_is_entity(m->schema, type)
                     ? mc_is_subtype(m->schema, value.type, type)
                     : mc_has_type(m, value, type);
    }
    return count;
}

static mc_datum is_type(mc_machine *m, const mc_express_node *node)
{
    return mc_logical_datum(mc_logical_of(matching_types(m, node)));
}

static mc_datum count_types(mc_machine *m, const mc_express_node *node)
{
    return mc_integer_datum(matching_types(m, node));
}

static mc_datum same_type(mc_machine *m, const mc_express_node *node)
{
    const mc_datum a = mc_value_of(m, node->operands[0]);
    const mc_datum b = mc_value_of(m, node->operands[1]);
    return mc_logical_datum(mc_logical_of(mc_same_type(m, a, b)));
}

static mc_datum negate(mc_machine *m, const mc_express_node *node)
{
    return mc_logical_datum(MC_TRUE - mc_logical_value_of(m, node->operands[0]));
}

static mc_datum connect(mc_machine *m, const mc_express_node *node)
{
    const mc_logical a = mc_logical_value_of(m, node->operands[0]);
    if ((node->op == MC_OP_AND && a == MC_FALSE) || (node->op == MC_OP_OR && a == MC_TRUE))
        return mc_logical_datum(a);
    const mc_logical b = mc_logical_value_of(m, node->operands[1]);
    if (node->op == MC_OP_XOR)
        return mc_logical_datum(a == MC_UNKNOWN || b == MC_UNKNOWN ? MC_UNKNOWN
                                                                   : mc_logical_of(a != b));
    return mc_logical_datum((a < b) == (node->op == MC_OP_AND) ? a : b);
}

static mc_datum calculate(mc_machine *m, const mc_express_node *node)
{
    const mc_datum a = mc_value_of(m, node->operands[0]);
    const mc_datum b = mc_value_of(m, node->operands[1]);
    return mc_calculate(m, node->op, a, b);
}

static mc_datum relate(mc_machine *m, const mc_express_node *node)
{
    const mc_datum a = mc_value_of(m, node->operands[0]);
    const mc_datum b = mc_value_of(m, node->operands[1]);
    return mc_logical_datum(mc_relate(m, node->op, a, b));
}

mc_datum (*const mc_evaluators[])(mc_machine *m, const mc_express_node *node) = {
    [MC_OP_ATTRIBUTE] = attribute,
    [MC_OP_GROUP] = group,
    [MC_OP_INDEX] = member,
    [MC_OP_AGGREGATE] = aggregate,
    [MC_OP_AS_KIND] = as_kind,
    [MC_OP_CONSTRUCT] = construct,
    [MC_OP_JOIN] = join,
    [MC_OP_EXTENT] = extent,
    [MC_OP_QUERY] = mc_query,
    [MC_OP_CALL] = call,
    [MC_OP_BUILTIN] = builtin,
    [MC_OP_IS_TYPE] = is_type,
    [MC_OP_COUNT_TYPES] = count_types,
    [MC_OP_SAME_TYPE] = same_type,
    [MC_OP_NOT] = negate,
    [MC_OP_AND] = connect,
    [MC_OP_OR] = connect,
    [MC_OP_XOR] = connect,
    [MC_OP_ADD] = calculate,
    [MC_OP_SUBTRACT] = calculate,
    [MC_OP_MULTIPLY] = calculate,
    [MC_OP_DIVIDE] = calculate,
    [MC_OP_DIV] = calculate,
    [MC_OP_MOD] = calculate,
    [MC_OP_POWER] = calculate,
    [MC_OP_EQUAL] = relate,
    [MC_OP_IDENTICAL] = relate,
    [MC_OP_LESS] = relate,
    [MC_OP_LESS_OR_EQUAL] = relate,
    [MC_OP_IN] = relate,
    [MC_OP_LIKE] = relate,
};
