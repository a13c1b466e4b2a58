/* The evaluator gives the truth of a node for the values that are bound in the slots. With a wall
 * in slot 0, it runs "has a set A whose property P is above 3" like this:
 *
 *     SOME 1 in 0.IsDefinedBy, SOME 2 in 1.RelatingPropertyDefinition
 *       2 = set B     TEST Name = 'A' fails, and is a selector      UNSELECTED
 *       2 = set A     TEST Name = 'A' holds
 *         3 = Q       TEST Name = 'P' fails, and is a selector      UNSELECTED
 *         3 = P       TEST Name = 'P' holds, TEST 2.5 > 3 fails     WRONG
 *
 * SOME and OR take the maximum in the order UNSELECTED < ABSENT < WRONG < UNDECIDED < HOLDS, and a
 * loop over a collection starts from ABSENT. So this wall is WRONG, and without P it is ABSENT.
 *
 * UNDECIDED is the answer of a faulty rule or an exceeded limit. It stays UNDECIDED under NOT, and
 * disappears only where another operand decides the result, such as a true one under OR. */
#ifndef MC_RUN_EVALUATE_H
#define MC_RUN_EVALUATE_H

#include "engine/graph/run/evaluator.h"

mc_truth mc_evaluate(mc_evaluator *evaluator, const mc_node *node);

/* Whether what the hop has bound passes its filter. */
mc_truth mc_admits(mc_evaluator *evaluator, const mc_hop *hop);

/* Evaluates one side of a test. If that is impossible, records the problem and returns false. */
bool mc_evaluate_operand(mc_scalar *scalar, mc_evaluator *evaluator, const mc_operand *operand,
                         mc_text *scratch);

/* Calls `visit` with each binding of an EACH node's hops that its condition does not rule out,
 * until it returns false. `selected` is MC_HOLDS or MC_UNDECIDED. */
typedef bool mc_binding_visitor(void *context, mc_truth selected);
void mc_visit_bindings(mc_evaluator *evaluator, const mc_node *each, mc_binding_visitor *visit,
                       void *context);

#endif
