#include "engine/compare/roundtrip/sets.h"

#include "engine/base/slices.h"
#include "engine/compare/roundtrip/set_facts.h"

#include <stdlib.h>

/* Fewer facts than this are compared again rather than remembered. */
enum { LEAST_FACTS_REMEMBERED = 48 };

typedef struct held_set {
    mc_slice key;
    mc_instance instance;
    bool inherited;
} held_set;

typedef struct set_range {
    const held_set *items;
    size_t count;
} set_range;

typedef struct set_outcome {
    mc_carried values, moves;
    mc_read_fault fault; /* in the original */
} set_outcome;

struct mc_set_comparer {
    mc_object_pairs *pairs;
    double tolerance;
    mc_set_reader readings[MC_SIDES];
    MC_VECTOR(held_set) held[MC_SIDES];
    mc_instance_list sets;
    mc_text key;
    mc_map remembered;
    set_outcome latest;
};

mc_set_comparer *mc_set_comparer_new(mc_object_pairs *pairs, mc_facts facts[MC_SIDES],
                                     double tolerance)
{
    mc_set_comparer *const comparer = MC_NEW(pairs->arena, mc_set_comparer);
    *comparer = (mc_set_comparer){
        .pairs = pairs,
        .tolerance = tolerance,
        .readings = {{.facts = &facts[MC_ORIGINAL], .other = pairs->readers[MC_REEXPORT].schema},
                     {.facts = &facts[MC_REEXPORT], .other = pairs->readers[MC_ORIGINAL].schema}},
        .key = {.arena = pairs->arena},
        .latest = {.values.reason.arena = pairs->arena, .moves.reason.arena = pairs->arena},
    };
    return comparer;
}

static int order_keys(const held_set *a, const held_set *b)
{
    return mc_order_slices(a->key, b->key);
}

static int order_sets(const void *first, const void *second)
{
    const held_set *const a = first, *const b = second;
    int order = order_keys(a, b);
    order = order ? order : a->inherited - b->inherited;
    return order ? order : (a->instance > b->instance) - (a->instance < b->instance);
}

static set_range read_sets(mc_set_comparer *comparer, mc_side side, mc_instance object,
                           bool quantities)
{
    mc_reader *const reader = &comparer->pairs->readers[side];
    const mc_instance holders[] = {object, mc_type_object(reader, object)};
    comparer->held[side].count = 0;
    for (size_t i = 0; i < MC_COUNT(holders); i++) {
        mc_own_sets(&comparer->sets, reader, holders[i]);
        MC_EACH (set, &comparer->sets)
            if (mc_is_a(reader, *set, "IfcElementQuantity") == quantities)
                MC_PUSH_IN(reader->arena, &comparer->held[side],
                           (held_set){mc_set_key(reader, *set), *set, i > 0});
    }
    const set_range all = {comparer->held[side].items, comparer->held[side].count};
    if (all.count > 1)
        qsort(comparer->held[side].items, all.count, sizeof *all.items, order_sets);
    return all;
}

/* Drops from `rest` what sorts before `wanted`, and then takes off the sets of its name. */
static set_range take_named(set_range *rest, const held_set *wanted)
{
    for (; rest->count && order_keys(rest->items, wanted) < 0; rest->count--)
        rest->items++;
    set_range named = {rest->items, 0};
    for (; rest->count && order_keys(rest->items, wanted) == 0; rest->count--, named.count++)
        rest->items++;
    return named;
}

static mc_slice key_of(mc_set_comparer *comparer, const set_range sets[MC_SIDES])
{
    mc_text *const key = &comparer->key;
    mc_text_truncate(key, 0);
    for (mc_side side = 0; side < MC_SIDES; side++)
        MC_EACH (set, &sets[side]) {
            mc_text_append(key, &set->instance, sizeof set->instance);
            mc_text_add_char(key, (char)(side * 2 + set->inherited));
        }
    return (mc_slice){key->data, key->length};
}

static mc_carried copy_of(const mc_carried *outcome)
{
    mc_carried copy = *outcome;
    copy.reason = (mc_text){.arena = outcome->reason.arena};
    mc_text_add(&copy.reason, mc_text_string(&outcome->reason));
    return copy;
}

/* The outcome lasts until the next call. */
static const set_outcome *compare_ranges(mc_set_comparer *comparer, const set_range sets[MC_SIDES])
{
    mc_reader *const original = &comparer->pairs->readers[MC_ORIGINAL];
    const mc_slice key = key_of(comparer, sets);
    const set_outcome *const known = mc_map_get(&comparer->remembered, key);
    if (known) {
        mc_reader_note_fault(original, known->fault);
        return known;
    }
    const mc_read_fault earlier = mc_reader_take_fault(original);
    size_t count = 0;
    for (mc_side side = 0; side < MC_SIDES; side++) {
        mc_facts_clear(comparer->readings[side].facts);
        MC_EACH (set, &sets[side])
            mc_add_set_facts(&comparer->readings[side], set->instance, set->inherited);
        count += comparer->readings[side].facts->values.count;
    }
    set_outcome *const latest = &comparer->latest;
    mc_restart_outcome(&latest->values);
    mc_restart_outcome(&latest->moves);
    mc_compare_facts(&latest->values, &latest->moves, comparer->readings[MC_ORIGINAL].facts,
                     comparer->readings[MC_REEXPORT].facts, comparer->tolerance);
    latest->fault = mc_reader_take_fault(original);
    mc_reader_note_fault(original, earlier.field ? earlier : latest->fault);
    if (count >= LEAST_FACTS_REMEMBERED) {
        const set_outcome copy = {copy_of(&latest->values), copy_of(&latest->moves), latest->fault};
        void *const kept = mc_arena_copy(original->arena, &copy, sizeof copy);
        *mc_map_place(&comparer->remembered, original->arena, key) = kept;
    }
    return latest;
}

void mc_compare_sets(mc_carried *outcome, mc_carried *moves, mc_set_comparer *comparer,
                     const mc_instance objects[MC_SIDES], bool quantities)
{
    const set_range before = read_sets(comparer, MC_ORIGINAL, objects[MC_ORIGINAL], quantities);
    if (!before.count)
        return;
    const set_range after = read_sets(comparer, MC_REEXPORT, objects[MC_REEXPORT], quantities);
    for (set_range wanted = before, offered = after; wanted.count;) {
        const set_range named = take_named(&wanted, wanted.items);
        const set_outcome *const found =
            compare_ranges(comparer, (set_range[]){named, take_named(&offered, named.items)});
        if (found->values.differences) {
            const set_outcome *const whole = compare_ranges(comparer, (set_range[]){before, after});
            mc_add_outcome(outcome, &whole->values);
            mc_add_outcome(moves, &whole->moves);
            return;
        }
        mc_add_outcome(outcome, &found->values);
    }
}
