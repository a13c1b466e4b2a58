#include "engine/graph/reasons/diagnose.h"

#include "engine/graph/phrase.h"
#include "engine/graph/reasons/failed_test.h"
#include "engine/graph/run/evaluate.h"
#include "engine/graph/run/reach.h"
#include "engine/graph/run/transitive.h"
#include "engine/graph/run/walk.h"

#include <inttypes.h>

/* In a large collection, only this many members that fail equally are compared for a reason. */
enum { MEMBERS_COMPARED = 200 };

enum { CLAUSES_LISTED = 10 };

typedef struct diagnosis {
    mc_evaluator *evaluator;
    mc_arena *arena;
} diagnosis;

static const mc_miss no_miss = {.kind = MC_MISS_NOWHERE, .truth = MC_UNSELECTED};

static mc_miss diagnose(const diagnosis *work, const mc_node *node, mc_truth truth);

static mc_miss text_miss(const char *reason)
{
    return (mc_miss){.kind = MC_MISS_TEXT, .subject = reason};
}

/* Diagnoses the first child that fails like the AND. Selectors passed before it add to `progress`.
 */
static mc_miss diagnose_all(const diagnosis *work, const mc_node *node, mc_truth truth)
{
    unsigned selected = 0;
    for (size_t i = 0; i < node->child_count; i++) {
        const mc_node *child = node->children[i];
        const mc_truth child_truth = mc_evaluate(work->evaluator, child);
        if (child_truth == truth || child_truth == MC_UNSELECTED) {
            mc_miss miss = diagnose(work, child, child_truth);
            miss.progress += selected;
            return miss;
        }
        selected += child_truth == MC_HOLDS && child->selects && node->op == MC_OP_AND;
    }
    return no_miss;
}

static void add_once(mc_text *text, const char *separator, const char *part)
{
    if (part && !strstr(mc_text_string(text), part))
        mc_text_format(text, "%s%s", text->length ? separator : "", part);
}

typedef MC_VECTOR(mc_miss) clause_misses;

/* Members that one owner lacks are merged into one reason: "has no A or B". */
static void add_clause_miss(mc_arena *arena, clause_misses *misses, mc_miss miss)
{
    MC_EACH (known, misses) {
        if (miss.kind == MC_MISS_NO_MEMBER && known->message == miss.message &&
            mc_merge_misses(arena, known, &miss)) {
            known->needs_all = true;
            return;
        }
    }
    MC_PUSH_IN(arena, misses, miss);
}

static mc_miss diagnose_clauses(const diagnosis *work, const mc_node *node)
{
    clause_misses misses = {0};
    size_t failing = 0;
    for (size_t i = 0; i < node->child_count; i++) {
        const mc_truth truth = mc_evaluate(work->evaluator, node->children[i]);
        if (mc_is_false(truth) && failing++ < CLAUSES_LISTED)
            add_clause_miss(work->arena, &misses, diagnose(work, node->children[i], truth));
    }
    mc_text reasons = {.arena = work->arena};
    mc_text messages = {.arena = work->arena};
    MC_EACH (miss, &misses) {
        add_once(&reasons, "; ", mc_miss_reason(work->arena, miss));
        add_once(&messages, " ", miss->message);
    }
    if (failing > CLAUSES_LISTED)
        mc_text_format(&reasons, "; and %zu more", failing - CLAUSES_LISTED);
    return (mc_miss){.kind = MC_MISS_TEXT, .subject = reasons.data, .message = messages.data};
}

static mc_miss diagnose_any(const diagnosis *work, const mc_node *node)
{
    mc_miss nearest = no_miss;
    size_t holding = 0;
    for (size_t i = 0; i < node->child_count; i++) {
        const mc_truth truth = mc_evaluate(work->evaluator, node->children[i]);
        holding += truth == MC_HOLDS;
        if (mc_is_false(truth))
            nearest =
                mc_nearer_miss(work->arena, nearest, diagnose(work, node->children[i], truth));
    }
    if (holding)
        return text_miss(
            mc_arena_format(work->arena, "%zu alternatives hold that exclude each other", holding));
    return nearest;
}

static mc_miss diagnose_not(const diagnosis *work, const mc_node *node)
{
    if (node->children[0]->op == MC_OP_TEST)
        return mc_test_miss(work->evaluator, work->arena, node->children[0], true);
    mc_miss miss = text_miss(mc_arena_format(work->arena, "it must not be that %s",
                                             node->text ? node->text : "the rule holds"));
    miss.quotes_rule = true;
    return miss;
}

/* The nearest misses among a hop's members: those that its filter admitted, and those refused. */
typedef struct member_misses {
    mc_miss admitted, refused;
    size_t admitted_count, refused_count, compared;
} member_misses;

static void consider_member(const diagnosis *work, const mc_node *node, member_misses *misses)
{
    const mc_node *filter = node->hops[0].filter;
    const mc_truth admitted = mc_admits(work->evaluator, &node->hops[0]);
    const bool nothing_there = !mc_slot_is_bound(&work->evaluator->slots[node->hops[0].to]);
    if (mc_is_false(admitted) && nothing_there && !node->or_missing)
        return;
    if (mc_is_false(admitted) && !nothing_there) {
        if (misses->refused_count++ >= MEMBERS_COMPARED)
            return;
        mc_miss miss = diagnose(work, filter, admitted);
        miss.truth = MC_UNSELECTED;
        misses->refused = mc_nearer_miss(work->arena, misses->refused, miss);
        return;
    }
    misses->admitted_count++;
    const mc_truth truth = mc_evaluate(work->evaluator, node->children[0]);
    if (mc_is_false(truth) &&
        (truth > misses->admitted.truth ||
         (truth == misses->admitted.truth && misses->compared++ < MEMBERS_COMPARED)))
        misses->admitted =
            mc_nearer_miss(work->arena, misses->admitted, diagnose(work, node->children[0], truth));
}

static bool seeks_a_name(const mc_miss *miss)
{
    return miss->kind == MC_MISS_NO_MEMBER && !miss->within;
}

/* If the filter refused every member, "has no Pset_X" is preferred to "has no IfcPropertySet". */
static mc_miss diagnose_refusal(const diagnosis *work, const mc_node *node, const mc_miss *refused,
                                mc_slot *slot)
{
    if (!node->or_missing || seeks_a_name(refused))
        return *refused;
    mc_slot_clear(slot);
    const mc_truth truth = mc_evaluate(work->evaluator, node->children[0]);
    const mc_miss missing = diagnose(work, node->children[0], truth);
    return seeks_a_name(&missing) ? missing : *refused;
}

/* As mc_walk_open, but a chain of wholes is cut off after its nearest members. Walking all of it
 * for each of its members would be quadratic. */
static bool open_members(mc_walk *walk, mc_evaluator *evaluator, const mc_node *node)
{
    const mc_hop *hop = &node->hops[0];
    const mc_value *origin = &evaluator->slots[hop->from].value;
    if (!mc_is_transitive(node) || origin->kind != MC_VALUE_INSTANCE)
        return mc_walk_open(walk, evaluator, hop);
    *walk = (mc_walk){.evaluator = evaluator,
                      .slot = &evaluator->slots[hop->to],
                      .holder = origin->instance,
                      .step = hop->step,
                      .referrers =
                          mc_reach_nearest(evaluator, hop, origin->instance, MEMBERS_COMPARED)};
    return mc_walk_next(walk) || mc_walk_open(walk, evaluator, hop);
}

static mc_miss diagnose_some(const diagnosis *work, const mc_node *node, mc_truth truth)
{
    const mc_hop *hop = &node->hops[0];
    member_misses misses = {.admitted = no_miss, .refused = no_miss};
    mc_walk walk;
    if (!open_members(&walk, work->evaluator, node))
        return no_miss;
    do
        consider_member(work, node, &misses);
    while (mc_walk_next(&walk));
    if (mc_is_transitive(node) && truth == MC_WRONG && misses.admitted.truth != MC_WRONG)
        return text_miss(mc_arena_format(
            work->arena,
            "in %s, the nearest %d do not match, and one further away has a wrong value",
            hop->step->name, MEMBERS_COMPARED));
    mc_miss miss = misses.admitted_count ? misses.admitted
                                         : diagnose_refusal(work, node, &misses.refused, walk.slot);
    if (!hop->step || walk.holder == MC_NO_INSTANCE)
        return miss;
    if (miss.kind == MC_MISS_NOWHERE) {
        const mc_slot whole = {.holder = walk.holder, .step = walk.step};
        const char *label = mc_slot_label(work->evaluator, work->arena, &whole);
        return text_miss(
            mc_arena_format(work->arena, "%s %s", label, hop->many ? "is empty" : "has no value"));
    }
    if (miss.kind == MC_MISS_NO_MEMBER && !miss.owner && (hop->many || miss.within))
        miss.owner = mc_owner_label(work->evaluator, work->arena, walk.holder);
    return miss;
}

typedef struct each_misses {
    const diagnosis *work;
    const mc_node *node;
    mc_truth sought;
    uint64_t count;
    bool found;
    mc_miss miss;
} each_misses;

static bool consider_binding(void *context, mc_truth selected)
{
    each_misses *misses = context;
    const diagnosis *work = misses->work;
    const mc_node *node = misses->node;
    if (selected != MC_HOLDS)
        return true;
    misses->count++;
    const mc_truth truth = mc_evaluate(work->evaluator, node->children[1]);
    if (!mc_is_false(truth) || (truth == MC_WRONG) != (misses->sought == MC_WRONG))
        return true;
    misses->miss = diagnose(work, node->children[1], truth);
    misses->found = true;
    const mc_value *member =
        node->hop_count ? &work->evaluator->slots[node->hops[node->hop_count - 1].to].value : NULL;
    if (node->text && member && member->kind == MC_VALUE_INSTANCE) {
        const char *name =
            mc_phrase_instance(work->arena, work->evaluator->model, member->instance);
        misses->miss.subject = mc_arena_format(work->arena, "%s: %s", name,
                                               mc_miss_reason(work->arena, &misses->miss));
        misses->miss.kind = MC_MISS_TEXT;
    }
    return false;
}

static mc_miss diagnose_each(const diagnosis *work, const mc_node *node, mc_truth truth)
{
    each_misses misses = {.work = work, .node = node, .sought = truth};
    mc_visit_bindings(work->evaluator, node, consider_binding, &misses);
    if (misses.found)
        return misses.miss;
    return text_miss(mc_arena_format(work->arena, "found %" PRIu64 " %s, expected %s", misses.count,
                                     node->text,
                                     mc_phrase_bounds(work->arena, node->min, node->max)));
}

static mc_miss diagnose_by_op(const diagnosis *work, const mc_node *node, mc_truth truth)
{
    switch (node->op) {
    case MC_OP_TEST:
        return mc_test_miss(work->evaluator, work->arena, node, false);
    case MC_OP_AND:
        return node->children[0]->op == MC_OP_CLAUSE ? diagnose_clauses(work, node)
                                                     : diagnose_all(work, node, truth);
    case MC_OP_OR:
    case MC_OP_XOR:
        return diagnose_any(work, node);
    case MC_OP_TABLE:
        return node->all ? diagnose_all(work, node, truth) : diagnose_any(work, node);
    case MC_OP_NOT:
        return diagnose_not(work, node);
    case MC_OP_MESSAGE:
    case MC_OP_CLAUSE:
        return diagnose(work, node->children[0], truth);
    case MC_OP_REASON:
        return text_miss(node->text);
    case MC_OP_SOME:
        return diagnose_some(work, node, truth);
    case MC_OP_EACH:
        return diagnose_each(work, node, truth);
    default:
        return no_miss;
    }
}

static mc_miss diagnose(const diagnosis *work, const mc_node *node, mc_truth truth)
{
    mc_miss miss = diagnose_by_op(work, node, truth);
    miss.truth = truth;
    if (node->op == MC_OP_MESSAGE && !miss.message)
        miss.message = node->text;
    return miss;
}

mc_miss mc_diagnose(mc_evaluator *evaluator, mc_arena *arena, const mc_node *node)
{
    return diagnose(&(diagnosis){evaluator, arena}, node, mc_evaluate(evaluator, node));
}
