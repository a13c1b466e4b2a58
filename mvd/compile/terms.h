/* From the text of a TemplateRule or Constraint to a formula over a tree. */
#ifndef MC_COMPILE_TERMS_H
#define MC_COMPILE_TERMS_H

#include "mvd/compile/formula.h"
#include "mvd/grammar/expression.h"

typedef struct mc_rule_text {
    const mc_rule *rule;
    mc_expression *expression; /* NULL beside a fault */
    bool is_row;
    const char *fault;
} mc_rule_text;

/* Parses non-empty parameters, and reports what is wrong with their syntax. */
mc_rule_text mc_parse_rule(mc_compiler *compiler, const mc_rule *rule, bool rows_allowed);

/* Whether every RuleID that the expression tests is in the tree. */
bool mc_tree_serves(const mc_template_tree *tree, const mc_expression *expression);

typedef struct mc_term_place {
    const mc_template_tree *tree;
    const mc_path *self; /* the root, or the path that a Constraint stands on */
    const char *prefix;  /* of the RuleIDs around a Constraint */
    mc_precision precision;
    const mc_path *subject; /* what an Applicability around the rule has bound, or NULL */
} mc_term_place;

/* NULL, with the reason in text->fault, if a name cannot be resolved. */
const mc_formula *mc_resolve_terms(mc_compiler *compiler, mc_rule_text *text,
                                   const mc_term_place *place);

#endif
