#include "engine/graph/reasons/trace.h"

#include "engine/graph/phrase.h"
#include "engine/graph/reasons/diagnose.h"
#include "engine/graph/run/evaluate.h"
#include "engine/graph/run/walk.h"

/* Beyond MEMBERS_SHOWN, only the members that decide the answer are shown. */
enum { MEMBERS_SHOWN = 12, MOST_LINES = 3000 };

typedef struct tracer {
    mc_evaluator *evaluator;
    mc_arena *arena;
    const mc_compiled_concept *concept;
    size_t nodes_shown;
} tracer;

static void trace(tracer *self, mc_outline *parent, const mc_node *node);

static const char *word_for(mc_truth truth)
{
    if (mc_is_false(truth))
        return "false";
    return truth == MC_HOLDS ? "true" : "undecided";
}

static const char *bound_value(tracer *self, const mc_slot *slot)
{
    const mvdcert_model *model = self->evaluator->model;
    if (slot->value.kind == MC_VALUE_INSTANCE)
        return mc_phrase_instance(self->arena, model, slot->value.instance);
    mc_text scratch = {.arena = self->arena};
    const mc_scalar value = mc_scalar_of(model, &slot->value, &scratch);
    return mc_phrase_scalar(self->arena, &value);
}

static const char *name_of(const tracer *self, const mc_operand *operand)
{
    const mc_step *step = operand->metric == MC_METRIC_SIZE
                              ? operand->hop.step
                              : self->evaluator->slots[operand->slot].step;
    return step ? step->name : "SELF";
}

static const char *found_for(tracer *self, const mc_operand *operand)
{
    if (operand->metric == MC_METRIC_EXISTS || operand->metric == MC_METRIC_STATED ||
        operand->metric == MC_METRIC_UNIQUE)
        return bound_value(self, &self->evaluator->slots[operand->slot]);
    mc_scalar found;
    mc_text scratch = {.arena = self->arena};
    return mc_evaluate_operand(&found, self->evaluator, operand, &scratch)
               ? mc_phrase_scalar(self->arena, &found)
               : "unknown";
}

static void trace_test(tracer *self, mc_outline *parent, const mc_node *node, const char *truth)
{
    const mc_test *test = &node->test;
    const char *term = node->text ? node->text
                                  : mc_phrase_test(self->arena, test, name_of(self, &test->left),
                                                   name_of(self, &test->right));
    const bool two_values = test->right.metric != MC_METRIC_LITERAL;
    mc_outline_add(self->arena, parent, "%s: %s  (found %s%s%s)", truth, term,
                   found_for(self, &test->left), two_values ? " and " : "",
                   two_values ? found_for(self, &test->right) : "");
}

/* Hides nodes that the compiler added, and type alternatives that the member does not match. */
static bool is_irrelevant(tracer *self, const mc_node *node)
{
    if (node->op == MC_OP_TEST)
        return node->test.left.metric == MC_METRIC_BOUND;
    if (node->op == MC_OP_UNLESS)
        return mc_evaluate(self->evaluator, node) == MC_HOLDS;
    if (node->op == MC_OP_AND && node->children[0]->op == MC_OP_UNLESS)
        return mc_evaluate(self->evaluator, node->children[0]) == MC_UNSELECTED;
    if (node->op != MC_OP_SOME || node->hops[0].step)
        return false;
    mc_slot *slots = self->evaluator->slots;
    slots[node->hops[0].to] = slots[node->hops[0].from];
    return mc_is_false(mc_admits(self->evaluator, &node->hops[0]));
}

static void trace_group(tracer *self, mc_outline *parent, const mc_node *node, const char *truth,
                        const char *heading)
{
    mc_outline *const outer = parent;
    mc_nodes shown = {0};
    for (size_t i = 0; i < node->child_count; i++) {
        const mc_node *child = node->children[i];
        if (!is_irrelevant(self, child))
            MC_PUSH_IN(self->arena, &shown, child);
        /* As in evaluation, an AND stops at a selector that fails. */
        if (node->op == MC_OP_AND && mc_evaluate(self->evaluator, child) == MC_UNSELECTED)
            break;
    }
    if (shown.count == 0)
        MC_PUSH_IN(self->arena, &shown, node->children[0]);
    if (shown.count > 1 || node->op == MC_OP_NOT || node->op == MC_OP_UNLESS)
        parent = mc_outline_add(self->arena, parent, "%s: %s", truth, heading);
    MC_EACH (child, &shown)
        trace(self, parent, *child);
    if (parent != outer && parent->children.count == 0)
        outer->children.count--;
}

static void trace_table(tracer *self, mc_outline *parent, const mc_node *node, const char *truth)
{
    mc_outline *table = mc_outline_add(self->arena, parent, "%s: %s row of the table", truth,
                                       node->all ? "every" : "any");
    for (size_t i = 0; i < node->child_count; i++) {
        const size_t row = node->first_row + i;
        const char *text =
            self->concept && row < self->concept->rows.count ? self->concept->rows.items[row] : "";
        const char *row_truth = word_for(mc_evaluate(self->evaluator, node->children[i]));
        trace(self, mc_outline_add(self->arena, table, "%s: row %s", row_truth, text),
              node->children[i]);
    }
}

/* Returns false if the hop's filter rejects the member. */
static bool trace_member(tracer *self, mc_outline *parent, const mc_node *node, const char *label)
{
    const mc_hop *hop = &node->hops[0];
    const mc_slot *slot = &self->evaluator->slots[hop->to];
    const char *value = bound_value(self, slot);
    if (!mc_slot_is_bound(slot) || !mc_is_false(mc_admits(self->evaluator, hop))) {
        const bool test_shows_it = !hop->many && node->children[0]->op == MC_OP_TEST &&
                                   slot->value.kind != MC_VALUE_INSTANCE;
        const bool silent = test_shows_it || !hop->step || slot->holder == MC_NO_INSTANCE;
        trace(self, silent ? parent : mc_outline_add(self->arena, parent, "%s%s", label, value),
              node->children[0]);
        return true;
    }
    const mc_miss miss = mc_diagnose(self->evaluator, self->arena, hop->filter);
    const bool by_type = miss.kind == MC_MISS_NO_MEMBER && miss.within && !miss.owner;
    mc_outline_add(self->arena, parent, "%s%s is passed over: %s%s", label, value,
                   by_type ? "not " : "",
                   by_type ? miss.wanted.items[0] : mc_miss_reason(self->arena, &miss));
    return false;
}

static bool decides(tracer *self, const mc_node *node, mc_truth truth)
{
    return truth > MC_ABSENT && !mc_is_false(mc_admits(self->evaluator, &node->hops[0])) &&
           mc_evaluate(self->evaluator, node->children[0]) == truth;
}

static void trace_some(tracer *self, mc_outline *parent, const mc_node *node, mc_truth truth)
{
    const mc_hop *hop = &node->hops[0];
    mc_walk walk;
    if (!mc_walk_open(&walk, self->evaluator, hop)) {
        mc_outline_add(self->arena, parent, "undecided: %s is derived and not computed",
                       hop->step->name);
        return;
    }
    const char *label = hop->step ? mc_arena_format(self->arena, "%s = ", hop->step->name) : "";
    if (hop->many && hop->step && walk.holder != MC_NO_INSTANCE) {
        parent = mc_outline_add(self->arena, parent, "%s: some member of %s", word_for(truth),
                                hop->step->name);
        label = "";
    }
    size_t count = 0;
    size_t left_out = 0;
    bool any_admitted = false;
    bool decided = false;
    do {
        const bool deciding = !decided && decides(self, node, truth);
        decided |= deciding;
        if (count++ < MEMBERS_SHOWN || deciding)
            any_admitted |= trace_member(self, parent, node, label);
        else
            left_out++;
    } while (mc_walk_next(&walk));
    if (left_out)
        mc_outline_add(self->arena, parent, "and %zu more", left_out);
    mc_slot_clear(walk.slot);
    if (!any_admitted && !left_out && node->or_missing && (hop->many || truth == MC_HOLDS))
        trace(self, mc_outline_add(self->arena, parent, "so what lies below is missing"),
              node->children[0]);
}

typedef struct each_trace {
    tracer *self;
    mc_outline *parent;
    const mc_node *node;
    size_t count;
    bool failure_shown;
} each_trace;

static bool trace_binding(void *context, mc_truth selected)
{
    each_trace *each = context;
    tracer *self = each->self;
    const mc_node *node = each->node;
    const bool fails =
        selected != MC_HOLDS || mc_evaluate(self->evaluator, node->children[1]) != MC_HOLDS;
    if (each->count++ >= MEMBERS_SHOWN && (!fails || each->failure_shown))
        return true;
    each->failure_shown |= fails;
    const uint8_t slot = node->hop_count ? node->hops[node->hop_count - 1].to : 0;
    mc_outline *member = mc_outline_add(self->arena, each->parent, "%s",
                                        bound_value(self, &self->evaluator->slots[slot]));
    if (node->children[0]->op != MC_OP_TRUE)
        trace(self, mc_outline_add(self->arena, member, "applicable because"), node->children[0]);
    trace(self, member, node->children[1]);
    return true;
}

static void trace_each(tracer *self, mc_outline *parent, const mc_node *node, const char *truth)
{
    const mc_step *step = node->hop_count ? node->hops[0].step : NULL;
    const char *members = step ? step->name : "these";
    if (node->text)
        members = mc_arena_format(self->arena, "the %s", node->text);
    each_trace each = {self, mc_outline_add(self->arena, parent, "%s: each of %s", truth, members),
                       node, 0, false};
    mc_visit_bindings(self->evaluator, node, trace_binding, &each);
    /* An EACH node without a name for its members has no count to show. */
    if (!node->text) {
        parent->children.count -= each.count == 0;
        return;
    }
    const bool bounded = node->min || node->max != UINT64_MAX;
    mc_outline_add(self->arena, each.parent, "%zu in all%s%s", each.count,
                   bounded ? ", expected " : "",
                   bounded ? mc_phrase_bounds(self->arena, node->min, node->max) : "");
}

static void trace(tracer *self, mc_outline *parent, const mc_node *node)
{
    if (self->nodes_shown++ > MOST_LINES) {
        if (parent->children.count == 0)
            mc_outline_add(self->arena, parent, "...");
        return;
    }
    const mc_truth truth = mc_evaluate(self->evaluator, node);
    const char *word = word_for(truth);
    if (node->op == MC_OP_TEST)
        trace_test(self, parent, node, word);
    else if (node->op == MC_OP_SOME)
        trace_some(self, parent, node, truth);
    else if (node->op == MC_OP_EACH)
        trace_each(self, parent, node, word);
    else if (node->op == MC_OP_TABLE)
        trace_table(self, parent, node, word);
    else if (node->op == MC_OP_CLAUSE && node->text)
        trace(self, mc_outline_add(self->arena, parent, "%s: %s", word, node->text),
              node->children[0]);
    else if (node->child_count)
        trace_group(self, parent, node, word, mc_op_name(node->op));
    else if (node->op != MC_OP_TRUE)
        mc_outline_add(self->arena, parent, "%s: %s", word,
                       truth == MC_UNDECIDED ? node->text : "nothing lies deeper");
}

void mc_trace(mc_outline *parent, mc_evaluator *evaluator, const mc_compiled_concept *concept,
              const mc_node *node)
{
    trace(&(tracer){evaluator, evaluator->arena, concept, 0}, parent, node);
}
