/* Compiling a tree of TemplateRules: operators, tables of rows, messages and applicability. */
#ifndef MC_COMPILE_RULE_GROUPS_H
#define MC_COMPILE_RULE_GROUPS_H

#include "mvd/compile/template_rule.h"

const mc_node *mc_compile_rule(const mc_rule_context *context, const mc_rule *rule);

#endif
