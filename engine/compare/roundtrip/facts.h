/* Named values of an object, and whether its partner has them too. Properties, quantities, names,
 * materials and classifications are all compared in this form:
 *
 *     mc_facts_clear(facts);
 *     mc_add_fact(facts, (mc_fact){.set = set_name, .name = property_name});
 *     mc_add_fact_value(facts, value);
 *
 * Runs inside mc_arena_run of the reader's arena. */
#ifndef MC_COMPARE_ROUNDTRIP_FACTS_H
#define MC_COMPARE_ROUNDTRIP_FACTS_H

#include "engine/compare/roundtrip/values.h"

typedef struct mc_fact {
    mc_slice set, name;   /* the key; several facts may share one */
    mc_slice written_set; /* the set's name in the file; if empty, `set` is shown */
    bool inherited;       /* it is the type's, and counts unless the occurrence has the same key */
    bool may_move;        /* the partner may keep it in a set of another name */
    /* The rest is set by the functions below. */
    bool claimed; /* it matches a fact of the original that has the same key */
    size_t first_value, value_count;
} mc_fact;

typedef struct mc_facts {
    mc_value_converter converter;
    MC_VECTOR(mc_fact) all;
    MC_VECTOR(mc_neutral_value) values;
} mc_facts;

static inline void mc_facts_clear(mc_facts *facts)
{
    facts->all.count = facts->values.count = 0;
}

/* A fact that gets no value is not compared. */
void mc_add_fact(mc_facts *facts, mc_fact fact);

/* These two add to the last fact. A list adds its members, and blank text adds nothing. */
void mc_add_fact_value(mc_facts *facts, mc_neutral_value value);
void mc_add_model_value(mc_facts *facts, const mc_value *value, mc_instance unit);

/* Adds to `outcome` what became of each of the facts `before`. Those found in a set of another name
 * are carried, and are differences in `moves`, which may be NULL. Reorders both lists. */
void mc_compare_facts(mc_carried *outcome, mc_carried *moves, mc_facts *before, mc_facts *after,
                      double tolerance);

#endif
