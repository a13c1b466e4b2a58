/* What an Applicability inside a rule is about: in "for every layer that is not ventilated", the
 * layer. It is the deepest collection that both the condition and the rule look into. */
#ifndef MC_COMPILE_SUBJECT_H
#define MC_COMPILE_SUBJECT_H

#include "mvd/compile/template_rule.h"

typedef struct mc_subject {
    MC_VECTOR(mc_hop) hops; /* none if it is about what is bound already */
    const mc_template_tree *tree;
    const mc_binding *scope; /* inside the hops */
    const char *name;
    const char *fault;
} mc_subject;

/* One subject for each branch of the template in which the condition's RuleIDs stand. */
typedef MC_VECTOR(mc_subject) mc_subjects;
mc_subjects mc_find_subjects(const mc_rule_context *context, const mc_rule *rule);

#endif
