/* BRP: boundary representations. */
#include "engine/geometry/points.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/topology.h"
#include "engine/normative/shapes.h"

static bool shell_is_one_piece(mc_judge *judge, mc_instance shell)
{
    if (!mc_survey_shell(judge, shell))
        return true;
    const mc_pieces pieces = mc_count_pieces(&mc_judge_shapes(judge)->mesh, judge->scratch);
    if (pieces.count > 1)
        MC_BROKEN(judge, shell, "CfsFaces", "1 piece",
                  mc_arena_format(judge->scratch, "%zu pieces", pieces.count),
                  "the faces form pieces that share no point, one at %s and another at %s; give "
                  "each piece a shell of its own",
                  mc_point_text(judge, pieces.first, true),
                  mc_point_text(judge, pieces.second, true));
    return true;
}
MC_RULE(BRP002, MC_FOR_EACH("IfcConnectedFaceSet", shell_is_one_piece, .per_task = 64));

/* The loop of the face's only outer bound, or MC_NO_INSTANCE. Counts all the bounds. */
static mc_instance outer_loop(size_t *bounds, mc_judge *judge, mc_instance face)
{
    mc_instance outer = MC_NO_INSTANCE;
    size_t outers = 0;
    MC_EACH_ITEM (each, judge->reader, face, "IfcFace.Bounds") {
        ++*bounds;
        if (mc_is_a(judge->reader, mc_instance_of(&each.item), "IfcFaceOuterBound")) {
            outer = each.item.instance;
            outers++;
        }
    }
    return outers == 1 ? mc_read_target(judge->reader, outer, "IfcFaceBound.Bound")
                       : MC_NO_INSTANCE;
}

static bool read_loop(mc_judge *judge, mc_shapes *shapes, mc_instance face, mc_instance loop)
{
    shapes->points.count = 0;
    if (mc_append_points(&shapes->points, shapes->geometry, loop, "IfcPolyLoop.Polygon"))
        return true;
    mc_report_unread_shape(judge, face);
    return false;
}

/* Judges the loop that was read last. */
static void judge_loop(mc_judge *judge, mc_shapes *shapes, mc_instance face, mc_instance loop,
                       const mc_plane *plane)
{
    const double deviation = mc_plane_deviation(plane, shapes->points.items, shapes->points.count);
    if (deviation <= shapes->precisions.least)
        return;
    const double precision = mc_item_precision(shapes->geometry, face);
    if (deviation > precision)
        MC_BROKEN(judge, face, "Bounds",
                  MC_JOIN(judge->scratch, "at most ", mc_rounded(judge, precision, 6)),
                  mc_rounded(judge, deviation, 3),
                  "a point of %s is further from the plane of the face than the context's "
                  "precision; write more digits, or split the face into triangles",
                  mc_label(judge, loop));
}

static bool face_is_planar(mc_judge *judge, mc_instance face)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    if (mc_is_sound(shapes, face))
        return true;
    size_t bounds = 0;
    const mc_instance outer = outer_loop(&bounds, judge, face);
    mc_plane plane;
    if (!mc_is_a(judge->reader, outer, "IfcPolyLoop"))
        return false;
    if (!read_loop(judge, shapes, face, outer) || (bounds == 1 && shapes->points.count == 3) ||
        !mc_fit_plane(&plane, shapes->points.items, shapes->points.count))
        return true;
    judge_loop(judge, shapes, face, outer, &plane);
    if (bounds == 1)
        return true;
    MC_EACH_ITEM (each, judge->reader, face, "IfcFace.Bounds") {
        const mc_instance loop =
            mc_read_target(judge->reader, mc_instance_of(&each.item), "IfcFaceBound.Bound");
        if (loop != outer && mc_is_a(judge->reader, loop, "IfcPolyLoop") &&
            read_loop(judge, shapes, face, loop))
            judge_loop(judge, shapes, face, loop, &plane);
    }
    return true;
}
MC_RULE(BRP003, MC_FOR_EACH("IfcFace", face_is_planar, .exact = true));
