/* Comparing the values of one property with a facet's data type and value. */
#ifndef MC_IDS_PROPERTY_VALUE_H
#define MC_IDS_PROPERTY_VALUE_H

#include "mvd/ids/builder.h"

/* Tests MC_IDS_VALUE against the facet's data type and value. */
const mc_node *mc_ids_value_matches(const mc_ids_builder *builder, const mc_ids_facet *facet);

/* Tests the property or quantity in `slot`. If it has several values, one must match, but all must
 * lie within any bounds. Complex and reference properties have no value. */
const mc_node *mc_ids_property_matches(const mc_ids_builder *builder, const mc_ids_facet *facet,
                                       uint8_t slot);

#endif
