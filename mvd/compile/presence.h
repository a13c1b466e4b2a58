/* What a concept without rules means: one of its template's paths is there down to a leaf. */
#ifndef MC_COMPILE_PRESENCE_H
#define MC_COMPILE_PRESENCE_H

#include "mvd/compile/binder.h"

/* The scope's innermost path is the tree's root, which must have children. */
const mc_node *mc_bind_presence(mc_plan *plan, const mc_binding *scope);

#endif
