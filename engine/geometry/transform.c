#include "engine/geometry/transform.h"

bool mc_normalise(mc_vec3 *vector)
{
    const double length = mc_norm(*vector);
    if (!isnormal(length))
        return false;
    *vector = (mc_vec3){vector->x / length, vector->y / length, vector->z / length};
    return true;
}

mc_vec3 mc_perpendicular(mc_vec3 unit)
{
    const mc_vec3 axis = hypot(unit.y, unit.z) > 1e-8 ? (mc_vec3){1, 0, 0} : (mc_vec3){0, 1, 0};
    mc_vec3 across = mc_along(axis, unit, -mc_dot(axis, unit));
    mc_normalise(&across);
    return across;
}

void mc_transform_points(const mc_transform *transform, mc_vec3 *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        points[i] = mc_transform_point(transform, points[i]);
}

mc_transform mc_compose(const mc_transform *outer, const mc_transform *inner)
{
    return (mc_transform){
        mc_transform_direction(outer, inner->x), mc_transform_direction(outer, inner->y),
        mc_transform_direction(outer, inner->z), mc_transform_point(outer, inner->origin)};
}

mc_transform mc_scaling(double factor)
{
    return (mc_transform){{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}, {0, 0, 0}};
}

double mc_determinant(const mc_transform *transform)
{
    return mc_dot(mc_cross(transform->x, transform->y), transform->z);
}

double mc_largest_scale(const mc_transform *transform)
{
    return fmax(mc_norm(transform->x), fmax(mc_norm(transform->y), mc_norm(transform->z)));
}
