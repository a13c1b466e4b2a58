/* The rule graph: conditions over numbered slots, with every name already resolved.
 *
 * Slot 0 holds the instance being judged. A hop binds one more slot to each member of an attribute
 * in turn. "Has a set S with a property P" is
 *
 *     SOME 1 in 0.IsDefinedBy
 *       SOME 2 in 1.RelatingPropertyDefinition
 *         AND  TEST 2.Name = 'S'
 *              SOME 3 in 2.HasProperties
 *                TEST 3.Name = 'P'              (each Name being one more hop)
 *
 * Equal nodes are one node, so concepts share them. A node that reads a single slot has one answer
 * per instance, which is how a property set shared by a thousand objects is tested once. */
#ifndef MC_GRAPH_GRAPH_H
#define MC_GRAPH_GRAPH_H

#include "engine/base/map.h"
#include "engine/graph/compare.h"
#include "engine/graph/step.h"

typedef struct mc_node mc_node;

/* Binds slot `to` to each member of `step` from slot `from`, or once to a missing value if there is
 * none. Without a step it copies the slot. Only what passes `filter` counts as bound. */
typedef struct mc_hop {
    const mc_step *step;
    const mc_node *filter;
    uint8_t from, to;
    bool many; /* the step reaches a collection, in which selectors pick a member */
} mc_hop;

typedef enum mc_metric {
    MC_METRIC_LITERAL,
    MC_METRIC_VALUE,
    MC_METRIC_TYPE,
    MC_METRIC_EXISTS,
    MC_METRIC_BOUND,  /* true unless missing: a blank string is bound but does not exist */
    MC_METRIC_SIZE,   /* of the hop's attribute; with a filter, the members that pass it */
    MC_METRIC_UNIQUE, /* among the values that a COLLECT node put into `census` */
    MC_METRIC_DATUM,  /* as VALUE, but items and logicals are strings: 'SHEAR', 'true' */
    MC_METRIC_LENGTH, /* the characters of a DATUM that is a string */
    MC_METRIC_STATED, /* false for a missing value, an empty string and the logical UNKNOWN */
} mc_metric;

typedef struct mc_operand {
    mc_metric metric;
    uint8_t slot;
    mc_hop hop;
    uint32_t census;
    const mc_scalar *literal;
} mc_operand;

typedef struct mc_test {
    mc_operand left, right;
    mc_comparison comparison;
    bool model_precision; /* lengths are equal within the precision of the model's context */
    bool selector;        /* failing it means "not this member", and so absent rather than wrong */
    const char *sought; /* what reasons call the member that a selector picks, or NULL; interned */
} mc_test;

typedef enum mc_op {
    MC_OP_TRUE,
    MC_OP_BROKEN, /* neither true nor false, for the reason in `text` */
    MC_OP_TEST,
    MC_OP_AND,
    MC_OP_OR,
    MC_OP_XOR,     /* an odd number of children hold */
    MC_OP_NOT,     /* `text` says what must not hold */
    MC_OP_UNLESS,  /* NOT whose failure is UNSELECTED */
    MC_OP_TABLE,   /* OR, or AND if `all`, that counts each child's matches from `first_row` on */
    MC_OP_MESSAGE, /* its child, with the author's `text` for a failure */
    MC_OP_REASON,  /* its child, with `text` in place of the nearest miss */
    MC_OP_CLAUSE,  /* its child, as a demand with a reason of its own; `text` may name it */
    MC_OP_SOME,    /* the child holds for a binding of the hop */
    MC_OP_EACH,    /* `min` to `max` bindings of the hops satisfy child 0; all those, child 1 */
    MC_OP_COLLECT, /* adds test.left to its census, and fails so that the search goes on */
    MC_OP_RECURSION_LIMIT, /* test.left is where a recursive template was cut off: undecided if it
                              is new */
} mc_op;

typedef enum mc_fast_test_kind {
    MC_FAST_TEST_NONE,
    MC_FAST_TEST_BOUND,
    MC_FAST_TEST_EXISTS,
    MC_FAST_TEST_IS_A,
    MC_FAST_TEST_EQUALS,
} mc_fast_test_kind;

/* One of the commonest tests, with all that it needs in one place: see run/fast_test.h. */
typedef struct mc_fast_test {
    mc_fast_test_kind kind;
    uint8_t slot;
    bool holds_if_missing;
    mc_type_id entity, subtypes; /* IS_A: the entity, and how many types follow it */
    mc_slice text;               /* EQUALS */
} mc_fast_test;

struct mc_node {
    mc_op op;
    const mc_node *const *children;
    size_t child_count;
    const mc_hop *hops; /* interned */
    size_t hop_count;
    mc_test test;
    const char *text;
    uint64_t min, max;
    size_t first_row;
    bool all;
    bool or_missing; /* SOME: if the filter leaves nothing, try the child on a missing value */

    /* Worked out by mc_graph_add. */
    uint32_t index;
    uint64_t reads; /* a bit per slot that it needs bound */
    bool selects;   /* it can fail as a selector does */
    bool collects;
    int8_t only_slot; /* the one slot that its answer depends on; -1 for none, more, or slot 0 */
    bool remembered;  /* by the instance in that slot */
    mc_fast_test fast_test;
};

typedef MC_VECTOR(const mc_node *) mc_nodes;

/* Whether both are SOME nodes that differ in their child at most. */
static inline bool mc_same_walk(const mc_node *a, const mc_node *b)
{
    return a->op == MC_OP_SOME && b->op == MC_OP_SOME && a->hops == b->hops &&
           a->or_missing == b->or_missing;
}

/* Build it inside mc_arena_run. */
typedef struct mc_graph {
    mc_arena *arena;
    mc_steps steps;
    mc_map nodes, hops, texts, literals, patterns_by_text;
    mc_nodes all_nodes; /* by index: children come before their parents */
    MC_VECTOR(mc_pattern *) patterns;
    const mc_node *truth; /* the TRUE node, cached because it is used so often */
    uint32_t census_count;
    mc_text key; /* scratch space */
    mc_nodes joining;
} mc_graph;

void mc_graph_init(mc_graph *graph, mc_arena *arena, const mvdcert_schema *schema);

/* The graph's one copy of an equal node. Arrays and text are copied. */
const mc_node *mc_graph_add(mc_graph *graph, mc_node node);
const mc_scalar *mc_graph_literal(mc_graph *graph, mc_scalar literal);
const char *mc_graph_text(mc_graph *graph, const char *text);

/* NULL, with the reason in `fault`, if the expression is malformed. */
const mc_pattern *mc_graph_pattern(mc_graph *graph, mc_slice expression, const char **fault);

/* Releases what the arena does not hold. */
void mc_graph_free(mc_graph *graph);

#endif
