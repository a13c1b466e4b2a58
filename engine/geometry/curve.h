/* Curves as straight edges, none farther than `deflection` from its curve. Polylines, indexed poly
 * curves, composite and trimmed curves, conics and B-splines are read, and the curves of
 * alignments (path.h), a single IfcCurveSegment among them. */
#ifndef MC_GEOMETRY_CURVE_H
#define MC_GEOMETRY_CURVE_H

#include "engine/geometry/geometry.h"

/* Appends at least two points, or on failure none. A closed curve ends with its first point. The
 * segments of a composite curve are joined: at one point if they are within `deflection` of each
 * other, else by an edge. */
bool mc_flatten_curve(mc_points *points, mc_geometry *geometry, mc_instance curve,
                      double deflection);

/* The same for the part between two points of the curve, which may be unbounded. `forwards` says
 * whether that part runs as the curve does. */
bool mc_flatten_between(mc_points *points, mc_geometry *geometry, mc_instance curve,
                        const mc_vec3 ends[2], bool forwards, double deflection);

#endif
