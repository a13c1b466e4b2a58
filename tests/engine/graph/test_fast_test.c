#include "engine/graph/nodes.h"
#include "engine/graph/run/fast_test.h"
#include "tests/support/models.h"

/* Every kind of value, as the members of one list. */
#define VALUES                                                                                     \
    "#1=IFCPROPERTYLISTVALUE('a',$,($,*,'','  ',' a','a','A','\\X\\61',1,0.,1.E999,.T.,.U.,.A.,"   \
    "\"0A\",(),IFCLABEL('a'),#1,#2,#3,#4,#9),$);"                                                  \
    "#2=IFCPROPERTYSINGLEVALUE('b',$,$,$);#3=IFCMATERIAL('c',$,$);#4=IFCX();"

static mc_arena arena;

static mc_nodes tests_of(mc_graph *graph)
{
    const mvdcert_schema *schema = graph->steps.schema;
    const mc_scalar a = mc_scalar_literal(schema, MC_SCALAR_STRING, mc_slice_of("a"));
    const mc_scalar property =
        mc_scalar_type(schema, mc_schema_find(schema, mc_slice_of("IfcProperty")));
    const struct {
        mc_metric metric;
        mc_scalar literal;
    } sides[] = {{MC_METRIC_EXISTS, mc_scalar_logical(true)},
                 {MC_METRIC_EXISTS, mc_scalar_logical(false)},
                 {MC_METRIC_BOUND, mc_scalar_logical(true)},
                 {MC_METRIC_BOUND, mc_scalar_logical(false)},
                 {MC_METRIC_VALUE, a},
                 {MC_METRIC_DATUM, a},
                 {MC_METRIC_TYPE, property}};
    mc_nodes tests = {0};
    for (size_t i = 0; i < 2 * MC_COUNT(sides); i++)
        for (mc_relation relation = MC_EQUAL; relation <= MC_AT_MOST; relation++) {
            const mc_test test = {.left = {.metric = sides[i / 2].metric, .slot = 1},
                                  .right.literal = mc_graph_literal(graph, sides[i / 2].literal),
                                  .comparison.relation = relation,
                                  .selector = i % 2};
            MC_PUSH_IN(&arena, &tests,
                       mc_graph_add(graph, (mc_node){.op = MC_OP_TEST, .test = test}));
        }
    return tests;
}

static mc_truth measured(mc_evaluator *evaluator, const mc_node *node)
{
    mc_scalar left;
    cr_assert(mc_measure(&left, evaluator, &node->test.left, &evaluator->scratch[0]));
    return mc_judge_test(evaluator, node, &left, node->test.right.literal);
}

Test(fast_test, gives_what_measuring_gives)
{
    const mvdcert_model *model = model_of("IFC4", VALUES);
    mvdcert_rules *rules = mc_rules_new(mvdcert_model_schema(model));
    const mc_nodes tests = tests_of(&rules->graph);
    mc_evaluator evaluator = {0};
    mc_evaluator_init(&evaluator, &arena, rules, model);
    const mc_value list = attribute_of(model, 1, "ListValues");
    mc_value *value = &evaluator.slots[1].value;
    unsigned kinds_seen = 0;
    for (mc_cursor members = mc_value_members(model, &list); mc_cursor_next(&members, value);)
        MC_EACH (node, &tests) {
            mc_truth truth;
            if (!mc_try_fast_test(&truth, &evaluator, *node))
                continue;
            kinds_seen |= 1U << (*node)->fast_test.kind;
            cr_expect_eq(truth, measured(&evaluator, *node), "test %u on %.*s", (*node)->index,
                         MC_SLICE_ARGS(value->text));
        }
    cr_expect_eq(__builtin_popcount(kinds_seen), MC_FAST_TEST_EQUALS);
    mc_evaluator_free(&evaluator);
    mvdcert_rules_free(rules);
}
