/* Profiles as faces in the plane z = 0: arbitrary, parameterised, derived and composite ones. */
#ifndef MC_GEOMETRY_PROFILE_H
#define MC_GEOMETRY_PROFILE_H

#include "engine/geometry/geometry.h"
#include "engine/geometry/mesh.h"

/* Replaces what the mesh held. A face's first loop is its outline and runs anticlockwise; holes run
 * clockwise. An open profile is a loop that runs along its curve and back. */
bool mc_read_profile(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile, double deflection);

/* From the parent of an IfcDerivedProfileDef to that profile. */
bool mc_read_derivation(mc_transform *transform, mc_geometry *geometry, mc_instance profile);

#endif
