/* The classification and material facets. An occurrence has its type's associations too, unless
 * it has its own: any material, or a classification in the same system. */
#ifndef MC_IDS_ASSOCIATIONS_H
#define MC_IDS_ASSOCIATIONS_H

#include "mvd/ids/builder.h"

/* For a prohibited facet, these return the node that must be false. */
const mc_node *mc_ids_classification_node(const mc_ids_builder *builder, const mc_ids_facet *facet);
const mc_node *mc_ids_material_node(const mc_ids_builder *builder, const mc_ids_facet *facet);

#endif
