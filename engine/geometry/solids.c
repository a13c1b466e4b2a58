/* Every solid here is a row of copies of one cross-section, joined by four-sided faces. The mesh
 * starts as that section. Each copy's points are appended, and then the faces are made. */
#include "engine/geometry/solids.h"

#include "engine/geometry/arc.h"
#include "engine/geometry/curve.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/points.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/profile.h"

typedef struct mc_solid_memory {
    mc_mesh end_profile;
    mc_points path;
} solid_memory;

typedef struct sweep {
    mc_mesh *mesh;
    mc_geometry *geometry;
    mc_instance solid;
    double deflection;
    size_t size; /* the points of one section */
} sweep;

static void add_side(const sweep *job, size_t a, size_t b)
{
    mc_mesh *const mesh = job->mesh;
    const size_t corners[] = {b, a, a + job->size, b + job->size};
    for (size_t i = 0; i < 4; i++)
        MC_PUSH_IN(job->geometry->arena, &mesh->corners, (uint32_t)corners[i]);
    mc_end_loop(mesh, job->geometry->arena);
    mc_end_face(mesh, job->geometry->arena);
}

static bool join_sections(const sweep *job)
{
    mc_mesh *const mesh = job->mesh;
    mc_arena *const arena = job->geometry->arena;
    const size_t faces = mesh->face_ends.count, loops = mesh->loop_ends.count;
    const size_t last = mesh->points.count - job->size;
    /* With this room, a loop's corners stay where they are while more are added. */
    MC_RESERVE_IN(arena, &mesh->corners, job->size + 4 * last);
    for (size_t face = 0; face < faces; face++) {
        for (size_t i = mc_first_loop(mesh, face); i < mesh->face_ends.items[face]; i++) {
            const mc_loop loop = mc_mesh_loop(mesh, i);
            for (size_t j = 0; j < loop.count; j++)
                MC_PUSH_IN(arena, &mesh->corners, (uint32_t)(loop.corners[j] + last));
            mc_end_loop(mesh, arena);
            mc_reverse_loop(loop);
        }
        mc_end_face(mesh, arena);
    }
    for (size_t i = 0; i < loops; i++) {
        const mc_loop loop = mc_mesh_loop(mesh, i);
        for (size_t first = 0; first < last; first += job->size)
            for (size_t j = 0; j < loop.count; j++)
                add_side(job, first + loop.corners[j], first + loop.corners[(j + 1) % loop.count]);
    }
    return true;
}

/* Room for more sections, which the caller fills. NULL if that would be too much work. */
static mc_vec3 *add_sections(sweep *job, size_t count)
{
    mc_points *const points = &job->mesh->points;
    job->size = points->count;
    if (!mc_take_steps(job->geometry, count * job->size))
        return NULL;
    MC_RESERVE_IN(job->geometry->arena, points, count * job->size);
    points->count += count * job->size;
    return points->items;
}

/* ---- Swept areas ---- */

/* The profile that a tapered solid ends with, point for point, or else its first. */
static const mc_vec3 *end_points(const sweep *job, mc_field field)
{
    mc_mesh *const end = &job->geometry->solids->end_profile;
    const mc_instance profile = mc_read_target(job->geometry->reader, job->solid, field);
    if (profile == MC_NO_INSTANCE)
        return job->mesh->points.items;
    const bool matches = mc_read_profile(end, job->geometry, profile, job->deflection) &&
                         end->points.count == job->size;
    job->mesh->approximate |= !matches || end->approximate;
    return matches ? end->points.items : job->mesh->points.items;
}

static bool extrude(sweep *job)
{
    const double depth =
        mc_read_measure(job->geometry, job->solid, "IfcExtrudedAreaSolid.Depth", NAN);
    mc_vec3 direction = {0, 0, 1}, *const points = add_sections(job, 1);
    if (!points || isnan(depth) ||
        !mc_read_direction(&direction, job->geometry, job->solid,
                           "IfcExtrudedAreaSolid.ExtrudedDirection"))
        return false;
    const mc_vec3 *const end = end_points(job, "IfcExtrudedAreaSolidTapered.EndSweptArea");
    for (size_t i = 0; i < job->size; i++)
        points[job->size + i] = mc_along(end[i], direction, depth);
    return join_sections(job);
}

static bool revolve(sweep *job, const mc_transform *axis, double angle)
{
    double radius = 0;
    MC_EACH (point, &job->mesh->points)
        radius = fmax(radius, mc_norm(mc_cross(mc_minus(*point, axis->origin), axis->z)));
    const size_t steps = mc_arc_edges(radius, angle, job->deflection);
    mc_vec3 *const points = add_sections(job, steps);
    if (!points)
        return false;
    const mc_vec3 *const end = end_points(job, "IfcRevolvedAreaSolidTapered.EndSweptArea");
    for (size_t step = 1; step <= steps; step++) {
        const double part = (double)step / (double)steps, sine = sin(angle * part),
                     cosine = cos(angle * part);
        for (size_t i = 0; i < job->size; i++) {
            const mc_vec3 point = mc_between(points[i], end[i], part);
            const mc_vec3 ahead = mc_cross(axis->z, mc_minus(point, axis->origin));
            points[step * job->size + i] =
                mc_along(mc_along(point, ahead, sine), mc_cross(axis->z, ahead), 1 - cosine);
        }
    }
    return join_sections(job);
}

static bool sweep_area(sweep *job)
{
    mc_geometry *const geometry = job->geometry;
    const double angle = mc_read_measure(geometry, job->solid, "IfcRevolvedAreaSolid.Angle", NAN) *
                         geometry->radians;
    mc_transform axis;
    if (!mc_read_profile(
            job->mesh, geometry,
            mc_read_target(geometry->reader, job->solid, "IfcSweptAreaSolid.SweptArea"),
            job->deflection))
        return false;
    if (mc_is_a(geometry->reader, job->solid, "IfcExtrudedAreaSolid"))
        return extrude(job);
    return !isnan(angle) &&
           mc_read_position(&axis, geometry, job->solid, "IfcRevolvedAreaSolid.Axis") &&
           revolve(job, &axis, fmax(-2 * MC_PI, fmin(angle, 2 * MC_PI)));
}

/* ---- Swept disks ---- */

static void add_circle(const sweep *job, double radius, double sense)
{
    const size_t start = job->mesh->points.count;
    mc_append_arc(&job->mesh->points, job->geometry->arena,
                  &(mc_conic){.x.x = radius, .y.y = radius}, 0, sense * 2 * MC_PI, job->deflection);
    job->mesh->points.count--;
    mc_loop_from_points(job->mesh, job->geometry->arena, start);
}

/* Leaves out points that repeat their predecessor, since they give no direction. */
static bool read_path(mc_points *path, const sweep *job)
{
    size_t kept = 1;
    path->count = 0;
    if (!mc_flatten_curve(
            path, job->geometry,
            mc_read_target(job->geometry->reader, job->solid, "IfcSweptDiskSolid.Directrix"),
            job->deflection))
        return false;
    for (size_t i = 1; i < path->count; i++)
        if (mc_distance(path->items[i], path->items[kept - 1]) > job->deflection / 1000)
            path->items[kept++] = path->items[i];
    path->count = kept;
    return kept > 1;
}

/* The disk follows the whole directrix, so StartParam and EndParam make the mesh approximate. Each
 * section is the one before it, moved along the path into the plane that halves the next bend. */
static bool sweep_disk(sweep *job)
{
    mc_points *const path = &job->geometry->solids->path;
    const double radius =
        mc_read_measure(job->geometry, job->solid, "IfcSweptDiskSolid.Radius", NAN);
    const double inner =
        mc_read_measure(job->geometry, job->solid, "IfcSweptDiskSolid.InnerRadius", 0);
    if (!(radius > 0) || !read_path(path, job))
        return false;
    add_circle(job, radius, 1);
    if (inner > 0 && inner < radius)
        add_circle(job, inner, -1);
    mc_end_face(job->mesh, job->geometry->arena);
    job->mesh->approximate =
        mc_read(job->geometry->reader, job->solid, "IfcSweptDiskSolid.StartParam").kind !=
            MC_VALUE_MISSING ||
        mc_read(job->geometry->reader, job->solid, "IfcSweptDiskSolid.EndParam").kind !=
            MC_VALUE_MISSING;
    mc_vec3 *const points = add_sections(job, path->count - 1),
                   in = mc_minus(path->items[1], path->items[0]);
    if (!points || !mc_normalise(&in))
        return false;
    const mc_transform first = mc_axes_at(path->items[0], in, (mc_vec3){1, 0, 0});
    mc_transform_points(&first, points, job->size);
    for (size_t step = 1; step < path->count; step++) {
        mc_vec3 out =
            step + 1 < path->count ? mc_minus(path->items[step + 1], path->items[step]) : in;
        mc_normalise(&out);
        const mc_vec3 normal = mc_dot(in, out) > -0.9 ? mc_plus(in, out) : in;
        for (size_t i = step * job->size; i < (step + 1) * job->size; i++) {
            const mc_vec3 from = points[i - job->size];
            points[i] = mc_along(
                from, in, mc_dot(mc_minus(path->items[step], from), normal) / mc_dot(in, normal));
        }
        in = out;
    }
    return join_sections(job);
}

/* ---- Primitives ---- */

static double either(const sweep *job, mc_field field, mc_field other)
{
    return mc_read_measure(job->geometry, job->solid, field,
                           mc_read_measure(job->geometry, job->solid, other, NAN));
}

static bool add_sphere(sweep *job, double radius)
{
    mc_append_arc(&job->mesh->points, job->geometry->arena,
                  &(mc_conic){.x.x = radius, .y.y = radius}, 0, MC_PI, job->deflection);
    mc_loop_from_points(job->mesh, job->geometry->arena, 0);
    mc_end_face(job->mesh, job->geometry->arena);
    return revolve(job, &(mc_transform){.z.x = 1}, 2 * MC_PI);
}

static bool add_primitive(sweep *job)
{
    const double sphere = mc_read_measure(job->geometry, job->solid, "IfcSphere.Radius", NAN);
    const double radius =
        either(job, "IfcRightCircularCylinder.Radius", "IfcRightCircularCone.BottomRadius");
    const double x = either(job, "IfcBlock.XLength", "IfcRectangularPyramid.XLength");
    const double y = either(job, "IfcBlock.YLength", "IfcRectangularPyramid.YLength");
    const double height = either(job, "IfcBlock.ZLength", "IfcRightCircularCylinder.Height");
    const double apex = either(job, "IfcRectangularPyramid.Height", "IfcRightCircularCone.Height");
    mc_vec3 centre = {0};
    if (sphere > 0)
        return add_sphere(job, sphere);
    if (radius > 0) {
        add_circle(job, radius, 1);
    } else if (x > 0 && y > 0) {
        const mc_vec3 corners[] = {{0, 0, 0}, {x, 0, 0}, {x, y, 0}, {0, y, 0}};
        for (size_t i = 0; i < 4; i++)
            MC_PUSH_IN(job->geometry->arena, &job->mesh->points, corners[i]);
        mc_loop_from_points(job->mesh, job->geometry->arena, 0);
        centre = (mc_vec3){x / 2, y / 2, 0};
    }
    mc_end_face(job->mesh, job->geometry->arena);
    mc_vec3 *const points = add_sections(job, 1);
    if (!points || !(height > 0 || apex > 0))
        return false;
    for (size_t i = 0; i < job->size; i++)
        points[job->size + i] = height > 0 ? (mc_vec3){points[i].x, points[i].y, height}
                                           : (mc_vec3){centre.x, centre.y, apex};
    return join_sections(job);
}

static bool add_solid(sweep *job)
{
    mc_geometry *const geometry = job->geometry;
    const bool primitive = mc_is_a(geometry->reader, job->solid, "IfcCsgPrimitive3D");
    mc_transform position;
    if (mc_is_a(geometry->reader, job->solid, "IfcSweptDiskSolid"))
        return sweep_disk(job);
    if (!mc_read_position(&position, geometry, job->solid,
                          primitive ? "IfcCsgPrimitive3D.Position"
                                    : "IfcSweptAreaSolid.Position") ||
        !(primitive ? add_primitive(job) : sweep_area(job)))
        return false;
    mc_transform_points(&position, job->mesh->points.items, job->mesh->points.count);
    return true;
}

bool mc_read_solid(mc_mesh *mesh, mc_geometry *geometry, mc_instance solid, double deflection)
{
    if (!geometry->solids)
        geometry->solids = MC_NEW(geometry->arena, solid_memory);
    mc_clear_mesh(mesh);
    if (mc_enter_shape(geometry, solid) &&
        mc_leave_shape(geometry, solid, add_solid(&(sweep){mesh, geometry, solid, deflection, 0})))
        return true;
    mc_clear_mesh(mesh);
    return false;
}
