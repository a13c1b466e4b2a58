/* Fast paths for the three commonest tests: a value exists, an instance is of an entity, a string
 * equals a literal. Each gives the same answer as measure.h, without building a scalar. */
#ifndef MC_RUN_FAST_TEST_H
#define MC_RUN_FAST_TEST_H

#include "engine/base/shortcuts.h"
#include "engine/graph/run/measure.h"

/* True if the value certainly exists. A string that may be blank needs the full test. */
MC_INLINE bool mc_plainly_exists(const mc_value *value)
{
    if (value->kind == MC_VALUE_INSTANCE)
        return value->type != MC_NO_TYPE;
    if (value->kind == MC_VALUE_STRING)
        return !value->encoded && value->text.length && !mc_is_space(value->text.data[0]);
    return value->kind == MC_VALUE_ENUMERATION || value->kind == MC_VALUE_REAL ||
           value->kind == MC_VALUE_INTEGER;
}

/* False if the node has no fast test, or its value needs the full one. */
MC_INLINE bool mc_try_fast_test(mc_truth *truth, const mc_evaluator *evaluator, const mc_node *node)
{
    const mc_fast_test *fast_test = &node->fast_test;
    const mc_value *value = &evaluator->slots[fast_test->slot].value;
    const bool missing = value->kind == MC_VALUE_MISSING;
    bool holds = false;
    if (!MC_SHORTCUTS || fast_test->kind == MC_FAST_TEST_NONE)
        return false;
    if (missing)
        holds = fast_test->holds_if_missing;
    else if (fast_test->kind == MC_FAST_TEST_IS_A && value->kind == MC_VALUE_INSTANCE)
        holds = (mc_type_id)(value->type - fast_test->entity) <= fast_test->subtypes;
    else if (fast_test->kind == MC_FAST_TEST_EQUALS && value->kind == MC_VALUE_STRING &&
             !value->encoded)
        holds = mc_slice_equal(value->text, fast_test->text);
    else if (fast_test->kind == MC_FAST_TEST_BOUND ||
             (fast_test->kind == MC_FAST_TEST_EXISTS && mc_plainly_exists(value)))
        holds = !fast_test->holds_if_missing;
    else
        return false;
    *truth = holds ? MC_HOLDS : mc_truth_of_miss(&node->test, missing);
    return true;
}

#endif
