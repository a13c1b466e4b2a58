/* Shortcuts for the tests that nearly all steps of a run are: is it there, is it of this entity, is
 * it named so. Each gives what measure.h would, without building a scalar. */
#ifndef MC_RUN_GLANCE_H
#define MC_RUN_GLANCE_H

#include "engine/graph/run/measure.h"

static inline bool mc_glance_at_existence(mc_truth *truth, const mc_test *test,
                                          const mc_value *value)
{
    const bool there = value->kind != MC_VALUE_MISSING;
    const bool plainly_there = (value->kind == MC_VALUE_INSTANCE && value->type != MC_NO_TYPE) ||
                               (value->kind == MC_VALUE_STRING && !value->encoded &&
                                value->text.length && !mc_is_space(value->text.data[0]));
    const bool wanted = test->right.literal->text.data[0] == 'T';
    *truth = there == wanted ? MC_HOLDS : mc_truth_of_miss(test, !there);
    return test->comparison.relation == MC_EQUAL &&
           (!there || plainly_there || test->left.metric == MC_METRIC_BOUND);
}

/* False if the test needs more than a glance. */
static inline bool mc_glance_at_test(mc_truth *truth, const mc_evaluator *evaluator,
                                     const mc_test *test)
{
    const mc_scalar *literal = test->right.literal;
    const mc_value *value = &evaluator->slots[test->left.slot].value;
    const mc_metric metric = test->left.metric;
    const mvdcert_schema *schema = evaluator->rules->schema;
    if (!literal)
        return false;
    if (metric == MC_METRIC_EXISTS || metric == MC_METRIC_BOUND)
        return mc_glance_at_existence(truth, test, value);
    const bool of_value = metric == MC_METRIC_VALUE || metric == MC_METRIC_DATUM;
    bool holds;
    if (value->kind == MC_VALUE_MISSING && (of_value || metric == MC_METRIC_TYPE))
        holds = false;
    else if (value->kind == MC_VALUE_STRING && of_value && !value->encoded &&
             literal->kind == MC_SCALAR_STRING && test->comparison.relation == MC_EQUAL)
        holds = mc_slice_equal(value->text, literal->text);
    else if (value->kind == MC_VALUE_INSTANCE && metric == MC_METRIC_TYPE &&
             literal->kind == MC_SCALAR_TYPE && test->comparison.relation == MC_AT_LEAST &&
             !literal->types && mc_is_entity(schema, literal->type))
        holds = mc_is_subtype(schema, value->type, literal->type);
    else
        return false;
    *truth = holds ? MC_HOLDS : mc_truth_of_miss(test, value->kind == MC_VALUE_MISSING);
    return true;
}

#endif
