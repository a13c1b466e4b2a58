#include "engine/compare/roundtrip/facts.h"

#include "engine/base/cell_text.h"
#include "engine/base/slices.h"

#include <stdlib.h>

enum { VALUES_SHOWN = 4 };

/* Adjacent facts of a sorted list. */
typedef struct fact_range {
    mc_fact *items;
    size_t count;
} fact_range;

typedef struct fact_comparison {
    mc_carried *outcome, *moves;
    mc_carried *losses; /* kept apart, so that the reason names the changed values first */
    const mc_facts *before, *after;
    double tolerance;
} fact_comparison;

void mc_add_fact(mc_facts *facts, mc_fact fact)
{
    fact.first_value = facts->values.count;
    MC_PUSH_IN(facts->converter.reader->arena, &facts->all, fact);
}

void mc_add_fact_value(mc_facts *facts, mc_neutral_value value)
{
    MC_PUSH_IN(facts->converter.reader->arena, &facts->values, value);
    facts->all.items[facts->all.count - 1].value_count++;
}

void mc_add_model_value(mc_facts *facts, const mc_value *value, mc_instance unit)
{
    if (value->kind == MC_VALUE_LIST) {
        for (mc_items each = mc_items_of(facts->converter.reader, *value); mc_items_next(&each);)
            mc_add_model_value(facts, &each.item, unit);
        return;
    }
    const mc_neutral_value neutral = mc_to_neutral(&facts->converter, value, unit);
    if (neutral.kind != MC_NEUTRAL_TEXT || neutral.text.length)
        mc_add_fact_value(facts, neutral);
}

static int order_names(const mc_fact *a, const mc_fact *b)
{
    return mc_order_slices(a->name, b->name);
}

static int order_keys(const mc_fact *a, const mc_fact *b)
{
    const int order = order_names(a, b);
    return order ? order : mc_order_slices(a->set, b->set);
}

static int order_facts(const void *first, const void *second)
{
    const mc_fact *const a = first, *const b = second;
    int order = order_keys(a, b);
    order = order ? order : a->inherited - b->inherited;
    return order ? order : (a->first_value > b->first_value) - (a->first_value < b->first_value);
}

/* Sorts the facts, and drops those that have no value or that the occurrence overrides. */
static void keep_facts_in_force(mc_facts *facts)
{
    if (facts->all.count > 1)
        qsort(facts->all.items, facts->all.count, sizeof *facts->all.items, order_facts);
    size_t kept = 0;
    MC_EACH (fact, &facts->all) {
        const mc_fact *const last = kept ? &facts->all.items[kept - 1] : NULL;
        const bool is_overridden =
            fact->inherited && last && !last->inherited && order_keys(last, fact) == 0;
        if (fact->value_count && !is_overridden)
            facts->all.items[kept++] = *fact;
    }
    facts->all.count = kept;
}

/* Drops from `rest` what sorts before `wanted`, and then takes off what sorts equal to it. */
static fact_range take_equal(fact_range *rest, const mc_fact *wanted,
                             int (*order)(const mc_fact *, const mc_fact *))
{
    for (; rest->count && order(rest->items, wanted) < 0; rest->count--)
        rest->items++;
    fact_range equal = {rest->items, 0};
    for (; rest->count && order(rest->items, wanted) == 0; rest->count--, equal.count++)
        rest->items++;
    return equal;
}

static mc_carriage compare_fact(const fact_comparison *job, const mc_fact *before,
                                const mc_fact *after)
{
    mc_carriage worst = before->value_count == after->value_count ? MC_CARRIED : MC_CHANGED;
    for (size_t i = 0; i < before->value_count && worst != MC_CHANGED; i++) {
        const mc_carriage one =
            mc_compare_values(&job->before->values.items[before->first_value + i],
                              &job->after->values.items[after->first_value + i], job->tolerance);
        worst = one > worst ? one : worst;
    }
    return worst;
}

static mc_slice shown_set(const mc_fact *fact)
{
    return fact->written_set.length ? fact->written_set : fact->set;
}

static void add_key(mc_text *text, const mc_fact *fact)
{
    if (fact->set.length)
        mc_text_format(text, "%.*s.", MC_SLICE_ARGS(shown_set(fact)));
    mc_text_append(text, fact->name.data, fact->name.length);
}

static void add_values(mc_text *text, const mc_facts *facts, const mc_fact *fact)
{
    for (size_t i = 0; i < fact->value_count && i < VALUES_SHOWN; i++) {
        mc_text_add(text, i ? ", " : "");
        mc_text_add_neutral(text, &facts->values.items[fact->first_value + i]);
    }
    if (fact->value_count > VALUES_SHOWN)
        mc_text_format(text, ", … (%zu values)", fact->value_count);
}

/* `after` is NULL if the fact is lost. */
static void report(const fact_comparison *job, const mc_fact *before, const mc_fact *after)
{
    mc_text *const text = after ? mc_note_difference(job->outcome, compare_fact(job, before, after))
                                : mc_note_difference(job->losses, MC_LOST);
    if (!text)
        return;
    add_key(text, before);
    mc_text_add(text, after ? " is " : " is lost");
    if (after)
        add_values(text, job->after, after);
    mc_text_add(text, ", was ");
    add_values(text, job->before, before);
    if (after)
        mc_text_add(text, mc_composition_hint(job->before->values.items[before->first_value].text,
                                              job->after->values.items[after->first_value].text));
}

/* The search starts at `start` and goes round, so facts in an unchanged order are found at once. */
static mc_fact *find_equal(const fact_comparison *job, const mc_fact *fact, fact_range candidates,
                           size_t start, bool unclaimed_only)
{
    for (size_t i = 0; i < candidates.count; i++) {
        mc_fact *const candidate = &candidates.items[(start + i) % candidates.count];
        if (!(unclaimed_only && candidate->claimed) &&
            compare_fact(job, fact, candidate) == MC_CARRIED)
            return candidate;
    }
    return NULL;
}

/* Marks as claimed the facts on both sides that match within their own set. */
static void claim_equal_keys(const fact_comparison *job, fact_range before, fact_range after)
{
    while (before.count) {
        const fact_range wanted = take_equal(&before, before.items, order_keys);
        const fact_range offered = take_equal(&after, wanted.items, order_keys);
        size_t start = 0;
        MC_EACH (fact, &wanted) {
            mc_fact *const match = find_equal(job, fact, offered, start, false);
            if (match) {
                fact->claimed = match->claimed = true;
                start = (size_t)(match - offered.items) + 1;
            }
        }
    }
}

static bool has_moved(const fact_comparison *job, const mc_fact *fact, fact_range same_name)
{
    const mc_fact *const moved = fact->may_move ? find_equal(job, fact, same_name, 0, true) : NULL;
    mc_text *const text = moved && job->moves ? mc_note_difference(job->moves, MC_CHANGED) : NULL;
    if (text) {
        add_key(text, fact);
        mc_text_format(text, " is now in the set '%.*s'", MC_SLICE_ARGS(shown_set(moved)));
    }
    return moved != NULL;
}

/* Both ranges hold the facts of one name. */
static void compare_name(const fact_comparison *job, fact_range before, const fact_range after)
{
    claim_equal_keys(job, before, after);
    for (fact_range rest = after; before.count;) {
        const fact_range wanted = take_equal(&before, before.items, order_keys);
        fact_range offered = take_equal(&rest, wanted.items, order_keys);
        MC_EACH (fact, &wanted) {
            for (; offered.count && offered.items->claimed; offered.count--)
                offered.items++;
            if (fact->claimed || (!offered.count && has_moved(job, fact, after)))
                mc_note_carried(job->outcome);
            else
                report(job, fact, offered.count ? offered.items : NULL);
        }
    }
}

void mc_compare_facts(mc_carried *outcome, mc_carried *moves, mc_facts *before, mc_facts *after,
                      double tolerance)
{
    keep_facts_in_force(before);
    keep_facts_in_force(after);
    mc_carried losses = {.reason.arena = outcome->reason.arena};
    const fact_comparison job = {outcome, moves, &losses, before, after, tolerance};
    fact_range wanted = {before->all.items, before->all.count};
    fact_range offered = {after->all.items, after->all.count};
    while (wanted.count) {
        const fact_range same_name = take_equal(&wanted, wanted.items, order_names);
        compare_name(&job, same_name, take_equal(&offered, same_name.items, order_names));
    }
    mc_add_outcome(outcome, &losses);
}
