/* Taking a metric of the value in a slot, and comparing two of them. */
#ifndef MC_RUN_MEASURE_H
#define MC_RUN_MEASURE_H

#include "engine/graph/run/evaluator.h"

/* Any metric but MC_METRIC_SIZE, which needs a walk. Numbers come in the view's units. The scalar
 * may point into `scratch`. False, with the problem recorded, if it cannot be had. */
bool mc_measure(mc_scalar *scalar, mc_evaluator *evaluator, const mc_operand *operand,
                mc_text *scratch);

/* The truth of a TEST node whose operands measure `left` and `right`. */
mc_truth mc_judge_test(mc_evaluator *evaluator, const mc_node *node, const mc_scalar *left,
                       const mc_scalar *right);

static inline mc_truth mc_truth_of_miss(const mc_test *test, bool absent)
{
    if (test->selector)
        return MC_UNSELECTED;
    return absent ? MC_ABSENT : MC_WRONG;
}

#endif
