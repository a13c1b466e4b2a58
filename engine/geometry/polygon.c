/* Sums are taken relative to the first point, which keeps their digits far from the origin. */
#include "engine/geometry/polygon.h"

/* An area below this part of the squared size of its loop is rounding error. */
#define NO_AREA 1e-14

mc_vec3 mc_area_vector(const mc_vec3 *points, size_t count)
{
    mc_vec3 sum = {0};
    for (size_t i = 2; i < count; i++)
        sum = mc_plus(sum,
                      mc_cross(mc_minus(points[i - 1], points[0]), mc_minus(points[i], points[0])));
    return mc_times(sum, 0.5);
}

bool mc_fit_plane(mc_plane *plane, const mc_vec3 *points, size_t count)
{
    if (count < 3)
        return false;
    mc_vec3 sum = {0};
    double size_squared = 0;
    for (size_t i = 1; i < count; i++) {
        const mc_vec3 offset = mc_minus(points[i], points[0]);
        sum = mc_plus(sum, offset);
        if (mc_dot(offset, offset) > size_squared)
            size_squared = mc_dot(offset, offset);
    }
    mc_vec3 normal = mc_area_vector(points, count);
    if (mc_norm(normal) <= NO_AREA * size_squared || !mc_normalise(&normal))
        return false;
    *plane = (mc_plane){points[0], normal, mc_dot(sum, normal) / (double)count};
    return true;
}

double mc_plane_deviation(const mc_plane *plane, const mc_vec3 *points, size_t count)
{
    double farthest = 0;
    for (size_t i = 0; i < count; i++) {
        const double distance = fabs(mc_height_above(plane, points[i]));
        if (distance > farthest)
            farthest = distance;
    }
    return farthest;
}

double mc_distance_to_line(mc_vec3 point, mc_vec3 a, mc_vec3 b)
{
    mc_vec3 direction = mc_minus(b, a);
    return mc_normalise(&direction) ? mc_norm(mc_cross(mc_minus(point, a), direction))
                                    : mc_distance(point, a);
}

double mc_nearest_on_edge(mc_vec3 point, mc_vec3 a, mc_vec3 b)
{
    const double reach = mc_dot(mc_minus(point, a), mc_minus(b, a));
    const double whole = mc_distance_squared(a, b);
    return reach <= 0 ? 0 : reach >= whole ? 1 : reach / whole;
}

void mc_reverse_points(mc_vec3 *points, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const mc_vec3 kept = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = kept;
    }
}
