/* The profiles that are given by their dimensions: rectangles, circles and steel sections. */
#ifndef MC_GEOMETRY_SECTIONS_H
#define MC_GEOMETRY_SECTIONS_H

#include "engine/geometry/geometry.h"
#include "engine/geometry/mesh.h"

/* Adds the loops of an IfcParameterizedProfileDef, around the centre of its bounding box and
 * without its Position. Sloped flanges are taken as parallel, and make the mesh approximate. */
bool mc_add_section(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile, double deflection);

#endif
