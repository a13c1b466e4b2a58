#include "engine/graph/graph.h"

static uint64_t slot_bit(uint8_t slot)
{
    return (uint64_t)1 << slot;
}

/* The slots read by a hop together with its body, which reads `inner`. */
static uint64_t reads_around(const mc_hop *hop, uint64_t inner)
{
    if (hop->filter)
        inner |= hop->filter->reads;
    return (inner & ~slot_bit(hop->to)) | slot_bit(hop->from);
}

static uint64_t operand_reads(const mc_operand *operand)
{
    if (operand->metric == MC_METRIC_LITERAL)
        return 0;
    return operand->metric == MC_METRIC_SIZE ? reads_around(&operand->hop, 0)
                                             : slot_bit(operand->slot);
}

static uint64_t node_reads(const mc_node *node)
{
    uint64_t reads = operand_reads(&node->test.left) | operand_reads(&node->test.right);
    for (size_t i = 0; i < node->child_count; i++)
        reads |= node->children[i]->reads;
    for (size_t i = node->hop_count; i-- > 0;)
        reads = reads_around(&node->hops[i], reads);
    if (node->op == MC_OP_RECURSION_LIMIT)
        reads |= slot_bit(node->test.left.slot) - 1;
    /* These have side effects for each instance judged, so they must not be memoized. */
    if (node->op == MC_OP_COLLECT || node->op == MC_OP_TABLE)
        reads |= slot_bit(0);
    return reads;
}

static bool is_worth_remembering(const mc_node *node)
{
    const bool walks = node->test.left.metric == MC_METRIC_SIZE ||
                       node->test.right.metric == MC_METRIC_SIZE ||
                       (node->hop_count && node->hops[0].step);
    return walks && node->only_slot >= 0;
}

static mc_fast_test fast_test_for(const mc_test *test, const mvdcert_schema *schema)
{
    const mc_scalar *literal = test->right.literal;
    const mc_metric metric = test->left.metric;
    const bool equal = literal && test->comparison.relation == MC_EQUAL;
    mc_fast_test fast_test = {.slot = test->left.slot};
    if (equal && (metric == MC_METRIC_EXISTS || metric == MC_METRIC_BOUND)) {
        fast_test.kind = metric == MC_METRIC_EXISTS ? MC_FAST_TEST_EXISTS : MC_FAST_TEST_BOUND;
        fast_test.holds_if_missing = literal->text.data[0] != 'T';
    } else if (equal && (metric == MC_METRIC_VALUE || metric == MC_METRIC_DATUM) &&
               literal->kind == MC_SCALAR_STRING) {
        fast_test.kind = MC_FAST_TEST_EQUALS;
        fast_test.text = literal->text;
    } else if (literal && metric == MC_METRIC_TYPE && literal->kind == MC_SCALAR_TYPE &&
               test->comparison.relation == MC_AT_LEAST && !literal->types &&
               mc_is_entity(schema, literal->type)) {
        fast_test.kind = MC_FAST_TEST_IS_A;
        fast_test.entity = literal->type;
        fast_test.subtypes = schema->entities[literal->type].last_subtype - literal->type;
    }
    return fast_test;
}

static void derive_facts(mc_node *node, const mvdcert_schema *schema)
{
    node->fast_test =
        node->op == MC_OP_TEST ? fast_test_for(&node->test, schema) : (mc_fast_test){0};
    node->reads = node_reads(node);
    const bool reads_one = node->reads > slot_bit(0) && __builtin_popcountll(node->reads) == 1;
    node->only_slot = (int8_t)(reads_one ? __builtin_ctzll(node->reads) : -1);
    node->remembered = is_worth_remembering(node);
    node->collects = node->op == MC_OP_COLLECT;
    node->selects = node->test.selector || node->op == MC_OP_UNLESS;
    const bool passes_selection_up = node->op == MC_OP_AND || node->op == MC_OP_OR ||
                                     node->op == MC_OP_MESSAGE || node->op == MC_OP_REASON ||
                                     (node->op == MC_OP_SOME && !node->hops[0].many);
    for (size_t i = 0; i < node->child_count; i++) {
        node->collects |= node->children[i]->collects;
        node->selects |= passes_selection_up && node->children[i]->selects;
    }
}

/* Keys are built field by field, because the padding of a struct holds anything. */
#define ADD_TO_KEY(key, field) mc_text_append(key, &(field), sizeof(field))

static void add_hop_to_key(mc_text *key, const mc_hop *hop)
{
    ADD_TO_KEY(key, hop->step);
    ADD_TO_KEY(key, hop->filter);
    ADD_TO_KEY(key, hop->from);
    ADD_TO_KEY(key, hop->to);
    ADD_TO_KEY(key, hop->many);
}

static void add_operand_to_key(mc_text *key, const mc_operand *operand)
{
    ADD_TO_KEY(key, operand->metric);
    ADD_TO_KEY(key, operand->slot);
    ADD_TO_KEY(key, operand->census);
    ADD_TO_KEY(key, operand->literal);
    if (operand->metric == MC_METRIC_SIZE)
        add_hop_to_key(key, &operand->hop);
}

static void add_test_to_key(mc_text *key, const mc_test *test)
{
    add_operand_to_key(key, &test->left);
    add_operand_to_key(key, &test->right);
    ADD_TO_KEY(key, test->comparison.relation);
    ADD_TO_KEY(key, test->comparison.absolute_tolerance);
    ADD_TO_KEY(key, test->comparison.relative_tolerance);
    ADD_TO_KEY(key, test->model_precision);
    ADD_TO_KEY(key, test->selector);
    ADD_TO_KEY(key, test->sought);
}

static mc_slice node_key(mc_graph *graph, const mc_node *node)
{
    mc_text *key = &graph->key;
    mc_text_truncate(key, 0);
    ADD_TO_KEY(key, node->op);
    ADD_TO_KEY(key, node->text);
    ADD_TO_KEY(key, node->all);
    ADD_TO_KEY(key, node->or_missing);
    ADD_TO_KEY(key, node->min);
    ADD_TO_KEY(key, node->max);
    ADD_TO_KEY(key, node->first_row);
    if (node->test.left.metric != MC_METRIC_LITERAL)
        add_test_to_key(key, &node->test);
    ADD_TO_KEY(key, node->hops);
    mc_text_append(key, (const void *)node->children, node->child_count * sizeof *node->children);
    return (mc_slice){key->data, key->length};
}

static const mc_hop *intern_hops(mc_graph *graph, const mc_hop *hops, size_t count)
{
    mc_text *key = &graph->key;
    mc_text_truncate(key, 0);
    for (size_t i = 0; i < count; i++)
        add_hop_to_key(key, &hops[i]);
    void **known = mc_map_place(&graph->hops, graph->arena, (mc_slice){key->data, key->length});
    if (!*known)
        *known = mc_arena_copy(graph->arena, hops, count * sizeof *hops);
    return *known;
}

const mc_node *mc_graph_add(mc_graph *graph, mc_node node)
{
    mc_arena *arena = graph->arena;
    node.text = mc_graph_text(graph, node.text);
    node.hops = node.hop_count ? intern_hops(graph, node.hops, node.hop_count) : NULL;
    void **known = mc_map_place(&graph->nodes, arena, node_key(graph, &node));
    if (!*known) {
        node.children = mc_arena_copy(arena, (const void *)node.children,
                                      node.child_count * sizeof *node.children);
        node.index = (uint32_t)graph->all_nodes.count;
        derive_facts(&node, graph->steps.schema);
        *known = mc_arena_copy(arena, &node, sizeof node);
        MC_PUSH_IN(arena, &graph->all_nodes, *known);
    }
    return *known;
}

const char *mc_graph_text(mc_graph *graph, const char *text)
{
    if (!text)
        return NULL;
    void **known = mc_map_place(&graph->texts, graph->arena, mc_slice_of(text));
    if (!*known)
        *known = mc_arena_string(graph->arena, text);
    return *known;
}

const mc_scalar *mc_graph_literal(mc_graph *graph, mc_scalar literal)
{
    mc_text *key = &graph->key;
    mc_text_truncate(key, 0);
    ADD_TO_KEY(key, literal.kind);
    ADD_TO_KEY(key, literal.is_number);
    ADD_TO_KEY(key, literal.number);
    ADD_TO_KEY(key, literal.type);
    ADD_TO_KEY(key, literal.pattern);
    const size_t set_size = literal.types ? mc_type_set_size(graph->steps.schema) : 0;
    mc_text_append(key, literal.types, set_size);
    mc_text_append(key, literal.text.data, literal.text.length);
    void **known = mc_map_place(&graph->literals, graph->arena, (mc_slice){key->data, key->length});
    if (!*known) {
        literal.text.data = mc_arena_copy(graph->arena, literal.text.data, literal.text.length);
        if (literal.types)
            literal.types = mc_arena_copy(graph->arena, literal.types, set_size);
        *known = mc_arena_copy(graph->arena, &literal, sizeof literal);
    }
    return *known;
}

const mc_pattern *mc_graph_pattern(mc_graph *graph, mc_slice expression, const char **fault)
{
    void **known = mc_map_place(&graph->patterns_by_text, graph->arena, expression);
    if (!*known) {
        MC_RESERVE_IN(graph->arena, &graph->patterns, 1);
        *known = mc_pattern_compile(graph->arena, expression, fault);
        if (*known)
            MC_PUSH_IN(graph->arena, &graph->patterns, *known);
    }
    return *known;
}

void mc_graph_init(mc_graph *graph, mc_arena *arena, const mvdcert_schema *schema)
{
    *graph = (mc_graph){
        .arena = arena, .steps = {.arena = arena, .schema = schema}, .key = {.arena = arena}};
}

void mc_graph_free(mc_graph *graph)
{
    MC_EACH (pattern, &graph->patterns)
        mc_pattern_free(*pattern);
}
