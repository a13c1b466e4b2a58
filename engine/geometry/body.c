#include "engine/geometry/body.h"

#include "engine/base/limits.h"
#include "engine/geometry/faces.h"
#include "engine/geometry/object_placement.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/solids.h"

typedef struct mc_body_memory {
    mc_mesh mesh;
    mc_indices cuts;
} body_memory;

typedef struct walk {
    mc_geometry *geometry;
    double deflection;
    mc_body_visitor *visit;
    void *context;
    mc_body result;
} walk;

static void visit_item(walk *job, mc_instance item, const mc_transform *to_world);

static void note_unread(walk *job, mc_instance item)
{
    const mc_instance cause = job->geometry->unread;
    if (job->result.first_unread == MC_NO_INSTANCE)
        job->result.first_unread = cause == MC_NO_INSTANCE ? item : cause;
    job->result.unread++;
}

static bool move_to_world(mc_mesh *mesh, const mc_transform *to_world)
{
    MC_EACH (point, &mesh->points) {
        *point = mc_transform_point(to_world, *point);
        if (!(fabs(point->x) + fabs(point->y) + fabs(point->z) <= MC_MAX_COORDINATE))
            return false;
    }
    return true;
}

static bool visit_faces(walk *job, mc_instance item, const mc_transform *to_world)
{
    mc_geometry *const geometry = job->geometry;
    mc_mesh *const mesh = &geometry->body->mesh;
    const mc_indices *const cuts = &geometry->body->cuts;
    const double deflection = job->deflection / mc_largest_scale(to_world);
    bool whole;
    if (mc_is_a(geometry->reader, item, "IfcTessellatedFaceSet"))
        whole = mc_read_face_set(mesh, geometry, item);
    else if (mc_is_a(geometry->reader, item, "IfcTopologicalRepresentationItem"))
        whole = mc_read_shell(mesh, geometry, item, deflection);
    else
        whole = mc_read_solid(mesh, geometry, item, deflection);
    if (mesh->face_ends.count == 0 || !move_to_world(mesh, to_world))
        return false;
    job->result.parts++;
    job->visit(job->context, &(mc_body_part){mesh, item, {cuts->items, cuts->count}, *to_world});
    return whole;
}

/* False if the field holds nothing. */
static bool visit_all(walk *job, mc_instance holder, mc_field field, const mc_transform *to_world)
{
    bool any = false;
    MC_EACH_ITEM (each, job->geometry->reader, holder, field) {
        visit_item(job, mc_instance_of(&each.item), to_world);
        any = true;
        if (!mc_take_steps(job->geometry, 0))
            return false;
    }
    return any;
}

static bool visit_mapped(walk *job, mc_instance item, const mc_transform *to_world)
{
    mc_reader *const reader = job->geometry->reader;
    const mc_instance map = mc_read_target(reader, item, "IfcMappedItem.MappingSource");
    mc_transform mapping;
    if (!mc_read_mapping(&mapping, job->geometry, item))
        return false;
    mapping = mc_compose(to_world, &mapping);
    return visit_all(job, mc_read_target(reader, map, "IfcRepresentationMap.MappedRepresentation"),
                     "IfcRepresentation.Items", &mapping);
}

/* A loop follows the first operands, since exporters chain hundreds of cuts. A circle among them
 * comes back to the operand that was remembered, ever less often, on the way. */
static bool visit_boolean(walk *job, mc_instance item, const mc_transform *to_world)
{
    mc_reader *const reader = job->geometry->reader;
    mc_indices *const cuts = &job->geometry->body->cuts;
    const size_t before = cuts->count;
    mc_instance remembered = MC_NO_INSTANCE;
    for (size_t step = 1; mc_is_a(reader, item, "IfcBooleanResult"); step++) {
        if (item == remembered || !mc_take_steps(job->geometry, 1)) {
            cuts->count = before;
            return mc_unreadable(job->geometry, item);
        }
        if ((step & (step - 1)) == 0)
            remembered = item;
        if (mc_read_is(reader, item, "IfcBooleanResult.Operator", "UNION"))
            visit_all(job, item, "IfcBooleanResult.SecondOperand", to_world);
        else
            MC_PUSH_IN(job->geometry->arena, cuts, item);
        item = mc_read_target(reader, item, "IfcBooleanResult.FirstOperand");
    }
    visit_item(job, item, to_world);
    cuts->count = before;
    return true;
}

static bool visit_by_kind(walk *job, mc_instance item, const mc_transform *to_world)
{
    static const mc_field holders[] = {"IfcRepresentation.Items",
                                       "IfcManifoldSolidBrep.Outer",
                                       "IfcFaceBasedSurfaceModel.FbsmFaces",
                                       "IfcShellBasedSurfaceModel.SbsmBoundary",
                                       "IfcCsgSolid.TreeRootExpression",
                                       "IfcGeometricSet.Elements"};
    static const mc_field faceless[] = {"IfcCurve", "IfcPoint", "IfcTextLiteral", "IfcStyledItem"};
    const mc_reader *const reader = job->geometry->reader;
    if (mc_is_a(reader, item, "IfcMappedItem"))
        return visit_mapped(job, item, to_world);
    if (mc_is_a(reader, item, "IfcBooleanResult"))
        return visit_boolean(job, item, to_world);
    for (size_t i = 0; i < MC_COUNT(holders); i++)
        if (mc_is_a(reader, item, holders[i]))
            return visit_all(job, item, holders[i], to_world);
    for (size_t i = 0; i < MC_COUNT(faceless); i++)
        if (mc_is_a(reader, item, faceless[i]))
            return true;
    return visit_faces(job, item, to_world);
}

static void visit_item(walk *job, mc_instance item, const mc_transform *to_world)
{
    if (!mc_enter_shape(job->geometry, item) ||
        !mc_leave_shape(job->geometry, item, visit_by_kind(job, item, to_world)))
        note_unread(job, item);
}

mc_instance mc_find_representation(mc_geometry *geometry, mc_instance product,
                                   const char *identifier)
{
    mc_reader *const reader = geometry->reader;
    const mc_instance shape = mc_read_target(reader, product, "IfcProduct.Representation");
    MC_EACH_ITEM (each, reader, shape, "IfcProductRepresentation.Representations") {
        const mc_instance found = mc_instance_of(&each.item);
        if (mc_is_a(reader, found, "IfcShapeRepresentation") &&
            mc_read_is(reader, found, "IfcRepresentation.RepresentationIdentifier", identifier))
            return found;
    }
    return MC_NO_INSTANCE;
}

mc_instance mc_find_body(mc_geometry *geometry, mc_instance product)
{
    static const char *const identifiers[] = {"Body", "Body-FallBack", "Facetation", ""};
    mc_instance body = MC_NO_INSTANCE;
    for (size_t i = 0; i < MC_COUNT(identifiers) && body == MC_NO_INSTANCE; i++)
        body = mc_find_representation(geometry, product, identifiers[i]);
    return body;
}

static walk start_walk(mc_geometry *geometry, double deflection, mc_body_visitor *visit,
                       void *context)
{
    if (!geometry->body)
        geometry->body = MC_NEW(geometry->arena, body_memory);
    return (walk){geometry, deflection, visit, context, {.first_unread = MC_NO_INSTANCE}};
}

mc_body mc_visit_item(mc_geometry *geometry, mc_instance item, const mc_transform *to_world,
                      double deflection, mc_body_visitor *visit, void *context)
{
    walk job = start_walk(geometry, deflection, visit, context);
    visit_item(&job, item, to_world);
    return job.result;
}

mc_body mc_visit_body(mc_geometry *geometry, mc_instance product, double deflection,
                      mc_body_visitor *visit, void *context)
{
    walk job = start_walk(geometry, deflection, visit, context);
    const mc_instance body = mc_find_body(geometry, product);
    if (body == MC_NO_INSTANCE)
        return job.result;
    const mc_transform to_metres = mc_scaling(geometry->metres);
    mc_transform to_world;
    if (mc_product_placement(&to_world, geometry, product) && mc_enter_shape(geometry, body)) {
        to_world = mc_compose(&to_metres, &to_world);
        if (!mc_leave_shape(geometry, body,
                            visit_all(&job, body, "IfcRepresentation.Items", &to_world)))
            note_unread(&job, body);
    } else {
        note_unread(&job, product);
    }
    if (job.result.unread && job.result.first_unread == MC_NO_INSTANCE)
        job.result.first_unread = body;
    return job.result;
}
