/* The tree for a concept's templates, built once and shared, with its Constraints resolved. */
#ifndef MC_COMPILE_TREES_H
#define MC_COMPILE_TREES_H

#include "mvd/compile/terms.h"

/* `entity` is that of the concept's root, or MC_NO_TYPE. */
mc_template_tree *mc_tree_of(mc_compiler *compiler, const mc_template_uses *uses,
                             mc_type_id entity);

/* The same, unless that tree lacks the expression's RuleIDs or, without an expression, is empty.
 * Then it is the tree of the usable sub-template for the nearest supertype of `entity`. */
mc_template_tree *mc_tree_for(mc_compiler *compiler, const mc_template_uses *uses,
                              mc_type_id entity, const mc_expression *expression);

#endif
