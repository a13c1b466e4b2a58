#include "engine/geometry/footprint.h"

#include "engine/geometry/body.h"
#include "engine/geometry/curve.h"
#include "engine/geometry/object_placement.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/union_area.h"

#include <inttypes.h>

#define DEFLECTION_METRES 1e-5

/* A face whose normal rises by less than this is a wall, and covers nothing. */
#define UPRIGHT 1e-9

typedef struct mc_footprint_memory {
    mc_geometry *geometry;
    mc_union covered;
    mc_points outline;
    const char *unknown;
} footprint;

static const char *because_of(const mc_geometry *geometry, mc_instance instance, const char *what)
{
    const mvdcert_model *const model = geometry->reader->model;
    return mc_arena_format(geometry->arena, "its shape has #%" PRIu64 " (%s), which %s",
                           mc_model_id(model, instance),
                           mc_type_label(geometry->reader, mc_model_type(model, instance)), what);
}

/* The plane of a half space that is taken away, with its normal towards what is left. A bounded
 * half space takes away no more than the whole one would. */
static bool read_cut(mc_plane *plane, mc_geometry *geometry, mc_instance result,
                     const mc_transform *to_world)
{
    mc_reader *const reader = geometry->reader;
    const mc_instance operand = mc_read_target(reader, result, "IfcBooleanResult.SecondOperand");
    const mc_instance surface = mc_read_target(reader, operand, "IfcHalfSpaceSolid.BaseSurface");
    mc_transform at;
    if (!mc_read_is(reader, result, "IfcBooleanResult.Operator", "DIFFERENCE") ||
        !mc_is_a(reader, surface, "IfcPlane") ||
        !mc_read_position(&at, geometry, surface, "IfcPlane.Position"))
        return false;
    at = mc_compose(to_world, &at);
    const bool agrees = mc_read_is(reader, operand, "IfcHalfSpaceSolid.AgreementFlag", "T");
    *plane = (mc_plane){
        at.origin, mc_times(mc_cross(at.x, at.y), agrees == (mc_determinant(&at) > 0) ? 1 : -1), 0};
    return mc_normalise(&plane->normal);
}

/* Which way a face points: +1 up, -1 down, 0 neither. */
static int facing(const mc_mesh *mesh, size_t face)
{
    const mc_vec3 area = mc_loop_area(mesh, mc_mesh_loop(mesh, mc_outer_loop(mesh, face)));
    return fabs(area.z) <= UPRIGHT * mc_norm(area) ? 0 : area.z > 0 ? 1 : -1;
}

static bool cuts_faces(const mc_plane *plane, const mc_mesh *mesh, int way)
{
    for (size_t face = 0; face < mesh->face_ends.count; face++) {
        const mc_loop loop = mc_mesh_loop(mesh, mc_outer_loop(mesh, face));
        if (facing(mesh, face) == way)
            for (size_t i = 0; i < loop.count; i++)
                if (mc_height_above(plane, mesh->points.items[loop.corners[i]]) <
                    -DEFLECTION_METRES)
                    return true;
    }
    return false;
}

/* The faces of a solid that point up cover its whole footprint, and so do those that point down. So
 * cuts that all spare one of the two, as a roof spares the floor, leave the footprint as it is. */
static mc_instance harmful_cut(mc_geometry *geometry, const mc_body_part *part)
{
    bool up = false, down = false;
    for (size_t i = 0; i < part->cuts.count; i++) {
        mc_plane plane;
        if (!mc_take_steps(geometry, part->mesh->corners.count) ||
            !read_cut(&plane, geometry, part->cuts.items[i], &part->to_world))
            return part->cuts.items[i];
        up = up || cuts_faces(&plane, part->mesh, 1);
        down = down || cuts_faces(&plane, part->mesh, -1);
        if (up && down)
            return part->cuts.items[i];
    }
    return MC_NO_INSTANCE;
}

static void add_part(void *context, const mc_body_part *part)
{
    footprint *const job = context;
    if (job->unknown)
        return;
    const mc_instance cut = harmful_cut(job->geometry, part);
    if (cut != MC_NO_INSTANCE)
        job->unknown = because_of(job->geometry, cut, "may cut away some of the floor");
    else if (part->mesh->approximate)
        job->unknown = because_of(job->geometry, part->item, "cannot be measured exactly");
    for (size_t face = 0; face < part->mesh->face_ends.count; face++)
        if (facing(part->mesh, face))
            mc_add_to_union(&job->covered, job->geometry->arena, part->mesh, face);
}

static mc_instance only_member(mc_geometry *geometry, mc_instance holder, mc_field field)
{
    mc_items items = mc_items_of(geometry->reader, mc_read(geometry->reader, holder, field));
    const mc_instance first = mc_items_next(&items) ? mc_instance_of(&items.item) : MC_NO_INSTANCE;
    return mc_items_next(&items) ? MC_NO_INSTANCE : first;
}

static mc_footprint outline_area(footprint *job, mc_instance product)
{
    mc_geometry *const geometry = job->geometry;
    const mc_instance shape = mc_find_representation(geometry, product, "FootPrint");
    const double deflection = DEFLECTION_METRES / geometry->metres;
    mc_instance curve = only_member(geometry, shape, "IfcRepresentation.Items");
    mc_points *const points = &job->outline;
    mc_transform to_world;
    if (shape == MC_NO_INSTANCE)
        return (mc_footprint){.unknown = "it has no body or footprint"};
    if (mc_is_a(geometry->reader, curve, "IfcGeometricSet"))
        curve = only_member(geometry, curve, "IfcGeometricSet.Elements");
    points->count = 0;
    if (!mc_product_placement(&to_world, geometry, product) ||
        !mc_flatten_curve(points, geometry, curve, deflection) ||
        mc_distance(points->items[0], points->items[points->count - 1]) > deflection)
        return (mc_footprint){.unknown =
                                  "it has no body, and its footprint is not one closed curve"};
    mc_transform_points(&to_world, points->items, points->count);
    return (mc_footprint){fabs(mc_area_vector(points->items, points->count).z) * geometry->metres *
                              geometry->metres,
                          NULL};
}

static mc_footprint measure(footprint *job, mc_instance product)
{
    mc_geometry *const geometry = job->geometry;
    const mc_body body = mc_visit_body(geometry, product, DEFLECTION_METRES, add_part, job);
    mc_footprint result = {.unknown = job->unknown};
    if (body.unread)
        result.unknown = because_of(geometry, body.first_unread, "is malformed or not supported");
    else if (body.parts == 0)
        result = outline_area(job, product);
    else if (!result.unknown &&
             !mc_union_area(&result.square_metres, &job->covered, geometry->arena))
        result = (mc_footprint){.unknown = "its shape is too intricate to measure"};
    return result;
}

mc_footprint mc_footprint_area(mc_geometry *geometry, mc_instance product)
{
    if (!geometry->footprint)
        geometry->footprint = MC_NEW(geometry->arena, footprint);
    footprint *const job = geometry->footprint;
    job->geometry = geometry;
    job->covered.edges.count = 0;
    job->unknown = NULL;
    const mc_footprint result = measure(job, product);
    if (!result.unknown && !geometry->has_length_unit)
        return (mc_footprint){.unknown = "the project has no unit of length"};
    if (!result.unknown && !isnormal(result.square_metres))
        return (mc_footprint){.unknown = "its shape covers no area"};
    return result;
}
