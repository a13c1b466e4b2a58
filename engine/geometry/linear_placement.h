/* Places that are given by a distance along a curve. Each is in the curve's own system. */
#ifndef MC_GEOMETRY_LINEAR_PLACEMENT_H
#define MC_GEOMETRY_LINEAR_PLACEMENT_H

#include "engine/geometry/geometry.h"

/* An IfcAxis2PlacementLinear. Its offsets, Axis and RefDirection are relative to the curve's axes
 * at that distance. */
bool mc_read_linear_position(mc_transform *transform, mc_geometry *geometry, mc_instance position);

/* From an IfcLinearPlacement to the placement that holds it. Its CartesianPosition is used only if
 * the curve is unreadable. */
bool mc_read_linear_placement(mc_transform *transform, mc_geometry *geometry,
                              mc_instance placement);

#endif
