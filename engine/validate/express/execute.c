/* Statements, and the routines that they make up. */
#include "engine/validate/express/machine.h"

typedef enum flow { FLOW_ON, FLOW_SKIP, FLOW_ESCAPE, FLOW_RETURN } flow;

MC_INLINE flow execute(mc_machine *m, const mc_express_node *node, mc_datum *result);

/* An instance becomes an entity value, so that no assignment ever reaches the model. */
static mc_datum detach(mc_machine *m, mc_datum instance)
{
    const mc_entity *entity = &m->schema->entities[instance.type];
    mc_datum copy = mc_new_collection(m, MC_DATUM_CONSTRUCTED, entity->attribute_count);
    for (unsigned i = 0; i < entity->attribute_count; i++)
        copy = mc_append(m, copy, mc_read_attribute(m, instance, MC_ACCESS_EXPLICIT, i));
    copy.type = instance.type;
    return copy;
}

static mc_datum *own_members(mc_machine *m, mc_datum *place)
{
    if (place->kind == MC_DATUM_INSTANCE)
        *place = detach(m, *place);
    else if (place->members->owner != place)
        *place = mc_copy_collection(m, *place, place->count);
    place->members->owner = place;
    place->members->index = NULL;
    return place->members->items;
}

static mc_datum *attribute_place(mc_machine *m, mc_datum *entity, const mc_accessor *chain)
{
    const mc_accessor *accessor = mc_accessor_for(chain, *entity);
    if (!accessor || accessor->access != MC_ACCESS_EXPLICIT)
        mc_machine_stop(m, MC_STOP_ERROR, "it assigns to %s, which is no explicit attribute there",
                        chain->name);
    return &own_members(m, entity)[accessor->index];
}

/* A list grows by an assignment just past its end. */
static mc_datum *member_place(mc_machine *m, mc_datum *collection, mc_datum index)
{
    if (!mc_is_collection(*collection) || index.kind != MC_DATUM_INTEGER)
        mc_machine_mismatch(m, "assigning to a member",
                            mc_is_collection(*collection) ? index : *collection);
    const uint64_t at = (uint64_t)index.integer - (uint64_t)collection->members->first_index;
    if (at == collection->count && collection->kind == MC_DATUM_LIST)
        *collection = mc_append(m, *collection, MC_INDETERMINATE);
    if (at >= collection->count)
        mc_machine_stop(m, MC_STOP_ERROR, "it assigns to a member past the end of an aggregate");
    return &own_members(m, collection)[at];
}

/* NULL for a part of `?`, which stays `?`. Indices are evaluated on the way down, so that all are
 * known before anything is copied. */
static mc_datum *place_of(mc_machine *m, const mc_express_node *node)
{
    if (node->op == MC_OP_VARIABLE)
        return &m->frame[node->slot];
    mc_machine_enter(m);
    const mc_datum index =
        node->op == MC_OP_INDEX ? mc_value_of(m, node->operands[1]) : MC_INDETERMINATE;
    mc_datum *whole = place_of(m, node->operands[0]);
    mc_machine_leave(m);
    if (!whole || mc_is_indeterminate(*whole))
        return NULL;
    if (node->op == MC_OP_ATTRIBUTE)
        return attribute_place(m, whole, node->accessor);
    return node->op == MC_OP_INDEX ? member_place(m, whole, index) : whole;
}

static flow assign(mc_machine *m, const mc_express_node *node, mc_datum *result)
{
    (void)result;
    const mc_datum value = mc_value_of(m, node->operands[1]);
    mc_datum *place = place_of(m, node->operands[0]);
    if (place)
        *place = value;
    return FLOW_ON;
}

static const mc_express_node *chosen_case(mc_machine *m, const mc_express_node *node)
{
    const mc_datum selector = mc_value_of(m, node->operands[0]);
    for (uint32_t i = 2; i < node->count; i += 2)
        if (mc_relate(m, MC_OP_EQUAL, selector, mc_value_of(m, node->operands[i])) == MC_TRUE)
            return node->operands[i + 1];
    return node->operands[1];
}

/* A loop with `?` for a bound or its step is not run. */
static flow repeat(mc_machine *m, const mc_express_node *node, mc_datum *result)
{
    const mc_express_node *const *part = node->operands;
    const bool counted = part[MC_REPEAT_FROM] != NULL;
    mc_datum at = counted ? mc_value_of(m, part[MC_REPEAT_FROM]) : MC_INDETERMINATE;
    const mc_datum to = counted ? mc_value_of(m, part[MC_REPEAT_TO]) : MC_INDETERMINATE;
    const mc_datum by =
        part[MC_REPEAT_BY] ? mc_value_of(m, part[MC_REPEAT_BY]) : mc_integer_datum(1);
    const mc_logical down = mc_relate(m, MC_OP_LESS, by, mc_integer_datum(0));
    for (; down != MC_UNKNOWN; at = mc_calculate(m, MC_OP_ADD, at, by)) {
        if (counted) {
            if (mc_relate(m, MC_OP_LESS_OR_EQUAL, down ? to : at, down ? at : to) != MC_TRUE)
                break;
            m->frame[node->slot] = at;
        }
        if (part[MC_REPEAT_WHILE] && mc_logical_value_of(m, part[MC_REPEAT_WHILE]) != MC_TRUE)
            break;
        const flow body = execute(m, part[MC_REPEAT_BODY], result);
        if (body == FLOW_RETURN)
            return body;
        if (body == FLOW_ESCAPE ||
            (part[MC_REPEAT_UNTIL] && mc_logical_value_of(m, part[MC_REPEAT_UNTIL]) == MC_TRUE))
            break;
    }
    return FLOW_ON;
}

static flow run_block(mc_machine *m, const mc_express_node *node, mc_datum *result)
{
    flow next = FLOW_ON;
    for (uint32_t i = 0; i < node->count && next == FLOW_ON; i++)
        next = execute(m, node->operands[i], result);
    return next;
}

static flow run_if(mc_machine *m, const mc_express_node *node, mc_datum *result)
{
    return execute(m, node->operands[mc_logical_value_of(m, node->operands[0]) == MC_TRUE ? 1 : 2],
                   result);
}

static flow run_case(mc_machine *m, const mc_express_node *node, mc_datum *result)
{
    return execute(m, chosen_case(m, node), result);
}

/* RETURN, SKIP and ESCAPE. */
static flow jump(mc_machine *m, const mc_express_node *node, mc_datum *result)
{
    if (node->op != MC_OP_RETURN)
        return node->op == MC_OP_SKIP ? FLOW_SKIP : FLOW_ESCAPE;
    *result = mc_value_of(m, node->operands[0]);
    return FLOW_RETURN;
}

MC_INLINE flow execute(mc_machine *m, const mc_express_node *node, mc_datum *result)
{
    static flow (*const statements[])(mc_machine *, const mc_express_node *, mc_datum *) = {
        [MC_OP_BLOCK] = run_block, [MC_OP_ASSIGN] = assign, [MC_OP_IF] = run_if,
        [MC_OP_CASE] = run_case,   [MC_OP_REPEAT] = repeat, [MC_OP_RETURN] = jump,
        [MC_OP_ESCAPE] = jump,     [MC_OP_SKIP] = jump};
    mc_machine_enter(m);
    const flow next = statements[node->op](m, node, result);
    mc_machine_leave(m);
    return next;
}

MC_INLINE mc_datum run_routine(mc_machine *m, const mc_routine *routine, mc_datum *frame)
{
    if (routine->fault)
        mc_machine_stop(m, MC_STOP_ERROR, "%s", routine->fault);
    const size_t filled = (size_t)(m->top - frame);
    if (routine->slot_count > filled)
        mc_machine_push(m, routine->slot_count - filled);
    mc_datum *const caller = m->frame;
    m->frame = frame;
    mc_datum result = MC_INDETERMINATE;
    if (routine->statements)
        execute(m, routine->statements, &result);
    if (routine->result)
        result = mc_value_of(m, routine->result);
    m->frame = caller;
    m->top = frame;
    return result;
}

mc_datum mc_run_routine(mc_machine *m, const mc_routine *routine, mc_datum *frame)
{
    return run_routine(m, routine, frame);
}

mc_datum mc_run_on(mc_machine *m, const mc_routine *routine, mc_datum self)
{
    mc_datum *frame = mc_machine_push(m, 1);
    frame[0] = self;
    return run_routine(m, routine, frame);
}
