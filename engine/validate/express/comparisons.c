/* The relational operators. Whatever is compared with `?` gives UNKNOWN. */
#include "engine/validate/express/machine.h"

enum { BYTES_PER_STEP = 64 };

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static mc_logical both(mc_logical a, mc_logical b)
{
    return a < b ? a : b;
}

static bool is_unordered(mc_datum collection)
{
    return collection.kind == MC_DATUM_SET || collection.kind == MC_DATUM_BAG;
}

static uint32_t occurrences(mc_machine *m, mc_express_op how, mc_datum collection, mc_datum member)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < collection.count; i++)
        count += mc_relate(m, how, collection.members->items[i], member) == MC_TRUE;
    return count;
}

/* Whether `b` has each member of `a` at least as often. */
static mc_logical is_subset(mc_machine *m, mc_express_op how, mc_datum a, mc_datum b)
{
    mc_logical result = MC_TRUE;
    for (uint32_t i = 0; i < a.count && result != MC_FALSE; i++) {
        const mc_datum member = a.members->items[i];
        result = both(result, mc_contains(m, how, b, member));
        if (result == MC_TRUE && occurrences(m, how, a, member) > occurrences(m, how, b, member))
            result = MC_FALSE;
    }
    return result;
}

static mc_logical same_members(mc_machine *m, mc_express_op how, mc_datum a, mc_datum b)
{
    if (a.count != b.count)
        return MC_FALSE;
    if (is_unordered(a) || is_unordered(b))
        return is_subset(m, how, a, b);
    mc_logical result = MC_TRUE;
    for (uint32_t i = 0; i < a.count && result != MC_FALSE; i++)
        result = both(result, mc_relate(m, how, a.members->items[i], b.members->items[i]));
    return result;
}

static mc_logical same_entity(mc_machine *m, mc_express_op how, mc_datum a, mc_datum b)
{
    if (a.kind == b.kind &&
        (a.kind == MC_DATUM_INSTANCE ? a.integer == b.integer : a.members == b.members))
        return MC_TRUE;
    if (how == MC_OP_IDENTICAL || a.type != b.type)
        return MC_FALSE;
    const mc_entity *entity = &m->schema->entities[a.type];
    mc_logical result = MC_TRUE;
    for (unsigned i = 0; i < entity->attribute_count && result != MC_FALSE; i++) {
        if (entity->attributes[i].derived)
            continue;
        const mc_datum ours = mc_read_attribute(m, a, MC_ACCESS_EXPLICIT, i);
        result =
            both(result, mc_relate(m, how, ours, mc_read_attribute(m, b, MC_ACCESS_EXPLICIT, i)));
    }
    return result;
}

static int order_of_texts(mc_machine *m, mc_datum a, mc_datum b)
{
    const size_t shared = a.count < b.count ? a.count : b.count;
    mc_machine_take_steps(m, shared / BYTES_PER_STEP);
    const int order = memcmp(a.text, b.text, shared);
    return order ? order : ORDER(a.count, b.count);
}

static int order_of(mc_machine *m, mc_datum a, mc_datum b)
{
    if (a.kind == b.kind && (a.kind == MC_DATUM_INTEGER || a.kind == MC_DATUM_LOGICAL))
        return ORDER(a.integer, b.integer);
    if (mc_is_number(a) && mc_is_number(b))
        return ORDER(mc_real_of(a), mc_real_of(b));
    if (a.kind == b.kind && (a.kind == MC_DATUM_STRING || a.kind == MC_DATUM_BINARY))
        return order_of_texts(m, a, b);
    if (a.kind != b.kind || a.kind != MC_DATUM_ENUMERATION)
        mc_machine_mismatch(m, "this comparison", mc_is_number(a) ? b : a);
    const mc_type *enumeration = mc_underlying(m->schema, a.type);
    if (mc_find_item(enumeration, mc_datum_text(b)) < 0)
        enumeration = mc_underlying(m->schema, b.type);
    return mc_find_item(enumeration, mc_datum_text(a)) -
           mc_find_item(enumeration, mc_datum_text(b));
}

static mc_logical same(mc_machine *m, mc_express_op how, mc_datum a, mc_datum b)
{
    if (mc_is_entity_value(a) && mc_is_entity_value(b))
        return same_entity(m, how, a, b);
    if (mc_is_collection(a) && mc_is_collection(b))
        return same_members(m, how, a, b);
    if (a.kind != b.kind && !(mc_is_number(a) && mc_is_number(b)))
        return MC_FALSE;
    if (a.kind == MC_DATUM_ENUMERATION)
        return mc_logical_of(mc_slice_same_word(mc_datum_text(a), mc_datum_text(b)));
    return mc_logical_of(a.count == b.count && order_of(m, a, b) == 0);
}

static mc_logical compare_values(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b)
{
    switch (op) {
    case MC_OP_IN:
        return mc_contains(m, MC_OP_IDENTICAL, b, a);
    case MC_OP_LIKE:
        if (a.kind != MC_DATUM_STRING || b.kind != MC_DATUM_STRING)
            mc_machine_mismatch(m, "LIKE", a.kind == MC_DATUM_STRING ? b : a);
        return mc_logical_of(mc_is_like(m, mc_datum_text(a), mc_datum_text(b)));
    case MC_OP_LESS:
        return mc_logical_of(order_of(m, a, b) < 0);
    case MC_OP_LESS_OR_EQUAL:
        if (mc_is_collection(a) && mc_is_collection(b))
            return is_subset(m, MC_OP_IDENTICAL, a, b);
        return mc_logical_of(order_of(m, a, b) <= 0);
    default:
        return same(m, op, a, b);
    }
}

mc_logical mc_relate_any(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b)
{
    mc_machine_enter(m);
    const mc_logical result =
        mc_is_indeterminate(a) || mc_is_indeterminate(b) ? MC_UNKNOWN : compare_values(m, op, a, b);
    mc_machine_leave(m);
    return result;
}
