/* Comparing the values of one property with a facet's data type and value. */
#ifndef MC_IDS_PROPERTY_VALUE_H
#define MC_IDS_PROPERTY_VALUE_H

#include "mvd/ids/builder.h"

/* MC_IDS_VALUE is as the facet describes. */
const mc_node *mc_ids_value_matches(const mc_ids_builder *builder, const mc_ids_facet *facet);

/* The property or quantity in `slot` is. Of several values one must match, but all must lie within
 * bounds. Complex and reference properties have no value. */
const mc_node *mc_ids_property_matches(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                       uint8_t slot);

#endif
