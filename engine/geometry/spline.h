/* B-spline and Bezier curves, rational ones too. */
#ifndef MC_GEOMETRY_SPLINE_H
#define MC_GEOMETRY_SPLINE_H

#include "engine/geometry/geometry.h"

/* Appends the part of an IfcBSplineCurve between two rising parameters, which may be infinite. */
bool mc_flatten_spline(mc_points *points, mc_geometry *geometry, mc_instance curve, double from,
                       double to, double deflection);

#endif
