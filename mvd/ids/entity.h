/* The facets that name entities: what an instance is, and what it is part of. */
#ifndef MC_IDS_ENTITY_H
#define MC_IDS_ENTITY_H

#include "mvd/ids/builder.h"

/* If every entity in `population` matches the facet's name, the node does not test the name. */
const mc_node *mc_ids_entity_node(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                  const uint8_t *population);
const mc_node *mc_ids_part_of_node(const mc_ids_builder *builder, const mc_ids_facet *facet);

#endif
