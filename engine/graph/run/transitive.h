/* Evaluates "some instance that a repeated route reaches meets a condition" in linear time.
 *
 * Take "is part of a building" on a chain A -> B -> C -> ... Walking the chain for each member
 * would be quadratic. Instead each whole gets one cached answer: the best that the condition gives
 * for it or for anything that it reaches. A then needs only the answer of B. */
#ifndef MC_RUN_TRANSITIVE_H
#define MC_RUN_TRANSITIVE_H

#include "engine/graph/route.h"
#include "engine/graph/run/evaluator.h"

/* Whether a SOME node follows a repeated route, and its child reads only what that reaches. The
 * child must not contain another such node. */
static inline bool mc_is_transitive(const mc_node *some)
{
    const mc_hop *hop = &some->hops[0];
    return hop->many && hop->step && hop->step->route &&
           hop->step->route->kind == MC_ROUTE_ONE_OR_MORE && !hop->filter &&
           some->children[0]->only_slot == (int8_t)hop->to;
}

typedef mc_truth mc_node_evaluation(mc_evaluator *evaluator, const mc_node *node);

/* The truth of such a node, with `evaluate` called for its child. Returns MC_UNDECIDED if the route
 * reaches nothing or the child is undecided; the caller must then walk the route itself. */
mc_truth mc_evaluate_transitive(mc_evaluator *evaluator, const mc_node *some,
                                mc_node_evaluation *evaluate);

#endif
