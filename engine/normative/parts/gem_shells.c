/* GEM: closed shells. */
#include "engine/geometry/faces.h"
#include "engine/geometry/topology.h"
#include "engine/normative/shapes.h"

static const char *edge_text(mc_judge *judge, const mc_edge_tally *edges)
{
    return MC_JOIN(judge->scratch, "the edge from ", mc_point_text(judge, edges->from, true),
                   " to ", mc_point_text(judge, edges->to, true));
}

static const char *count_text(mc_judge *judge, const mc_edge_tally *edges, const char *fault)
{
    return mc_arena_format(judge->scratch, "%zu %s %s", edges->count,
                           edges->count == 1 ? "edge" : "edges", fault);
}

static const char *cause_of(const mc_edge_tally *unpaired)
{
    if (mc_same_point(unpaired->from, unpaired->to))
        return "has no length, since a loop repeats that point";
    return unpaired->uses == 1
               ? "bounds only one face, so there is a gap or a missing corner there"
               : "bounds more than two faces, so faces are doubled or solids touch there";
}

static void judge_edges(mc_judge *judge, mc_mesh *mesh, mc_instance shell, const char *attribute)
{
    mc_weld(mesh, judge->scratch);
    mc_arena_reset(judge->scratch);
    const mc_odd_edges odd = mc_find_odd_edges(mesh, judge->scratch);
    if (odd.unpaired.count)
        MC_BROKEN(judge, shell, attribute, "each edge used twice",
                  count_text(judge, &odd.unpaired, "not used twice"),
                  "the faces do not enclose one volume: %s %s", edge_text(judge, &odd.unpaired),
                  cause_of(&odd.unpaired));
    if (odd.one_way.count)
        MC_BROKEN(judge, shell, attribute, "each edge used once in each direction",
                  count_text(judge, &odd.one_way, "used twice in one direction"),
                  "two faces both run along %s, so one of them is turned inside out",
                  edge_text(judge, &odd.one_way));
}

static bool shell_is_closed(mc_judge *judge, mc_instance shell)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    if (!mc_read_referrers(judge->reader, "IfcFacetedBrep.Outer", shell).count &&
        !mc_read_referrers(judge->reader, "IfcFacetedBrepWithVoids.Outer", shell).count &&
        !mc_read_referrers(judge->reader, "IfcFacetedBrepWithVoids.Voids", shell).count)
        return false;
    if (mc_is_sound(shapes, shell))
        return true;
    if (mc_read_shell(&shapes->mesh, shapes->geometry, shell, MC_VERTICES_ONLY))
        judge_edges(judge, &shapes->mesh, shell, "CfsFaces");
    else
        mc_report_unread_shape(judge, shell);
    return true;
}

static bool face_set_is_closed(mc_judge *judge, mc_instance set)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    const bool triangles = mc_read_is(judge->reader, set, "IfcTriangulatedFaceSet.Closed", "T");
    if (!triangles && !mc_read_is(judge->reader, set, "IfcPolygonalFaceSet.Closed", "T"))
        return false;
    if (mc_read_face_set(&shapes->mesh, shapes->geometry, set))
        judge_edges(judge, &shapes->mesh, set, triangles ? "CoordIndex" : "Faces");
    else
        mc_report_unread_shape(judge, set);
    return true;
}
MC_RULE(GEM001, MC_FOR_EACH("IfcClosedShell", shell_is_closed, .per_task = 64),
        MC_FOR_EACH("IfcTessellatedFaceSet", face_set_is_closed, .per_task = 64));
