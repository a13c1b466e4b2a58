#include "engine/graph/run/evaluate.h"

#include "engine/base/hints.h"
#include "engine/graph/run/census.h"
#include "engine/graph/run/fast_test.h"
#include "engine/graph/run/measure.h"
#include "engine/graph/run/transitive.h"
#include "engine/graph/run/walk.h"

static mc_truth either(mc_truth a, mc_truth b)
{
    return a > b ? a : b;
}

/* AND. Of two failures, UNSELECTED comes first, then WRONG, then ABSENT. */
static mc_truth both(mc_truth a, mc_truth b)
{
    if (mc_is_false(a) && mc_is_false(b) && a != MC_UNSELECTED && b != MC_UNSELECTED)
        return either(a, b);
    return a < b ? a : b;
}

static mc_truth unless_undecided(mc_truth truth, mc_truth admitted)
{
    return admitted == MC_UNDECIDED && truth == MC_HOLDS ? MC_UNDECIDED : truth;
}

static mc_truth evaluate_fully(mc_evaluator *evaluator, const mc_node *node);

/* Inline, so that a fast_test costs no call. */
MC_INLINE mc_truth evaluate(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth;
    if (!mc_spend(evaluator, 1))
        return MC_UNDECIDED;
    return mc_try_fast_test(&truth, evaluator, node) ? truth : evaluate_fully(evaluator, node);
}

MC_INLINE mc_truth admits(mc_evaluator *evaluator, const mc_hop *hop)
{
    return hop->filter ? evaluate(evaluator, hop->filter) : MC_HOLDS;
}

mc_truth mc_evaluate(mc_evaluator *evaluator, const mc_node *node)
{
    return evaluate(evaluator, node);
}

mc_truth mc_admits(mc_evaluator *evaluator, const mc_hop *hop)
{
    return admits(evaluator, hop);
}

static bool count_members(size_t *count, mc_evaluator *evaluator, const mc_hop *hop)
{
    if (!hop->filter)
        return mc_walk_size(count, evaluator, hop) && mc_spend(evaluator, *count);
    mc_walk walk;
    if (!mc_walk_open(&walk, evaluator, hop))
        return false;
    *count = 0;
    do {
        const mc_truth admitted = mc_admits(evaluator, hop);
        if (admitted == MC_UNDECIDED)
            return false;
        *count += admitted == MC_HOLDS && mc_slot_is_bound(walk.slot);
    } while (mc_walk_next(&walk));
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
    /* SIZE and UNIQUE overwrite both scratch texts, so they are measured before the left side. */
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
        truth = both(truth, evaluate(evaluator, child));
    }
    return truth;
}

static mc_truth evaluate_or(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth = MC_UNSELECTED;
    for (size_t i = 0; i < node->child_count && truth != MC_HOLDS; i++)
        truth = either(truth, evaluate(evaluator, node->children[i]));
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

static mc_truth evaluate_some(mc_evaluator *evaluator, const mc_node *node)
{
    const mc_hop *hop = &node->hops[0];
    const mc_node *body = node->children[0];
    if (mc_is_transitive(node)) {
        const mc_truth cached = mc_evaluate_transitive(evaluator, node, mc_evaluate);
        if (cached != MC_UNDECIDED)
            return cached;
    }
    mc_walk walk;
    if (!mc_walk_open(&walk, evaluator, hop))
        return MC_UNDECIDED;
    mc_truth truth = hop->many ? MC_ABSENT : MC_UNSELECTED, admitted_any = MC_UNSELECTED;
    do {
        const mc_truth admitted = admits(evaluator, hop);
        admitted_any = either(admitted_any, admitted);
        if (!mc_is_false(admitted))
            truth = either(truth, unless_undecided(evaluate(evaluator, body), admitted));
    } while (truth != MC_HOLDS && !evaluator->halted && mc_walk_next(&walk));
    if (node->or_missing && admitted_any != MC_HOLDS) {
        mc_slot_clear(walk.slot);
        truth = either(truth, unless_undecided(mc_evaluate(evaluator, body), admitted_any));
    }
    return evaluator->halted ? MC_UNDECIDED : truth;
}

enum { ROWS_AT_ONCE = 16 };

static void evaluate_rows(mc_evaluator *evaluator, const mc_node *const *rows, size_t count,
                          mc_truth *truths);

/* The rows that do not hold yet: the body of each, and where its truth is stored. */
typedef struct open_rows {
    const mc_node *bodies[ROWS_AT_ONCE];
    mc_truth *truths[ROWS_AT_ONCE];
    size_t count;
} open_rows;

/* Evaluates the undecided rows for the member that is bound, and removes the rows that hold. */
MC_INLINE void try_member(mc_evaluator *evaluator, open_rows *open, mc_truth admitted)
{
    mc_truth answers[ROWS_AT_ONCE];
    const size_t count = open->count;
    evaluate_rows(evaluator, open->bodies, count, answers);
    bool any_holds = false;
    for (size_t i = 0; i < count; i++) {
        *open->truths[i] = either(*open->truths[i], unless_undecided(answers[i], admitted));
        any_holds |= *open->truths[i] == MC_HOLDS;
    }
    if (!any_holds)
        return;
    open->count = 0;
    for (size_t i = 0; i < count; i++) {
        open->bodies[open->count] = open->bodies[i];
        open->truths[open->count] = open->truths[i];
        open->count += *open->truths[i] != MC_HOLDS;
    }
}

/* As evaluate_some, for nodes that have the same hop, in one walk. */
static void walk_together(mc_evaluator *evaluator, const mc_node *const *nodes, size_t count,
                          mc_truth *truths)
{
    const mc_hop *hop = &nodes[0]->hops[0];
    open_rows open;
    open.count = count;
    for (size_t i = 0; i < count; i++) {
        truths[i] = hop->many ? MC_ABSENT : MC_UNSELECTED;
        open.bodies[i] = nodes[i]->children[0];
        open.truths[i] = &truths[i];
    }
    mc_walk walk;
    const bool opened = mc_walk_open(&walk, evaluator, hop);
    mc_truth admitted_any = MC_UNSELECTED;
    for (bool bound = opened; bound;
         bound = open.count && !evaluator->halted && mc_walk_next(&walk)) {
        const mc_truth admitted = admits(evaluator, hop);
        admitted_any = either(admitted_any, admitted);
        if (!mc_is_false(admitted))
            try_member(evaluator, &open, admitted);
    }
    if (opened && nodes[0]->or_missing && admitted_any != MC_HOLDS) {
        mc_slot_clear(walk.slot);
        try_member(evaluator, &open, admitted_any);
    }
    for (size_t i = 0; i < count && (!opened || evaluator->halted); i++)
        truths[i] = MC_UNDECIDED;
}

/* Rows whose answers are memoized are evaluated one by one, so that the memo is used. */
static bool can_walk_together(const mc_evaluator *evaluator, const mc_node *const *rows,
                              size_t count)
{
    if (!MC_SHORTCUTS || count < 2 || rows[0]->op != MC_OP_SOME ||
        (rows[0]->hops[0].many && rows[0]->remembered) ||
        !mc_slot_is_bound(&evaluator->slots[rows[0]->hops[0].from]))
        return false;
    for (size_t i = 1; i < count; i++)
        if (!mc_same_walk(rows[0], rows[i]))
            return false;
    return true;
}

/* The rows of a table usually share a long path, which is then walked once for all of them. */
static void evaluate_rows(mc_evaluator *evaluator, const mc_node *const *rows, size_t count,
                          mc_truth *truths)
{
    if (can_walk_together(evaluator, rows, count)) {
        walk_together(evaluator, rows, count, truths);
        return;
    }
    for (size_t i = 0; i < count; i++)
        truths[i] = evaluate(evaluator, rows[i]);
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
    for (bool bound = true; bound && !evaluator->halted; bound = mc_walk_next(&walk)) {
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

/* If the data leads back to an instance that is already bound, deeper recursion would only repeat
 * what was tested, so the limit cuts nothing off. */
static mc_truth evaluate_recursion_limit(mc_evaluator *evaluator, const mc_node *node)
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

static mc_truth evaluate_true(mc_evaluator *evaluator, const mc_node *node)
{
    (void)evaluator, (void)node;
    return MC_HOLDS;
}

static mc_truth evaluate_broken(mc_evaluator *evaluator, const mc_node *node)
{
    return mc_undecided(evaluator, node->text);
}

static mc_truth evaluate_child(mc_evaluator *evaluator, const mc_node *node)
{
    return mc_evaluate(evaluator, node->children[0]);
}

static mc_truth evaluate_clause(mc_evaluator *evaluator, const mc_node *node)
{
    return either(MC_ABSENT, evaluate_child(evaluator, node));
}

static mc_truth evaluate_collect(mc_evaluator *evaluator, const mc_node *node)
{
    mc_census_add(evaluator, &node->test.left);
    return MC_ABSENT;
}

/* A switch would inline all these functions into one large stack frame for every recursion. */
static mc_truth (*const evaluations[])(mc_evaluator *, const mc_node *) = {
    [MC_OP_TRUE] = evaluate_true,       [MC_OP_BROKEN] = evaluate_broken,
    [MC_OP_TEST] = evaluate_test,       [MC_OP_AND] = evaluate_and,
    [MC_OP_OR] = evaluate_or,           [MC_OP_XOR] = evaluate_xor,
    [MC_OP_NOT] = evaluate_not,         [MC_OP_UNLESS] = evaluate_not,
    [MC_OP_TABLE] = evaluate_table,     [MC_OP_MESSAGE] = evaluate_child,
    [MC_OP_REASON] = evaluate_child,    [MC_OP_CLAUSE] = evaluate_clause,
    [MC_OP_SOME] = evaluate_some,       [MC_OP_EACH] = evaluate_each,
    [MC_OP_COLLECT] = evaluate_collect, [MC_OP_RECURSION_LIMIT] = evaluate_recursion_limit,
};

MC_APART static mc_truth evaluate_remembering(mc_evaluator *evaluator, const mc_node *node)
{
    const uint64_t key = mc_memo_key(node, evaluator->slots[node->only_slot].value.instance);
    const int known = mc_memo_recall(&evaluator->memo, node, key);
    if (known != MC_MEMO_NO_ANSWER)
        return (mc_truth)known;
    const uint64_t steps_before = evaluator->steps_left;
    const mc_truth truth = evaluations[node->op](evaluator, node);
    if (truth != MC_UNDECIDED && !evaluator->halted)
        mc_memo_keep(&evaluator->memo, node, key, (int)truth, steps_before - evaluator->steps_left);
    return truth;
}

MC_RARE static mc_truth evaluate_on_missing(mc_evaluator *evaluator, const mc_node *node)
{
    const mc_truth truth = evaluations[node->op](evaluator, node);
    if (truth != MC_UNDECIDED && !evaluator->halted)
        evaluator->memo.on_missing[node->index] = (uint8_t)(truth + 1);
    return truth;
}

static mc_truth evaluate_fully(mc_evaluator *evaluator, const mc_node *node)
{
    if (MC_SHORTCUTS && node->only_slot >= 0) {
        const mc_value_kind kind = evaluator->slots[node->only_slot].value.kind;
        if (kind == MC_VALUE_MISSING) {
            const uint8_t known = evaluator->memo.on_missing[node->index];
            return known ? (mc_truth)(known - 1) : evaluate_on_missing(evaluator, node);
        }
        if (node->remembered && kind == MC_VALUE_INSTANCE)
            return evaluate_remembering(evaluator, node);
    }
    return evaluations[node->op](evaluator, node);
}
