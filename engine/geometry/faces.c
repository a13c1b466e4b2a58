#include "engine/geometry/faces.h"

#include "engine/geometry/curve.h"
#include "engine/geometry/points.h"
#include "engine/geometry/polygon.h"

static bool is_false(const mc_geometry *geometry, mc_instance instance, mc_field field)
{
    const mc_value value = mc_read(geometry->reader, instance, field);
    return value.kind == MC_VALUE_ENUMERATION && value.text.length == 1 &&
           (value.text.data[0] == 'F' || value.text.data[0] == 'f');
}

/* ---- Shells ---- */

/* Appends the edge from end to end. One whose curve cannot be read is taken as straight. */
static bool append_edge(mc_mesh *mesh, mc_geometry *geometry, mc_instance oriented,
                        double deflection)
{
    mc_reader *const reader = geometry->reader;
    const mc_instance edge = mc_read_target(reader, oriented, "IfcOrientedEdge.EdgeElement");
    const mc_instance curve = mc_read_target(reader, edge, "IfcEdgeCurve.EdgeGeometry");
    const size_t start = mesh->points.count;
    mc_vec3 ends[2];
    if (!mc_read_vertex(&ends[0], geometry, mc_read_target(reader, edge, "IfcEdge.EdgeStart")) ||
        !mc_read_vertex(&ends[1], geometry, mc_read_target(reader, edge, "IfcEdge.EdgeEnd")))
        return false;
    const bool curved = deflection != MC_VERTICES_ONLY && curve != MC_NO_INSTANCE;
    if (!curved ||
        !mc_flatten_between(&mesh->points, geometry, curve, ends,
                            !is_false(geometry, edge, "IfcEdgeCurve.SameSense"), deflection)) {
        mesh->approximate |= curved;
        MC_RESERVE_IN(geometry->arena, &mesh->points, 2);
        mesh->points.count += 2;
    }
    mesh->points.items[start] = ends[0];
    mesh->points.items[mesh->points.count - 1] = ends[1];
    if (is_false(geometry, oriented, "IfcOrientedEdge.Orientation"))
        mc_reverse_points(mesh->points.items + start, mesh->points.count - start);
    return true;
}

static bool append_edge_loop(mc_mesh *mesh, mc_geometry *geometry, mc_instance loop,
                             double deflection)
{
    mc_points *const points = &mesh->points;
    const size_t start = points->count;
    MC_EACH_ITEM (each, geometry->reader, loop, "IfcEdgeLoop.EdgeList") {
        const size_t joint = points->count;
        if (!append_edge(mesh, geometry, mc_instance_of(&each.item), deflection))
            return false;
        if (joint > start && mc_same_point(points->items[joint - 1], points->items[joint]))
            memmove(points->items + joint, points->items + joint + 1,
                    (--points->count - joint) * sizeof(mc_vec3));
    }
    if (points->count > start &&
        mc_same_point(points->items[start], points->items[points->count - 1]))
        points->count--;
    return points->count > start;
}

typedef struct shell_reading {
    mc_mesh *mesh;
    mc_geometry *geometry;
    double deflection;
    mc_bound_visitor *visit; /* or NULL */
    void *context;
} shell_reading;

static bool add_bound(const shell_reading *job, mc_instance face, mc_instance bound, bool alone)
{
    mc_geometry *const geometry = job->geometry;
    mc_points *const points = &job->mesh->points;
    const mc_instance loop = mc_read_target(geometry->reader, bound, "IfcFaceBound.Bound");
    const size_t start = points->count;
    const bool is_polygon = mc_is_a(geometry->reader, loop, "IfcPolyLoop");
    const bool read = is_polygon ? mc_append_points(points, geometry, loop, "IfcPolyLoop.Polygon")
                                 : mc_is_a(geometry->reader, loop, "IfcVertexLoop") ||
                                       append_edge_loop(job->mesh, geometry, loop, job->deflection);
    const size_t count = points->count - start;
    if (!read || !mc_take_steps(geometry, 1 + count)) {
        points->count = start;
        return false;
    }
    if (count == 0)
        return true;
    if (is_polygon && job->visit)
        job->visit(job->context,
                   &(mc_poly_bound){face, bound, loop, alone, points->items + start, count});
    if (is_false(geometry, bound, "IfcFaceBound.Orientation"))
        mc_reverse_points(points->items + start, count);
    mc_loop_from_points(job->mesh, geometry->arena, start);
    return true;
}

static bool add_face(const shell_reading *job, mc_instance face)
{
    mc_reader *const reader = job->geometry->reader;
    const mc_value bounds = mc_read(reader, face, "IfcFace.Bounds");
    bool whole = bounds.kind == MC_VALUE_LIST, first = true;
    mc_cursor members = mc_value_members(reader->model, &bounds);
    for (mc_value bound; mc_take_steps(job->geometry, 0) && mc_cursor_next(&members, &bound);
         first = false)
        whole &= add_bound(job, face, mc_instance_of(&bound), first && !members.at);
    mc_end_face(job->mesh, job->geometry->arena);
    if (job->deflection != MC_VERTICES_ONLY) {
        const mc_instance surface = mc_read_target(reader, face, "IfcFaceSurface.FaceSurface");
        job->mesh->approximate |=
            surface != MC_NO_INSTANCE && !mc_is_a(reader, surface, "IfcPlane");
    }
    return whole;
}

static bool add_faces(const shell_reading *job, mc_instance shell)
{
    mc_reader *const reader = job->geometry->reader;
    if (mc_is_a(reader, shell, "IfcFace"))
        return add_face(job, shell);
    const mc_value faces = mc_read(reader, shell, "IfcConnectedFaceSet.CfsFaces");
    bool whole = faces.kind == MC_VALUE_LIST;
    mc_cursor members = mc_value_members(reader->model, &faces);
    for (mc_value face; mc_cursor_next(&members, &face);)
        whole &= add_face(job, mc_instance_of(&face));
    return whole;
}

static bool read_shell(const shell_reading *job, mc_instance shell)
{
    mc_clear_mesh(job->mesh);
    return mc_enter_shape(job->geometry, shell) &&
           mc_leave_shape(job->geometry, shell,
                          add_faces(job, shell) && mc_take_steps(job->geometry, 0));
}

bool mc_read_shell(mc_mesh *mesh, mc_geometry *geometry, mc_instance shell, double deflection)
{
    return read_shell(&(shell_reading){mesh, geometry, deflection, NULL, NULL}, shell);
}

bool mc_visit_shell(mc_mesh *mesh, mc_geometry *geometry, mc_instance shell,
                    mc_bound_visitor *visit, void *context)
{
    return read_shell(&(shell_reading){mesh, geometry, MC_VERTICES_ONLY, visit, context}, shell);
}

/* ---- Face sets ---- */

static bool add_indexed_loop(mc_mesh *mesh, mc_geometry *geometry, const mc_value *indices,
                             size_t limit)
{
    const size_t start = mesh->corners.count;
    const bool read = mc_append_indices(&mesh->corners, geometry, indices, limit) &&
                      mc_take_steps(geometry, mesh->corners.count - start);
    if (!read)
        mesh->corners.count = start;
    mc_end_loop(mesh, geometry->arena);
    return read;
}

static bool add_indexed_faces(mc_mesh *mesh, mc_geometry *geometry, mc_instance set, size_t limit)
{
    mc_reader *const reader = geometry->reader;
    mc_value faces = mc_read(reader, set, "IfcTriangulatedFaceSet.CoordIndex");
    const bool triangles = faces.kind == MC_VALUE_LIST;
    if (triangles) {
        const size_t rows = mc_count_rows(geometry, set);
        MC_RESERVE_IN(geometry->arena, &mesh->corners, 3 * rows);
        MC_RESERVE_IN(geometry->arena, &mesh->loop_ends, rows);
        MC_RESERVE_IN(geometry->arena, &mesh->face_ends, rows);
    } else {
        faces = mc_read(reader, set, "IfcPolygonalFaceSet.Faces");
    }
    bool whole = faces.kind == MC_VALUE_LIST;
    mc_cursor members = mc_value_members(reader->model, &faces);
    for (mc_value row; mc_take_steps(geometry, 0) && mc_cursor_next(&members, &row);) {
        const mc_instance face = mc_instance_of(&row);
        if (!triangles)
            row = mc_read(reader, face, "IfcIndexedPolygonalFace.CoordIndex");
        const bool has_outline = add_indexed_loop(mesh, geometry, &row, limit);
        if (!triangles && has_outline)
            MC_EACH_ITEM (hole, reader, face, "IfcIndexedPolygonalFaceWithVoids.InnerCoordIndices")
                whole &= add_indexed_loop(mesh, geometry, &hole.item, limit);
        whole &= has_outline;
        mc_end_face(mesh, geometry->arena);
    }
    return whole;
}

/* Takes only what the corners use from a list that is larger, as one that many sets share is. */
static void take_points(mc_mesh *mesh, mc_geometry *geometry, const mc_points *list)
{
    if (list->count <= mesh->corners.count) {
        mc_take_point_list(&mesh->points, geometry, list);
        return;
    }
    MC_EACH (corner, &mesh->corners) {
        MC_PUSH_IN(geometry->arena, &mesh->points, list->items[*corner]);
        *corner = (uint32_t)mesh->points.count - 1;
    }
}

static bool add_face_set(mc_mesh *mesh, mc_geometry *geometry, mc_instance set)
{
    mc_reader *const reader = geometry->reader;
    const mc_points *list;
    if (!mc_read_point_list(&list, geometry,
                            mc_read_target(reader, set, "IfcTessellatedFaceSet.Coordinates")))
        return false;
    mc_value order = mc_read(reader, set, "IfcTriangulatedFaceSet.PnIndex");
    if (order.kind == MC_VALUE_MISSING)
        order = mc_read(reader, set, "IfcPolygonalFaceSet.PnIndex");
    /* Before its second addendum, IFC4 had a list of lists, NormalIndex, in this place. */
    mc_items first = mc_items_of(reader, order);
    mc_indices *const places = &geometry->point_order;
    places->count = 0;
    if (mc_items_next(&first) && first.item.kind != MC_VALUE_LIST &&
        !mc_append_indices(places, geometry, &order, list->count))
        return false;
    const bool whole =
        add_indexed_faces(mesh, geometry, set, places->count ? places->count : list->count);
    if (places->count)
        MC_EACH (corner, &mesh->corners)
            *corner = places->items[*corner];
    take_points(mesh, geometry, list);
    return whole;
}

bool mc_read_face_set(mc_mesh *mesh, mc_geometry *geometry, mc_instance set)
{
    mc_clear_mesh(mesh);
    return mc_enter_shape(geometry, set) &&
           mc_leave_shape(geometry, set,
                          add_face_set(mesh, geometry, set) && mc_take_steps(geometry, 0));
}
