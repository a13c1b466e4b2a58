/* Arcs of circles and ellipses as straight edges, none farther than `deflection` from its arc. */
#ifndef MC_GEOMETRY_ARC_H
#define MC_GEOMETRY_ARC_H

#include "engine/geometry/transform.h"

/* The point at an angle is centre + x * cos(angle) + y * sin(angle). */
typedef struct mc_conic {
    mc_vec3 centre, x, y;
} mc_conic;

/* How many edges an arc needs. */
size_t mc_arc_edges(double radius, double sweep, double deflection);

/* The angle of the conic's point that lies in the direction of `point`. */
double mc_conic_angle(const mc_conic *conic, mc_vec3 point);

/* The turn from one angle to another in the given sense. Equal angles give a whole turn. */
double mc_sweep_between(double start, double end, bool anticlockwise);

/* Both ends are appended. */
void mc_append_arc(mc_points *points, mc_arena *arena, const mc_conic *conic, double start,
                   double sweep, double deflection);

/* Appends all but the first point of the arc through three. If they are in line, it is straight. */
void mc_append_arc_through(mc_points *points, mc_arena *arena, const mc_vec3 through[3],
                           double deflection);

#endif
