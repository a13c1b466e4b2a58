#include "engine/geometry/profile.h"

#include "engine/geometry/curve.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/sections.h"

static bool add_profile(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile,
                        double deflection);

static bool add_closed_curve(mc_mesh *mesh, mc_geometry *geometry, mc_instance curve,
                             double deflection)
{
    mc_points *const points = &mesh->points;
    const size_t start = points->count;
    if (!mc_flatten_curve(points, geometry, curve, deflection))
        return false;
    if (mc_same_point(points->items[start], points->items[points->count - 1]))
        points->count--;
    mc_loop_from_points(mesh, geometry->arena, start);
    return true;
}

static bool add_arbitrary(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile,
                          double deflection)
{
    mc_reader *const reader = geometry->reader;
    if (!add_closed_curve(
            mesh, geometry,
            mc_read_target(reader, profile, "IfcArbitraryClosedProfileDef.OuterCurve"), deflection))
        return false;
    MC_EACH_ITEM (each, reader, profile, "IfcArbitraryProfileDefWithVoids.InnerCurves")
        if (!add_closed_curve(mesh, geometry, mc_instance_of(&each.item), deflection))
            return false;
    return true;
}

/* How far the side of a band of half-width 1 lies to the left of a point of its centre line. */
static mc_vec3 mitre_at(const mc_vec3 *line, size_t count, size_t i)
{
    mc_vec3 in = mc_minus(line[i], line[i ? i - 1 : 0]);
    mc_vec3 out = mc_minus(line[i + 1 < count ? i + 1 : i], line[i]);
    mc_normalise(&in);
    mc_normalise(&out);
    const mc_vec3 left = mc_cross((mc_vec3){0, 0, 1}, mc_plus(in, out));
    return mc_times(left, 1 / fmax(0.1, 1 + mc_dot(in, out)));
}

static bool add_open(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile, double deflection)
{
    mc_points *const points = &mesh->points;
    const size_t start = points->count;
    const double half =
        mc_read_measure(geometry, profile, "IfcCenterLineProfileDef.Thickness", 0) / 2;
    if (isnan(half) || !mc_flatten_curve(points, geometry,
                                         mc_read_target(geometry->reader, profile,
                                                        "IfcArbitraryOpenProfileDef.Curve"),
                                         deflection))
        return false;
    const size_t count = points->count - start;
    MC_RESERVE_IN(geometry->arena, points, count);
    mc_vec3 *const line = points->items + start, *const last = line + 2 * count - 1;
    for (size_t i = 0; i < count; i++)
        *(last - i) = mc_along(line[i], mitre_at(line, count, i), half);
    for (size_t i = 0; i < count; i++)
        line[i] = mc_plus(line[i], mc_minus(line[i], *(last - i)));
    points->count += count;
    mc_loop_from_points(mesh, geometry->arena, start);
    return true;
}

/* Adds the profile's faces as they are before `transform`, which it sets. */
static bool add_unplaced(mc_mesh *mesh, mc_transform *transform, mc_geometry *geometry,
                         mc_instance profile, double deflection)
{
    mc_reader *const reader = geometry->reader;
    *transform = MC_IDENTITY;
    if (mc_is_a(reader, profile, "IfcArbitraryClosedProfileDef"))
        return add_arbitrary(mesh, geometry, profile, deflection);
    if (mc_is_a(reader, profile, "IfcParameterizedProfileDef"))
        return mc_read_position(transform, geometry, profile,
                                "IfcParameterizedProfileDef.Position") &&
               mc_add_section(mesh, geometry, profile, deflection);
    if (mc_is_a(reader, profile, "IfcArbitraryOpenProfileDef"))
        return add_open(mesh, geometry, profile, deflection);
    if (mc_is_a(reader, profile, "IfcDerivedProfileDef"))
        return mc_read_derivation(transform, geometry, profile) &&
               add_profile(mesh, geometry,
                           mc_read_target(reader, profile, "IfcDerivedProfileDef.ParentProfile"),
                           deflection);
    const size_t before = mesh->points.count;
    MC_EACH_ITEM (each, reader, profile, "IfcCompositeProfileDef.Profiles")
        if (!add_profile(mesh, geometry, mc_instance_of(&each.item), deflection))
            return false;
    return mesh->points.count > before;
}

static bool add_profile(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile,
                        double deflection)
{
    const size_t start = mesh->points.count;
    mc_transform transform;
    if (!mc_enter_shape(geometry, profile))
        return false;
    const bool read = add_unplaced(mesh, &transform, geometry, profile, deflection) &&
                      mc_take_steps(geometry, mesh->points.count - start);
    if (read)
        mc_transform_points(&transform, mesh->points.items + start, mesh->points.count - start);
    mc_end_face(mesh, geometry->arena);
    return mc_leave_shape(geometry, profile, read);
}

bool mc_read_derivation(mc_transform *transform, mc_geometry *geometry, mc_instance profile)
{
    if (!mc_is_a(geometry->reader, profile, "IfcMirroredProfileDef"))
        return mc_read_operator(
            transform, geometry,
            mc_read_target(geometry->reader, profile, "IfcDerivedProfileDef.Operator"));
    *transform = MC_IDENTITY;
    transform->x.x = -1;
    return true;
}

bool mc_read_profile(mc_mesh *mesh, mc_geometry *geometry, mc_instance profile, double deflection)
{
    mc_clear_mesh(mesh);
    if (!add_profile(mesh, geometry, profile, deflection)) {
        mc_clear_mesh(mesh);
        return false;
    }
    for (size_t face = 0; face < mesh->face_ends.count; face++)
        for (size_t i = mc_first_loop(mesh, face); i < mesh->face_ends.items[face]; i++) {
            const mc_loop loop = mc_mesh_loop(mesh, i);
            if ((mc_loop_area(mesh, loop).z < 0) == (i == mc_first_loop(mesh, face)))
                mc_reverse_loop(loop);
        }
    return true;
}
