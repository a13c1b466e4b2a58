/* Where products stand in the world. Each placement is worked out once. */
#ifndef MC_GEOMETRY_OBJECT_PLACEMENT_H
#define MC_GEOMETRY_OBJECT_PLACEMENT_H

#include "engine/geometry/geometry.h"

/* From a local, grid or linear placement to the world. False if a placement on the way is
 * unreadable, or they form a circle. */
bool mc_world_placement(mc_transform *transform, mc_geometry *geometry, mc_instance placement);

/* The same for a product's ObjectPlacement. Unset, it moves nothing. */
bool mc_product_placement(mc_transform *transform, mc_geometry *geometry, mc_instance product);

#endif
