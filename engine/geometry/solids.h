/* The faces of solids that a file gives by a rule: extrusions, revolutions, swept disks, blocks,
 * cylinders, cones, pyramids and spheres. */
#ifndef MC_GEOMETRY_SOLIDS_H
#define MC_GEOMETRY_SOLIDS_H

#include "engine/geometry/geometry.h"
#include "engine/geometry/mesh.h"

/* Replaces what the mesh held. The faces all point outwards or all inwards. */
bool mc_read_solid(mc_mesh *mesh, mc_geometry *geometry, mc_instance solid, double deflection);

#endif
