/* Whether an object's partner has its properties and quantities. Runs inside mc_arena_run.
 *
 * Many objects may share a large set, as the occurrences of a type do. So sets are first compared
 * name by name, and the outcome for large ones is remembered. Only if that finds a difference are
 * all sets of the object compared at once, which also finds the values that have moved. */
#ifndef MC_COMPARE_ROUNDTRIP_SETS_H
#define MC_COMPARE_ROUNDTRIP_SETS_H

#include "engine/compare/roundtrip/facts.h"
#include "engine/compare/roundtrip/pairs.h"

typedef struct mc_set_comparer mc_set_comparer;

/* `facts` is working memory, which others may use between calls. */
mc_set_comparer *mc_set_comparer_new(mc_object_pairs *pairs, mc_facts facts[MC_SIDES],
                                     double tolerance);

/* Compares either the quantities or the properties. `outcome` must be as it was started; values
 * that are now in a set of another name are added to `moves`. */
void mc_compare_sets(mc_carried *outcome, mc_carried *moves, mc_set_comparer *comparer,
                     const mc_instance objects[MC_SIDES], bool quantities);

#endif
