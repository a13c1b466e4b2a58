/* Shorthands for adding the usual nodes to a graph. */
#ifndef MC_GRAPH_NODES_H
#define MC_GRAPH_NODES_H

#include "engine/graph/graph.h"

const mc_node *mc_node_true(mc_graph *graph);
const mc_node *mc_node_broken(mc_graph *graph, const char *why);
const mc_node *mc_node_not(mc_graph *graph, const mc_node *child, const char *text);
const mc_node *mc_node_some(mc_graph *graph, mc_hop hop, const mc_node *child, bool or_missing);

/* NOT that acts as a selector: where the child holds, the result is UNSELECTED, not WRONG. */
const mc_node *mc_node_unless(mc_graph *graph, const mc_node *child);

/* The child itself if `message` is NULL. */
const mc_node *mc_node_message(mc_graph *graph, const mc_node *child, const char *message);

/* The child, with a reason for its failure that is better than its nearest miss. */
const mc_node *mc_node_reason(mc_graph *graph, const mc_node *child, const char *reason);

/* The child as one of several demands under an AND, each of which gets its own reason. */
const mc_node *mc_node_clause(mc_graph *graph, const mc_node *child, const char *name);

/* AND or OR. NULL children are skipped. No children give TRUE, and one child gives itself. */
const mc_node *mc_node_join(mc_graph *graph, mc_op op, const mc_node *const *children,
                            size_t count);
const mc_node *mc_node_and(mc_graph *graph, const mc_node *a, const mc_node *b);
const mc_node *mc_node_or(mc_graph *graph, const mc_node *a, const mc_node *b);

/* Tests that a true-or-false metric of the slot equals `wanted`. */
const mc_node *mc_node_flag(mc_graph *graph, mc_metric metric, uint8_t slot, bool wanted);

/* The slot holds that type or a subtype. A selector. */
const mc_node *mc_node_is_a(mc_graph *graph, uint8_t slot, mc_type_id type);

#endif
