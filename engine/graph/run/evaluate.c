#include "engine/graph/run/evaluate.h"

#include "engine/base/hints.h"
#include "engine/graph/run/census.h"
#include "engine/graph/run/glance.h"
#include "engine/graph/run/measure.h"
#include "engine/graph/run/walk.h"

static mc_truth either(mc_truth a, mc_truth b)
{
    return a > b ? a : b;
}

/* Of two failures, an unselected member is not looked at further, and wrong outweighs absent. */
static mc_truth both(mc_truth a, mc_truth b)
{
    if (mc_is_false(a) && mc_is_false(b) && a != MC_UNSELECTED && b != MC_UNSELECTED)
        return either(a, b);
    return a < b ? a : b;
}

static mc_truth unless_doubtful(mc_truth truth, bool doubtful)
{
    return doubtful && truth == MC_HOLDS ? MC_UNDECIDED : truth;
}

mc_truth mc_admits(mc_evaluator *evaluator, const mc_hop *hop)
{
    return hop->filter ? mc_evaluate(evaluator, hop->filter) : MC_HOLDS;
}

static bool count_members(size_t *count, mc_evaluator *evaluator, const mc_hop *hop)
{
    mc_walk walk;
    if (!mc_walk_open(&walk, evaluator, hop))
        return false;
    *count = hop->filter ? 0 : mc_walk_size(&walk);
    while (hop->filter && mc_walk_next(&walk)) {
        const mc_truth admitted = mc_admits(evaluator, hop);
        if (admitted == MC_UNDECIDED)
            return false;
        *count += admitted == MC_HOLDS && mc_slot_is_bound(walk.slot);
    }
    return mc_spend(evaluator, *count);
}

bool mc_evaluate_operand(mc_scalar *scalar, mc_evaluator *evaluator, const mc_operand *operand,
                         mc_text *scratch)
{
    if (operand->metric != MC_METRIC_SIZE)
        return mc_measure(scalar, evaluator, operand, scratch);
    size_t count;
    if (!count_members(&count, evaluator, &operand->hop))
        return false;
    *scalar = mc_scalar_integer((int64_t)count);
    return true;
}

static mc_truth evaluate_test(mc_evaluator *evaluator, const mc_node *node)
{
    const mc_test *test = &node->test;
    mc_scalar left;
    mc_scalar right;
    /* Sizes and censuses overwrite the scratch texts and keep nothing there, so they go first. */
    const bool right_first =
        test->right.metric == MC_METRIC_SIZE || test->right.metric == MC_METRIC_UNIQUE;
    if (right_first && !mc_evaluate_operand(&right, evaluator, &test->right, NULL))
        return MC_UNDECIDED;
    if (!mc_evaluate_operand(&left, evaluator, &test->left, &evaluator->scratch[0]))
        return MC_UNDECIDED;
    if (test->right.metric == MC_METRIC_LITERAL)
        return mc_judge_test(evaluator, node, &left, test->right.literal);
    if (!right_first && !mc_measure(&right, evaluator, &test->right, &evaluator->scratch[1]))
        return MC_UNDECIDED;
    return mc_judge_test(evaluator, node, &left, &right);
}

static mc_truth evaluate_and(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth = MC_HOLDS;
    for (size_t i = 0; i < node->child_count; i++) {
        const mc_node *child = node->children[i];
        const bool settled = truth == MC_UNSELECTED || (truth == MC_WRONG && !child->selects) ||
                             (truth != MC_HOLDS && child->collects);
        if (settled)
            break;
        truth = both(truth, mc_evaluate(evaluator, child));
    }
    return truth;
}

static mc_truth evaluate_or(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth = MC_UNSELECTED;
    for (size_t i = 0; i < node->child_count && truth != MC_HOLDS; i++)
        truth = either(truth, mc_evaluate(evaluator, node->children[i]));
    return truth;
}

static mc_truth evaluate_xor(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth miss = MC_ABSENT;
    size_t holding = 0;
    for (size_t i = 0; i < node->child_count; i++) {
        const mc_truth truth = mc_evaluate(evaluator, node->children[i]);
        if (truth == MC_UNDECIDED)
            return truth;
        holding += truth == MC_HOLDS;
        if (truth >= MC_WRONG)
            miss = MC_WRONG;
    }
    return holding % 2 ? MC_HOLDS : miss;
}

static mc_truth evaluate_not(mc_evaluator *evaluator, const mc_node *node)
{
    const mc_truth truth = mc_evaluate(evaluator, node->children[0]);
    if (truth == MC_UNDECIDED)
        return truth;
    if (truth != MC_HOLDS)
        return MC_HOLDS;
    return node->op == MC_OP_UNLESS ? MC_UNSELECTED : MC_WRONG;
}

enum { ROWS_AT_ONCE = 16 };

static void evaluate_rows(mc_evaluator *evaluator, const mc_node *const *rows, size_t count,
                          mc_truth *truths);

/* Tries the bound member on each node that does not hold yet. True once all do. */
MC_INLINE bool try_member(mc_evaluator *evaluator, const mc_node *const *nodes, size_t count,
                          mc_truth *truths, bool doubtful)
{
    const mc_node *bodies[ROWS_AT_ONCE];
    mc_truth answers[ROWS_AT_ONCE];
    size_t open = 0;
    for (size_t i = 0; i < count; i++)
        if (truths[i] != MC_HOLDS)
            bodies[open++] = nodes[i]->children[0];
    if (count == 1)
        answers[0] = mc_evaluate(evaluator, nodes[0]->children[0]);
    else
        evaluate_rows(evaluator, bodies, open, answers);
    bool all_hold = true;
    for (size_t i = 0, next = 0; i < count; i++) {
        if (truths[i] != MC_HOLDS)
            truths[i] = either(truths[i], unless_doubtful(answers[next++], doubtful));
        all_hold &= truths[i] == MC_HOLDS;
    }
    return all_hold;
}

/* SOME nodes that have the same hop, in one walk. */
MC_INLINE void evaluate_some(mc_evaluator *evaluator, const mc_node *const *nodes, size_t count,
                             mc_truth *truths)
{
    const mc_hop *hop = &nodes[0]->hops[0];
    mc_walk walk;
    const bool opened = mc_walk_open(&walk, evaluator, hop);
    for (size_t i = 0; i < count; i++)
        truths[i] = hop->many ? MC_ABSENT : MC_UNSELECTED;
    mc_truth admitted_any = MC_UNSELECTED;
    for (bool all_hold = false; opened && !all_hold && !evaluator->halted && mc_walk_next(&walk);) {
        const mc_truth admitted = mc_admits(evaluator, hop);
        admitted_any = either(admitted_any, admitted);
        if (!mc_is_false(admitted))
            all_hold = try_member(evaluator, nodes, count, truths, admitted == MC_UNDECIDED);
    }
    if (opened && nodes[0]->or_missing && admitted_any != MC_HOLDS) {
        mc_slot_clear(walk.slot);
        try_member(evaluator, nodes, count, truths, admitted_any == MC_UNDECIDED);
    }
    for (size_t i = 0; i < count && (!opened || evaluator->halted); i++)
        truths[i] = MC_UNDECIDED;
}

/* A collection of another instance is left to each row, whose answer for it is remembered. */
static bool can_walk_together(const mc_node *const *rows, size_t count)
{
    if (count < 2 || rows[0]->op != MC_OP_SOME ||
        (rows[0]->hops[0].many && rows[0]->memo_slot >= 0))
        return false;
    for (size_t i = 1; i < count; i++)
        if (!mc_same_walk(rows[0], rows[i]))
            return false;
    return true;
}

/* The rows of a table mostly differ only at the end of a long path. */
static void evaluate_rows(mc_evaluator *evaluator, const mc_node *const *rows, size_t count,
                          mc_truth *truths)
{
    if (can_walk_together(rows, count)) {
        evaluate_some(evaluator, rows, count, truths);
        return;
    }
    for (size_t i = 0; i < count; i++)
        truths[i] = mc_evaluate(evaluator, rows[i]);
}

static mc_truth evaluate_table(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth = node->all ? MC_HOLDS : MC_ABSENT;
    mc_truth rows[ROWS_AT_ONCE];
    for (size_t i = 0; i < node->child_count; i++) {
        const size_t left = node->child_count - i;
        if (i % ROWS_AT_ONCE == 0)
            evaluate_rows(evaluator, node->children + i, left < ROWS_AT_ONCE ? left : ROWS_AT_ONCE,
                          rows);
        const mc_truth row = either(MC_ABSENT, rows[i % ROWS_AT_ONCE]);
        if (row == MC_HOLDS && evaluator->row_matches)
            evaluator->row_matches[node->first_row + i]++;
        truth = node->all ? both(truth, row) : either(truth, row);
    }
    return truth;
}

static mc_truth evaluate_one_walk(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth;
    evaluate_some(evaluator, &node, 1, &truth);
    return truth;
}

typedef struct binding_search {
    mc_evaluator *evaluator;
    const mc_node *each;
    mc_binding_visitor *visit;
    void *context;
} binding_search;

static bool search_from(const binding_search *search, size_t depth, mc_truth selected)
{
    mc_evaluator *evaluator = search->evaluator;
    if (depth == search->each->hop_count) {
        selected = both(selected, mc_evaluate(evaluator, search->each->children[0]));
        return mc_is_false(selected) || search->visit(search->context, selected);
    }
    const mc_hop *hop = &search->each->hops[depth];
    mc_walk walk;
    if (!mc_walk_open(&walk, evaluator, hop)) {
        for (size_t i = depth; i < search->each->hop_count; i++)
            mc_slot_clear(&evaluator->slots[search->each->hops[i].to]);
        return search->visit(search->context, MC_UNDECIDED);
    }
    while (!evaluator->halted && mc_walk_next(&walk)) {
        if (!mc_slot_is_bound(walk.slot))
            continue;
        const mc_truth admitted = both(selected, mc_admits(evaluator, hop));
        if (!mc_is_false(admitted) && !search_from(search, depth + 1, admitted))
            return false;
    }
    return true;
}

void mc_visit_bindings(mc_evaluator *evaluator, const mc_node *each, mc_binding_visitor *visit,
                       void *context)
{
    search_from(&(binding_search){evaluator, each, visit, context}, 0, MC_HOLDS);
}

typedef struct each_tally {
    mc_evaluator *evaluator;
    const mc_node *body;
    uint64_t certain, possible;
    mc_truth truth;
} each_tally;

static bool tally_binding(void *context, mc_truth selected)
{
    each_tally *tally = context;
    tally->possible++;
    tally->certain += selected == MC_HOLDS;
    const mc_truth body =
        selected == MC_HOLDS ? mc_evaluate(tally->evaluator, tally->body) : MC_UNDECIDED;
    tally->truth = both(tally->truth, either(MC_ABSENT, body));
    return true;
}

static mc_truth evaluate_each(mc_evaluator *evaluator, const mc_node *node)
{
    each_tally tally = {.evaluator = evaluator, .body = node->children[1], .truth = MC_HOLDS};
    mc_visit_bindings(evaluator, node, tally_binding, &tally);
    if (evaluator->halted)
        return MC_UNDECIDED;
    if (tally.certain > node->max)
        return MC_WRONG;
    const bool too_few = tally.possible == tally.certain && tally.certain < node->min;
    return too_few ? both(tally.truth, MC_ABSENT) : tally.truth;
}

/* Data that has come round to an instance met before holds nothing new. */
static mc_truth evaluate_horizon(mc_evaluator *evaluator, const mc_node *node)
{
    const uint8_t slot = node->test.left.slot;
    const mc_slot *reached = &evaluator->slots[slot];
    if (reached->value.kind != MC_VALUE_INSTANCE)
        return MC_UNSELECTED;
    for (uint8_t i = 0; i < slot; i++) {
        const mc_slot *earlier = &evaluator->slots[i];
        if (earlier->holder == reached->value.instance)
            return MC_UNSELECTED;
    }
    return mc_undecided(evaluator, node->text);
}

static mc_truth evaluate_afresh(mc_evaluator *evaluator, const mc_node *node)
{
    switch (node->op) {
    case MC_OP_TRUE:
        return MC_HOLDS;
    case MC_OP_TEST:
        return evaluate_test(evaluator, node);
    case MC_OP_AND:
        return evaluate_and(evaluator, node);
    case MC_OP_OR:
        return evaluate_or(evaluator, node);
    case MC_OP_XOR:
        return evaluate_xor(evaluator, node);
    case MC_OP_NOT:
    case MC_OP_UNLESS:
        return evaluate_not(evaluator, node);
    case MC_OP_TABLE:
        return evaluate_table(evaluator, node);
    case MC_OP_MESSAGE:
    case MC_OP_REASON:
        return mc_evaluate(evaluator, node->children[0]);
    case MC_OP_CLAUSE:
        return either(MC_ABSENT, mc_evaluate(evaluator, node->children[0]));
    case MC_OP_SOME:
        return evaluate_one_walk(evaluator, node);
    case MC_OP_EACH:
        return evaluate_each(evaluator, node);
    case MC_OP_COLLECT:
        mc_census_add(evaluator, &node->test.left);
        return MC_ABSENT;
    case MC_OP_HORIZON:
        return evaluate_horizon(evaluator, node);
    case MC_OP_BROKEN:
        break;
    }
    return mc_undecided(evaluator, node->text);
}

static mc_truth evaluate_remembering(mc_evaluator *evaluator, const mc_node *node)
{
    const uint64_t key = mc_memo_key(node, evaluator->slots[node->memo_slot].value.instance);
    const int known = mc_memo_recall(&evaluator->memo, node, key);
    if (known != MC_MEMO_NO_ANSWER)
        return (mc_truth)known;
    const uint64_t steps_before = evaluator->steps_left;
    const mc_truth truth = evaluate_afresh(evaluator, node);
    if (truth != MC_UNDECIDED && !evaluator->halted)
        mc_memo_keep(&evaluator->memo, node, key, (int)truth, steps_before - evaluator->steps_left);
    return truth;
}

mc_truth mc_evaluate(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth;
    if (!mc_spend(evaluator, 1))
        return MC_UNDECIDED;
    if (node->op == MC_OP_TEST && mc_glance_at_test(&truth, evaluator, &node->test))
        return truth;
    if (node->memo_slot >= 0 && evaluator->slots[node->memo_slot].value.kind == MC_VALUE_INSTANCE)
        return evaluate_remembering(evaluator, node);
    return evaluate_afresh(evaluator, node);
}
