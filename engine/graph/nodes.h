/* Shorthands for adding the usual nodes to a graph. */
#ifndef MC_GRAPH_NODES_H
#define MC_GRAPH_NODES_H

#include "engine/graph/graph.h"

const mc_node *mc_node_true(mc_graph *graph);
const mc_node *mc_node_broken(mc_graph *graph, const char *why);
const mc_node *mc_node_not(mc_graph *graph, const mc_node *child, const char *text);
const mc_node *mc_node_some(mc_graph *graph, mc_hop hop, const mc_node *child, bool or_missing);

/* NOT as a condition for its neighbours in an AND: where the child holds, they are not meant. */
const mc_node *mc_node_unless(mc_graph *graph, const mc_node *child);

/* The child itself if `message` is NULL. */
const mc_node *mc_node_message(mc_graph *graph, const mc_node *child, const char *message);

/* The child, with a reason for its failure that is better than its nearest miss. */
const mc_node *mc_node_reason(mc_graph *graph, const mc_node *child, const char *reason);

/* The child as one of several demands that are joined by AND and told apart in reasons. */
const mc_node *mc_node_clause(mc_graph *graph, const mc_node *child, const char *name);

/* AND or OR. NULL children are left out; of none it makes TRUE, of one that one. */
const mc_node *mc_node_join(mc_graph *graph, mc_op op, const mc_node *const *children,
                            size_t count);
const mc_node *mc_node_and(mc_graph *graph, const mc_node *a, const mc_node *b);
const mc_node *mc_node_or(mc_graph *graph, const mc_node *a, const mc_node *b);

/* A true-or-false metric of a slot is as wanted. */
const mc_node *mc_node_flag(mc_graph *graph, mc_metric metric, uint8_t slot, bool wanted);

/* The slot holds that type or a subtype. A selector. */
const mc_node *mc_node_is_a(mc_graph *graph, uint8_t slot, mc_type_id type);

#endif
