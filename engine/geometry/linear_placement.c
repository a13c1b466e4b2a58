#include "engine/geometry/linear_placement.h"

#include "engine/base/limits.h"
#include "engine/geometry/curve.h"
#include "engine/geometry/path.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/points.h"

bool mc_read_linear_position(mc_transform *transform, mc_geometry *geometry, mc_instance position)
{
    const mc_instance point = mc_read_target(geometry->reader, position, "IfcPlacement.Location");
    mc_curve_measure along;
    mc_vec3 offset, z = {0, 0, 1}, x = {1, 0, 0};
    if (!mc_read_distance_expression(&along, &offset, geometry, point) ||
        !mc_read_direction(&z, geometry, position, "IfcAxis2PlacementLinear.Axis") ||
        !mc_read_direction(&x, geometry, position, "IfcAxis2PlacementLinear.RefDirection"))
        return mc_unreadable(geometry, position);
    const mc_path *const path = mc_read_path(
        geometry,
        mc_read_target(geometry->reader, point, "IfcPointByDistanceExpression.BasisCurve"),
        mc_flatten_curve);
    if (!path)
        return false;
    const mc_transform on_curve = mc_path_axes(path, mc_path_distance(path, along));
    const mc_transform relative = mc_axes_at(offset, z, x);
    *transform = mc_compose(&on_curve, &relative);
    return mc_norm(transform->origin) <= MC_MAX_COORDINATE || mc_unreadable(geometry, point);
}

bool mc_read_linear_placement(mc_transform *transform, mc_geometry *geometry, mc_instance placement)
{
    const mc_field fallback = "IfcLinearPlacement.CartesianPosition";
    const mc_instance position =
        mc_read_target(geometry->reader, placement, "IfcLinearPlacement.RelativePlacement");
    if (mc_read_linear_position(transform, geometry, position))
        return true;
    if (mc_read_target(geometry->reader, placement, fallback) != MC_NO_INSTANCE)
        return mc_read_position(transform, geometry, placement, fallback);
    return mc_unreadable(geometry,
                         geometry->unread == MC_NO_INSTANCE ? placement : geometry->unread);
}
