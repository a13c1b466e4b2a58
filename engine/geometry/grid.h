/* Placements at the crossing of two axes of a grid. */
#ifndef MC_GEOMETRY_GRID_H
#define MC_GEOMETRY_GRID_H

#include "engine/geometry/geometry.h"

/* The IfcGrid whose axes an IfcGridPlacement uses, or MC_NO_INSTANCE. */
mc_instance mc_grid_of(mc_geometry *geometry, mc_instance placement);

/* From an IfcGridPlacement to its grid's coordinates. */
bool mc_read_grid_placement(mc_transform *transform, mc_geometry *geometry, mc_instance placement);

#endif
