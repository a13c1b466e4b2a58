/* The instances that a concept applies to: those of its root, extended or reduced by
 * specializations, without those for which another concept overrides it. */
#ifndef MC_COMPILE_POPULATION_H
#define MC_COMPILE_POPULATION_H

#include "mvd/compile/template_rule.h"

typedef struct mc_population {
    mc_type_id entity;
    const mc_node *applies; /* NULL for every instance of the entity */
    mc_rule_output output;
} mc_population;

/* MC_NO_TYPE, with the reason in `*fault`, if the schema has no such entity. */
mc_type_id mc_root_entity(mc_compiler *compiler, const mc_root *root, const char **fault);

/* With a NULL concept, what the root alone selects. */
mc_population mc_compile_population(mc_compiler *compiler, const mc_root *root,
                                    const mc_concept *concept);

#endif
