#include "engine/graph/nodes.h"

const mc_node *mc_node_true(mc_graph *graph)
{
    if (!graph->truth)
        graph->truth = mc_graph_add(graph, (mc_node){.op = MC_OP_TRUE});
    return graph->truth;
}

const mc_node *mc_node_broken(mc_graph *graph, const char *why)
{
    return mc_graph_add(graph, (mc_node){.op = MC_OP_BROKEN, .text = why});
}

static const mc_node *wrap(mc_graph *graph, mc_op op, const mc_node *child, const char *text)
{
    return mc_graph_add(graph,
                        (mc_node){.op = op, .children = &child, .child_count = 1, .text = text});
}

const mc_node *mc_node_not(mc_graph *graph, const mc_node *child, const char *text)
{
    return wrap(graph, MC_OP_NOT, child, text);
}

const mc_node *mc_node_unless(mc_graph *graph, const mc_node *child)
{
    return wrap(graph, MC_OP_UNLESS, child, NULL);
}

const mc_node *mc_node_message(mc_graph *graph, const mc_node *child, const char *message)
{
    return message ? wrap(graph, MC_OP_MESSAGE, child, message) : child;
}

const mc_node *mc_node_reason(mc_graph *graph, const mc_node *child, const char *reason)
{
    return wrap(graph, MC_OP_REASON, child, reason);
}

const mc_node *mc_node_clause(mc_graph *graph, const mc_node *child, const char *name)
{
    return wrap(graph, MC_OP_CLAUSE, child, name);
}

const mc_node *mc_node_some(mc_graph *graph, mc_hop hop, const mc_node *child, bool or_missing)
{
    if (hop.filter && hop.filter->op == MC_OP_TRUE)
        hop.filter = NULL;
    return mc_graph_add(graph, (mc_node){.op = MC_OP_SOME,
                                         .hops = &hop,
                                         .hop_count = 1,
                                         .children = &child,
                                         .child_count = 1,
                                         .or_missing = or_missing && hop.filter});
}

/* In an AND, selectors go first so that other members are left early, and collectors last so that
 * they see only what satisfies the rest. */
enum { SELECTORS, OTHERS, COLLECTORS, RANK_COUNT };

static int rank_of(mc_op op, const mc_node *child)
{
    if (op != MC_OP_AND)
        return OTHERS;
    if (child->collects)
        return COLLECTORS;
    return child->selects ? SELECTORS : OTHERS;
}

static bool contains(const mc_nodes *nodes, const mc_node *node)
{
    MC_EACH (known, nodes)
        if (*known == node)
            return true;
    return false;
}

/* Merges SOME alternatives with the same hop into one loop. A merged one becomes NULL. */
static const mc_node *const *merge_walks(mc_graph *graph, const mc_node *const *children,
                                         size_t count)
{
    const mc_node **merged = NULL;
    for (size_t i = 0; i < count; i++) {
        mc_nodes bodies = {0};
        for (size_t k = i + 1; children[i] && children[i]->op == MC_OP_SOME && k < count; k++) {
            if (!children[k] || !mc_same_walk(children[i], children[k]))
                continue;
            if (!merged)
                children = merged =
                    mc_arena_copy(graph->arena, (const void *)children, count * sizeof *children);
            if (bodies.count == 0)
                MC_PUSH_IN(graph->arena, &bodies, merged[i]->children[0]);
            MC_PUSH_IN(graph->arena, &bodies, merged[k]->children[0]);
            merged[k] = NULL;
        }
        if (bodies.count)
            merged[i] = mc_node_some(graph, merged[i]->hops[0],
                                     mc_node_join(graph, MC_OP_OR, bodies.items, bodies.count),
                                     merged[i]->or_missing);
    }
    return children;
}

const mc_node *mc_node_join(mc_graph *graph, mc_op op, const mc_node *const *children, size_t count)
{
    if (op == MC_OP_OR)
        children = merge_walks(graph, children, count);
    mc_nodes *kept = &graph->joining;
    kept->count = 0;
    for (int turn = 0; turn < RANK_COUNT; turn++) {
        for (size_t i = 0; i < count; i++) {
            const mc_node *child = children[i];
            if (!child || rank_of(op, child) != turn)
                continue;
            if (child->op == MC_OP_TRUE && op == MC_OP_OR)
                return child;
            if (child->op != MC_OP_TRUE && !contains(kept, child))
                MC_PUSH_IN(graph->arena, kept, child);
        }
    }
    if (kept->count <= 1)
        return kept->count ? kept->items[0] : mc_node_true(graph);
    return mc_graph_add(graph,
                        (mc_node){.op = op, .children = kept->items, .child_count = kept->count});
}

const mc_node *mc_node_and(mc_graph *graph, const mc_node *a, const mc_node *b)
{
    return mc_node_join(graph, MC_OP_AND, (const mc_node *[]){a, b}, 2);
}

const mc_node *mc_node_or(mc_graph *graph, const mc_node *a, const mc_node *b)
{
    return mc_node_join(graph, MC_OP_OR, (const mc_node *[]){a, b}, 2);
}

const mc_node *mc_node_flag(mc_graph *graph, mc_metric metric, uint8_t slot, bool wanted)
{
    const mc_test test = {.left = {.metric = metric, .slot = slot},
                          .right.literal = mc_graph_literal(graph, mc_scalar_logical(wanted))};
    return mc_graph_add(graph, (mc_node){.op = MC_OP_TEST, .test = test});
}

const mc_node *mc_node_is_a(mc_graph *graph, uint8_t slot, mc_type_id type)
{
    const mc_scalar wanted = mc_scalar_type(graph->steps.schema, type);
    const mc_test test = {.left = {.metric = MC_METRIC_TYPE, .slot = slot},
                          .right.literal = mc_graph_literal(graph, wanted),
                          .comparison.relation = MC_AT_LEAST,
                          .selector = true};
    return mc_graph_add(graph, (mc_node){.op = MC_OP_TEST, .test = test});
}
