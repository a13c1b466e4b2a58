/* Facets as nodes of the rule graph. Each is about the instance in slot 0. */
#ifndef MC_IDS_FACETS_H
#define MC_IDS_FACETS_H

#include "mvd/ids/builder.h"

/* The node for a facet, including its cardinality and instructions. `population` is the set of
 * entities on whose instances it will be evaluated. */
const mc_node *mc_ids_facet_node(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                 const uint8_t *population);

#endif
