/* Taking a view's scope from a published subset schema, by the names of its entities. */
#ifndef MC_SCOPE_SUBSET_H
#define MC_SCOPE_SUBSET_H

#include "engine/graph/scope.h"

/* Replaces the entities that `scope` covers. An abstract entity that the subset leaves without
 * subtypes stands for all that it has, as IfcElement does in COBie. */
void mc_scope_take_subset(mc_scope *scope, const mvdcert_schema *subset);

#endif
