/* The property facet, which covers quantities and the attributes of predefined sets too.
 *
 * An occurrence has its type's sets as well as its own. Sets of one name count as one set, in which
 * the occurrence's properties take the place of the type's of the same name. In a requirement,
 * every set that the facet names must have a property that it names, and every such property must
 * match. In an applicability, one matching property is enough. */
#ifndef MC_IDS_PROPERTY_H
#define MC_IDS_PROPERTY_H

#include "mvd/ids/builder.h"

/* For a prohibited facet, this returns the node that must be false. */
const mc_node *mc_ids_property_node(const mc_ids_builder *builder, const mc_ids_facet *facet);

#endif
