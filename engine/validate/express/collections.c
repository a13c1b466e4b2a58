/* Lists, sets, bags and arrays. */
#include "engine/validate/express/machine.h"

#include "engine/base/map.h"

enum { SMALLEST_INDEXED_SET = 32 };

/* A hash table over a large set. IFC's rules test uniqueness by adding names to a set one by one,
 * which would otherwise take quadratic time. It is sized for the capacity of the members. */
struct mc_set_index {
    uint32_t mask, entered;
    uint32_t slots[]; /* a member's position plus one, or 0 */
};

mc_datum mc_copy_collection(mc_machine *m, mc_datum collection, size_t room)
{
    mc_members *copy = mc_new_collection(m, collection.kind, room).members;
    copy->used = collection.count;
    copy->first_index = collection.members->first_index;
    memcpy(copy->items, collection.members->items, collection.count * sizeof(mc_datum));
    collection.members = copy;
    return collection;
}

mc_logical mc_contains(mc_machine *m, mc_express_op how, mc_datum collection, mc_datum wanted)
{
    if (mc_is_indeterminate(collection) || mc_is_indeterminate(wanted))
        return MC_UNKNOWN;
    if (!mc_is_collection(collection))
        mc_machine_mismatch(m, "IN", collection);
    mc_logical found = MC_FALSE;
    for (uint32_t i = 0; i < collection.count && found != MC_TRUE; i++) {
        const mc_logical same = mc_relate(m, how, collection.members->items[i], wanted);
        found = same > found ? same : found;
    }
    return found;
}

static uint64_t hash_of(mc_datum member)
{
    if (member.kind == MC_DATUM_STRING)
        return mc_hash(mc_datum_text(member));
    double number = 0; /* for the kinds that large sets seldom hold, and for both zeros */
    if (member.kind == MC_DATUM_INSTANCE || (mc_is_number(member) && mc_real_of(member) != 0))
        number = mc_real_of(member);
    return mc_hash((mc_slice){(const char *)&number, sizeof number});
}

static const struct mc_set_index *index_of(mc_machine *m, mc_members *members)
{
    if (!members->index) {
        size_t size = SMALLEST_INDEXED_SET;
        while (size < 2 * (size_t)members->capacity)
            size *= 2;
        members->index = mc_machine_alloc(m, sizeof *members->index + size * sizeof(uint32_t));
        members->index->mask = (uint32_t)size - 1;
    }
    struct mc_set_index *index = members->index;
    while (index->entered < members->used) {
        uint64_t at = hash_of(members->items[index->entered]);
        for (; index->slots[at & index->mask]; at++)
            mc_machine_take_steps(m, 1);
        index->slots[at & index->mask] = ++index->entered;
    }
    return index;
}

static bool set_has(mc_machine *m, mc_datum set, mc_datum member)
{
    if (set.count < SMALLEST_INDEXED_SET) {
        for (uint32_t i = 0; i < set.count; i++)
            if (mc_relate(m, MC_OP_IDENTICAL, set.members->items[i], member) == MC_TRUE)
                return true;
        return false;
    }
    const struct mc_set_index *index = index_of(m, set.members);
    uint32_t slot;
    for (uint64_t at = hash_of(member); (slot = index->slots[at & index->mask]); at++)
        if (mc_relate(m, MC_OP_IDENTICAL, set.members->items[slot - 1], member) == MC_TRUE &&
            slot <= set.count)
            return true;
    return false;
}

static mc_datum include(mc_machine *m, mc_datum collection, mc_datum member)
{
    if (collection.kind == MC_DATUM_SET && set_has(m, collection, member))
        return collection;
    return mc_append(m, collection, member);
}

static mc_datum include_all(mc_machine *m, mc_datum collection, mc_datum others)
{
    mc_machine_take_steps(m, others.count);
    for (uint32_t i = 0; i < others.count; i++)
        collection = include(m, collection, others.members->items[i]);
    return collection;
}

mc_datum mc_as_kind(mc_machine *m, mc_datum value, mc_datum_kind kind, int64_t first_index)
{
    if (!mc_is_collection(value) || value.kind == kind)
        return value;
    mc_datum converted = include_all(m, mc_new_collection(m, kind, value.count), value);
    converted.members->first_index = first_index;
    converted.type = value.type;
    return converted;
}

static mc_datum as_collection(mc_machine *m, mc_datum value, mc_datum_kind kind)
{
    return mc_is_collection(value) ? value : mc_append(m, mc_new_collection(m, kind, 1), value);
}

/* Each of `others` matches one member at most, as bags need. */
static mc_datum filter(mc_machine *m, mc_datum collection, mc_datum others, bool keep_matches)
{
    bool *taken = mc_machine_alloc(m, others.count);
    mc_datum kept = mc_new_collection(m, collection.kind, collection.count);
    for (uint32_t i = 0; i < collection.count; i++) {
        const mc_datum member = collection.members->items[i];
        uint32_t at = 0;
        while (at < others.count &&
               (mc_relate(m, MC_OP_IDENTICAL, member, others.members->items[at]) != MC_TRUE ||
                taken[at]))
            at++;
        if (at < others.count)
            taken[at] = true;
        if ((at < others.count) == keep_matches)
            kept = mc_append(m, kept, member);
    }
    return kept;
}

mc_datum mc_combine(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b)
{
    a = as_collection(m, a, b.kind);
    a.type = MC_NO_TYPE;
    if (op == MC_OP_ADD && !mc_is_collection(b))
        return include(m, a, b);
    b = as_collection(m, b, a.kind);
    /* A list that is combined with a set is an aggregate literal, which takes the kind of the other
     * operand. */
    if (b.kind == MC_DATUM_SET && (a.kind == MC_DATUM_LIST || op == MC_OP_MULTIPLY))
        a = mc_as_kind(m, a, MC_DATUM_SET, 1);
    if (op == MC_OP_ADD)
        return include_all(m, a, b);
    if (op != MC_OP_SUBTRACT && op != MC_OP_MULTIPLY)
        mc_machine_mismatch(m, "arithmetic", a);
    return filter(m, a, b, op == MC_OP_MULTIPLY);
}

static mc_datum substring(mc_machine *m, mc_datum string, int64_t first, int64_t last)
{
    mc_slice rest = mc_datum_text(string);
    mc_machine_take_steps(m, rest.length);
    if (first < 1 || last < first || (uint64_t)last > mc_utf8_length(rest))
        return MC_INDETERMINATE;
    const char *start = rest.data;
    for (int64_t at = 1; at <= last; at++) {
        start = at == first ? rest.data : start;
        mc_utf8_take(&rest);
    }
    return mc_text_datum(string.kind, (mc_slice){start, (size_t)(rest.data - start)});
}

mc_datum mc_index(mc_machine *m, mc_datum indexed, mc_datum first, const mc_datum *last)
{
    const mc_datum end = last ? *last : first;
    if (mc_is_indeterminate(indexed) || mc_is_indeterminate(first) || mc_is_indeterminate(end))
        return MC_INDETERMINATE;
    if (first.kind != MC_DATUM_INTEGER || end.kind != MC_DATUM_INTEGER)
        mc_machine_mismatch(m, "an index", first.kind == MC_DATUM_INTEGER ? end : first);
    if (indexed.kind == MC_DATUM_STRING || indexed.kind == MC_DATUM_BINARY)
        return substring(m, indexed, first.integer, end.integer);
    if (!mc_is_collection(indexed) || last)
        mc_machine_mismatch(m, "indexing", indexed);
    const uint64_t at = (uint64_t)first.integer - (uint64_t)indexed.members->first_index;
    return at < indexed.count ? indexed.members->items[at] : MC_INDETERMINATE;
}
