/* Points, directions and affine transforms in three dimensions. Plane geometry has z = 0. */
#ifndef MC_GEOMETRY_TRANSFORM_H
#define MC_GEOMETRY_TRANSFORM_H

#include "engine/base/vector.h"

#include <math.h>

#define MC_PI 3.14159265358979323846

typedef struct mc_vec3 {
    double x, y, z;
} mc_vec3;

typedef MC_VECTOR(mc_vec3) mc_points;
typedef MC_VECTOR(uint32_t) mc_indices;

static inline mc_vec3 mc_plus(mc_vec3 a, mc_vec3 b)
{
    return (mc_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline mc_vec3 mc_minus(mc_vec3 a, mc_vec3 b)
{
    return (mc_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline mc_vec3 mc_times(mc_vec3 a, double factor)
{
    return (mc_vec3){a.x * factor, a.y * factor, a.z * factor};
}

/* from + step * count */
static inline mc_vec3 mc_along(mc_vec3 from, mc_vec3 step, double count)
{
    return mc_plus(from, mc_times(step, count));
}

static inline double mc_dot(mc_vec3 a, mc_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline mc_vec3 mc_cross(mc_vec3 a, mc_vec3 b)
{
    return (mc_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double mc_norm(mc_vec3 a)
{
    return sqrt(mc_dot(a, a));
}

static inline double mc_distance_squared(mc_vec3 a, mc_vec3 b)
{
    const mc_vec3 between = mc_minus(a, b);
    return mc_dot(between, between);
}

static inline double mc_distance(mc_vec3 a, mc_vec3 b)
{
    return sqrt(mc_distance_squared(a, b));
}

static inline bool mc_same_point(mc_vec3 a, mc_vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* Scales to length 1. False, with the vector unchanged, if it has no direction. */
bool mc_normalise(mc_vec3 *vector);

/* A unit vector at right angles to the given one: the one nearest the x axis, where there is one.
 */
mc_vec3 mc_perpendicular(mc_vec3 unit);

/* Where the three unit vectors and the origin go. The axes need not be of length 1. */
typedef struct mc_transform {
    mc_vec3 x, y, z, origin;
} mc_transform;

#define MC_IDENTITY ((mc_transform){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}})

static inline mc_vec3 mc_transform_direction(const mc_transform *transform, mc_vec3 v)
{
    return mc_along(mc_along(mc_times(transform->x, v.x), transform->y, v.y), transform->z, v.z);
}

static inline mc_vec3 mc_transform_point(const mc_transform *transform, mc_vec3 point)
{
    return mc_plus(transform->origin, mc_transform_direction(transform, point));
}

void mc_transform_points(const mc_transform *transform, mc_vec3 *points, size_t count);

/* `inner` is applied first. */
mc_transform mc_compose(const mc_transform *outer, const mc_transform *inner);

mc_transform mc_scaling(double factor);

/* Negative for a transform that mirrors. */
double mc_determinant(const mc_transform *transform);

/* The length of the longest axis. */
double mc_largest_scale(const mc_transform *transform);

#endif
