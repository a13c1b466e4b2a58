#include "engine/geometry/grid.h"

#include "engine/geometry/curve.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/points.h"
#include "engine/geometry/polygon.h"
#include "engine/model/numbers.h"

#define DEFLECTION_METRES 1e-4

/* Where the lines of two edges cross, and how far that is outside the edges themselves. */
typedef struct crossing {
    mc_vec3 point, tangent;
    double outside;
} crossing;

mc_instance mc_grid_of(mc_geometry *geometry, mc_instance placement)
{
    static const mc_field lists[] = {"IfcGrid.UAxes", "IfcGrid.VAxes", "IfcGrid.WAxes"};
    mc_reader *const reader = geometry->reader;
    const mc_instance at = mc_read_target(reader, placement, "IfcGridPlacement.PlacementLocation");
    MC_EACH_ITEM (axis, reader, at, "IfcVirtualGridIntersection.IntersectingAxes")
        for (size_t i = 0; i < MC_COUNT(lists); i++) {
            const mc_instances grids =
                mc_read_referrers(reader, lists[i], mc_instance_of(&axis.item));
            if (grids.count)
                return grids.items[0];
        }
    return MC_NO_INSTANCE;
}

static bool read_axis(mc_points *points, mc_geometry *geometry, mc_instance axis)
{
    const mc_instance curve = mc_read_target(geometry->reader, axis, "IfcGridAxis.AxisCurve");
    mc_vec3 start, step;
    points->count = 0;
    if (mc_is_a(geometry->reader, curve, "IfcLine") &&
        mc_read_line(&start, &step, geometry, curve)) {
        MC_PUSH_IN(geometry->arena, points, start);
        MC_PUSH_IN(geometry->arena, points, mc_plus(start, step));
    } else if (!mc_flatten_curve(points, geometry, curve, DEFLECTION_METRES / geometry->metres)) {
        return false;
    }
    if (mc_read_is(geometry->reader, axis, "IfcGridAxis.SameSense", "F"))
        mc_reverse_points(points->items, points->count);
    return true;
}

/* Each edge is first moved to its left by its offset. */
static crossing cross_edges(const mc_vec3 *a, const mc_vec3 *b, const double *offsets)
{
    const mc_vec3 up = {0, 0, 1};
    mc_vec3 u = mc_minus(a[1], a[0]), v = mc_minus(b[1], b[0]);
    if (!mc_normalise(&u) || !mc_normalise(&v) || fabs(mc_cross(u, v).z) < 1e-9)
        return (crossing){.outside = INFINITY};
    const mc_vec3 from = mc_along(a[0], mc_cross(up, u), offsets[0]);
    const mc_vec3 apart = mc_minus(mc_along(b[0], mc_cross(up, v), offsets[1]), from);
    const double s = mc_cross(apart, v).z / mc_cross(u, v).z;
    const double t = mc_cross(apart, u).z / mc_cross(u, v).z;
    return (crossing){mc_along(mc_along(from, u, s), up, offsets[2]), u,
                      fmax(0, fmax(-s, s - mc_distance(a[0], a[1]))) +
                          fmax(0, fmax(-t, t - mc_distance(b[0], b[1])))};
}

static bool read_crossing(crossing *best, mc_geometry *geometry, mc_instance intersection)
{
    mc_reader *const reader = geometry->reader;
    mc_points *const axes = geometry->grid_axes;
    size_t count = 0;
    MC_EACH_ITEM (axis, reader, intersection, "IfcVirtualGridIntersection.IntersectingAxes")
        if (count == 2 || !read_axis(&axes[count++], geometry, mc_instance_of(&axis.item)))
            return false;
    double offsets[3] = {0};
    const mc_value list =
        mc_read(reader, intersection, "IfcVirtualGridIntersection.OffsetDistances");
    mc_cursor members = mc_value_members(reader->model, &list);
    for (size_t i = 0; i < 3; i++)
        mc_cursor_next_number(&members, &offsets[i]);
    if (count < 2 || !isfinite(offsets[0] + offsets[1] + offsets[2]) ||
        !mc_take_steps(geometry, axes[0].count * axes[1].count))
        return false;
    *best = (crossing){.outside = INFINITY};
    for (size_t i = 1; i < axes[0].count; i++)
        for (size_t j = 1; j < axes[1].count; j++) {
            const crossing found =
                cross_edges(&axes[0].items[i - 1], &axes[1].items[j - 1], offsets);
            if (found.outside < best->outside)
                *best = found;
        }
    return isfinite(best->outside);
}

/* Without a reference direction, x is the tangent of the first axis. */
static bool read_placement(mc_transform *transform, mc_geometry *geometry, mc_instance placement)
{
    mc_reader *const reader = geometry->reader;
    const mc_field field = "IfcGridPlacement.PlacementRefDirection";
    const mc_instance reference = mc_read_target(reader, placement, field);
    crossing at, towards;
    if (!read_crossing(&at, geometry,
                       mc_read_target(reader, placement, "IfcGridPlacement.PlacementLocation")))
        return false;
    if (mc_is_a(reader, reference, "IfcVirtualGridIntersection")) {
        if (!read_crossing(&towards, geometry, reference))
            return false;
        at.tangent = mc_minus(towards.point, at.point);
    } else if (!mc_read_direction(&at.tangent, geometry, placement, field)) {
        return false;
    }
    *transform = mc_axes_at(at.point, (mc_vec3){0, 0, 1}, at.tangent);
    return true;
}

bool mc_read_grid_placement(mc_transform *transform, mc_geometry *geometry, mc_instance placement)
{
    return mc_enter_shape(geometry, placement) &&
           mc_leave_shape(geometry, placement, read_placement(transform, geometry, placement));
}
