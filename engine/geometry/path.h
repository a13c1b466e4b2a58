/* A curve that is walked by distance, as alignments are. Composite curves of IfcCurveSegment,
 * single such segments, and gradient, segmented reference and offset curves are evaluated exactly.
 * Any other curve is walked along its flattened points.
 *
 * Distances on a gradient, segmented reference or offset curve are those of the curve beneath it,
 * so they are measured in plan, as stations are. */
#ifndef MC_GEOMETRY_PATH_H
#define MC_GEOMETRY_PATH_H

#include "engine/geometry/polyline.h"

typedef struct mc_path mc_path;

/* An IfcPointByDistanceExpression. `offset` is longitudinal, lateral and vertical. */
bool mc_read_distance_expression(mc_curve_measure *along, mc_vec3 *offset, mc_geometry *geometry,
                                 mc_instance point);

/* Each curve is read once, and lasts as long as the geometry. NULL if it is unreadable. */
const mc_path *mc_read_path(mc_geometry *geometry, mc_instance curve, mc_flattener *flatten);

/* A parameter counts the edges of a polyline, and is a length on a curve of segments. On other
 * curves it gives NAN. */
double mc_path_distance(const mc_path *path, mc_curve_measure measure);

/* The point at a distance, with x along the curve, y to the left and z upwards, tilted by any
 * cant. Beyond its ends the curve goes straight on. */
mc_transform mc_path_axes(const mc_path *path, double distance);

/* Whether the instance is of a kind that is evaluated exactly, other than a plain composite. */
bool mc_is_alignment_curve(const mc_geometry *geometry, mc_instance curve);

/* For curve.c: appends the points of such a curve. */
bool mc_flatten_path(mc_points *points, mc_geometry *geometry, mc_instance curve, double deflection,
                     mc_flattener *flatten);

#endif
