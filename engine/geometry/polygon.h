/* Measures of one loop of points, whose last is joined to its first. */
#ifndef MC_GEOMETRY_POLYGON_H
#define MC_GEOMETRY_POLYGON_H

#include "engine/geometry/transform.h"

typedef struct mc_plane {
    mc_vec3 point, normal; /* the normal is of length 1 */
    double offset; /* how far along it the plane is from the point; added, it would be rounded */
} mc_plane;

/* The normal by Newell's method, as long as the loop's area. Its z is the area seen from above,
 * which is positive for an anticlockwise loop. */
mc_vec3 mc_area_vector(const mc_vec3 *points, size_t count);

/* The plane through the mean of the points. False if the loop has no area, and so no normal. */
bool mc_fit_plane(mc_plane *plane, const mc_vec3 *points, size_t count);

/* Positive on the side that the normal points to. */
static inline double mc_height_above(const mc_plane *plane, mc_vec3 point)
{
    return mc_dot(mc_minus(point, plane->point), plane->normal) - plane->offset;
}

/* The distance from the plane of the point that is farthest from it. */
double mc_plane_deviation(const mc_plane *plane, const mc_vec3 *points, size_t count);

/* From the unbounded line through `a` and `b`, or from `a` if they are the same. */
double mc_distance_to_line(mc_vec3 point, mc_vec3 a, mc_vec3 b);

/* How far from `a` (0) to `b` (1) the nearest point of that edge lies. */
double mc_nearest_on_edge(mc_vec3 point, mc_vec3 a, mc_vec3 b);

static inline mc_vec3 mc_between(mc_vec3 a, mc_vec3 b, double fraction)
{
    return mc_along(a, mc_minus(b, a), fraction);
}

void mc_reverse_points(mc_vec3 *points, size_t count);

/* Positive if `point` is to the left of the line from `a` to `b`. */
static inline double mc_side_of(mc_vec3 point, mc_vec3 a, mc_vec3 b)
{
    return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

#endif
