/* Compiling one TemplateRule, with the rows nested under it. */
#ifndef MC_COMPILE_TEMPLATE_RULE_H
#define MC_COMPILE_TEMPLATE_RULE_H

#include "mvd/compile/binder.h"
#include "mvd/compile/trees.h"

/* What the rules of one concept or one applicability add up to. */
typedef struct mc_rule_output {
    mc_nodes collectors;
    MC_VECTOR(const char *) rows;
    size_t sound_rules;
    const char *fault; /* the first */
} mc_rule_output;

typedef struct mc_rule_context {
    mc_compiler *compiler;
    const mc_template_uses *templates;
    mc_type_id entity;
    mc_precision precision;
    mc_rule_output *output;
    bool dispensable; /* the concept can hold without this rule, so its failure says little */
    bool in_table;    /* the rule is one of a table's rows */
    /* With `scope`: set inside an Applicability that has bound some paths. */
    const mc_template_tree *tree;
    const mc_binding *scope;
} mc_rule_context;

/* Notes the fault, and returns the node that stands for the faulty rule. */
const mc_node *mc_faulty_rule(const mc_rule_context *context, const char *fault);

/* Without regard to the rule's negation, message and applicability. A NULL rule, or one with empty
 * parameters, asks for the template's presence; `line` is for that. */
const mc_node *mc_compile_template_rule(const mc_rule_context *context, const mc_rule *rule,
                                        uint64_t line);

#endif
