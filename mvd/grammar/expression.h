/* The rule grammar of mvdXML, parsed to a tree:
 *
 *     Set[Value]='Pset_WallCommon' AND (Width > 0.1 OR NOT Layers[Size]=0)
 */
#ifndef MC_GRAMMAR_EXPRESSION_H
#define MC_GRAMMAR_EXPRESSION_H

#include "engine/graph/graph.h"

typedef struct mc_span {
    size_t start, length;
} mc_span;

typedef enum mc_side_kind {
    MC_SIDE_PARAMETER, /* `text` is a RuleID, or "" where a Constraint gives a metric alone */
    MC_SIDE_SELF,
    MC_SIDE_WORD, /* unquoted and without a metric: a RuleID if there is one so named, else text */
    MC_SIDE_STRING,
    MC_SIDE_NUMBER,
    MC_SIDE_LOGICAL,
    MC_SIDE_PATTERN,
} mc_side_kind;

typedef struct mc_side {
    mc_side_kind kind;
    const char *text; /* with escapes resolved */
    mc_metric metric;
    mc_span span;
} mc_side;

typedef enum mc_expression_kind {
    MC_EXPRESSION_TERM,
    MC_EXPRESSION_AND,
    MC_EXPRESSION_OR,
    MC_EXPRESSION_XOR, /* of two */
} mc_expression_kind;

typedef struct mc_expression {
    mc_expression_kind kind;
    bool negated;
    MC_VECTOR(struct mc_expression *) children;
    mc_side left, right;
    mc_relation relation;
} mc_expression;

typedef struct mc_parse {
    mc_expression *expression; /* NULL after an error */
    const char *error;
    const char *deviation; /* something outside the grammar whose meaning is evident */
    mc_span span;          /* of the error, or else of the deviation */
} mc_parse;

/* Call inside mc_arena_run. */
mc_parse mc_parse_expression(mc_arena *arena, const char *text);

#endif
