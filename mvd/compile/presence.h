/* What a concept without rules means: one of its template's paths is there down to a leaf, and the
 * data on that path is of the kinds that the template lists. */
#ifndef MC_COMPILE_PRESENCE_H
#define MC_COMPILE_PRESENCE_H

#include "mvd/compile/binder.h"

/* The scope's innermost path is the tree's root, which must have children. If `entities_suffice`,
 * a path is there once its last entity is, even if none of that entity's values is set. */
const mc_node *mc_bind_presence(mc_plan *plan, const mc_binding *scope, bool entities_suffice);

#endif
