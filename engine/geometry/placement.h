/* Coordinate systems. Each transform leads from the system to the one that holds it. */
#ifndef MC_GEOMETRY_PLACEMENT_H
#define MC_GEOMETRY_PLACEMENT_H

#include "engine/geometry/geometry.h"

/* Right-handed axes with this z, whose x is as near to `towards_x` as can be. */
mc_transform mc_axes_at(mc_vec3 origin, mc_vec3 z, mc_vec3 towards_x);

/* The IfcAxis2Placement2D or 3D, or the IfcAxis1Placement, in a field. Unset, it moves nothing. */
bool mc_read_position(mc_transform *transform, mc_geometry *geometry, mc_instance instance,
                      mc_field field);

/* An IfcCartesianTransformationOperator, with the schema's defaults. */
bool mc_read_operator(mc_transform *transform, mc_geometry *geometry, mc_instance instance);

/* From the map's representation to the one that holds the IfcMappedItem. */
bool mc_read_mapping(mc_transform *transform, mc_geometry *geometry, mc_instance item);

#endif
