/* The line of an IfcAlignmentHorizontal from the design parameters of its segments, for alignments
 * that come without a curve. Every transition is taken as a clothoid, so this is fit for a drawing
 * and not for judging. */
#ifndef MC_GEOMETRY_HORIZONTAL_LAYOUT_H
#define MC_GEOMETRY_HORIZONTAL_LAYOUT_H

#include "engine/geometry/geometry.h"

/* As mc_flatten_curve, in the coordinates of the alignment. */
bool mc_flatten_layout(mc_points *points, mc_geometry *geometry, mc_instance layout,
                       double deflection);

#endif
