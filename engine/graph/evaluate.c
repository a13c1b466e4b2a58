#include "engine/graph/evaluate.h"

#include "engine/graph/census.h"
#include "engine/graph/measure.h"
#include "engine/graph/walk.h"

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
    return true;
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

static mc_truth evaluate_table(mc_evaluator *evaluator, const mc_node *node)
{
    mc_truth truth = node->all ? MC_HOLDS : MC_ABSENT;
    for (size_t i = 0; i < node->child_count; i++) {
        const mc_truth row = either(MC_ABSENT, mc_evaluate(evaluator, node->children[i]));
        if (row == MC_HOLDS && evaluator->row_matches)
            evaluator->row_matches[node->first_row + i]++;
        truth = node->all ? both(truth, row) : either(truth, row);
    }
    return truth;
}

static mc_truth evaluate_some(mc_evaluator *evaluator, const mc_node *node)
{
    const mc_hop *hop = &node->hops[0];
    mc_walk walk;
    if (!mc_walk_open(&walk, evaluator, hop))
        return MC_UNDECIDED;
    mc_truth truth = hop->many ? MC_ABSENT : MC_UNSELECTED;
    mc_truth admitted_any = MC_UNSELECTED;
    while (truth != MC_HOLDS && !evaluator->halted && mc_walk_next(&walk)) {
        const mc_truth admitted = mc_admits(evaluator, hop);
        if (mc_is_false(admitted))
            continue;
        admitted_any = either(admitted_any, admitted);
        const mc_truth member = mc_evaluate(evaluator, node->children[0]);
        truth = either(truth, unless_doubtful(member, admitted == MC_UNDECIDED));
    }
    if (node->or_missing && admitted_any != MC_HOLDS) {
        mc_slot_clear(walk.slot);
        const mc_truth missing = mc_evaluate(evaluator, node->children[0]);
        truth = either(truth, unless_doubtful(missing, admitted_any == MC_UNDECIDED));
    }
    return evaluator->halted ? MC_UNDECIDED : truth;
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
        return evaluate_some(evaluator, node);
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

mc_truth mc_evaluate(mc_evaluator *evaluator, const mc_node *node)
{
    if (evaluator->steps_left == 0)
        return mc_halt(evaluator, "the search for bindings ran into the limit on a concept's work");
    evaluator->steps_left--;
    if (node->memo_slot < 0 || evaluator->slots[node->memo_slot].value.kind != MC_VALUE_INSTANCE)
        return evaluate_afresh(evaluator, node);
    const uint64_t key =
        ((uint64_t)node->index + 1) << 32 | evaluator->slots[node->memo_slot].value.instance;
    mc_memo_entry *entry =
        &evaluator->memo[key * 0x9E3779B97F4A7C15U >> (64 - evaluator->memo_bits)];
    if (entry->key == key)
        return entry->truth;
    const mc_truth truth = evaluate_afresh(evaluator, node);
    if (truth != MC_UNDECIDED && !evaluator->halted)
        *entry = (mc_memo_entry){key, truth};
    return truth;
}
