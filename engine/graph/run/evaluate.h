/* The truth of a node for what is bound in the evaluator's slots. Logic is three-valued: what is
 * undecided stays so under NOT, and gives way only to an answer that makes it irrelevant. */
#ifndef MC_RUN_EVALUATE_H
#define MC_RUN_EVALUATE_H

#include "engine/graph/run/evaluator.h"

mc_truth mc_evaluate(mc_evaluator *evaluator, const mc_node *node);

/* Whether what the hop has bound passes its filter. */
mc_truth mc_admits(mc_evaluator *evaluator, const mc_hop *hop);

/* One side of a test. False, with the problem recorded, if it cannot be had. */
bool mc_evaluate_operand(mc_scalar *scalar, mc_evaluator *evaluator, const mc_operand *operand,
                         mc_text *scratch);

/* Calls `visit` with each binding of an EACH node's hops that its condition does not rule out,
 * until it returns false. `selected` is MC_HOLDS or MC_UNDECIDED. */
typedef bool mc_binding_visitor(void *context, mc_truth selected);
void mc_visit_bindings(mc_evaluator *evaluator, const mc_node *each, mc_binding_visitor *visit,
                       void *context);

#endif
