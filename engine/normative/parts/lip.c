/* LIP: linear placement. */
#include "engine/geometry/linear_placement.h"
#include "engine/geometry/object_placement.h"
#include "engine/geometry/placement.h"
#include "engine/normative/shapes.h"

/* In metres, along each of the world's x and y axes. */
#define TOLERANCE 1e-4

/* The geometry reads each placement once, so a fault that it meets would show for one user only. */
static bool read_parent(mc_transform *world, mc_geometry *geometry, mc_instance placement)
{
    const mc_instance parent =
        mc_read_target(geometry->reader, placement, "IfcObjectPlacement.PlacementRelTo");
    const mc_read_fault earlier = mc_reader_take_fault(geometry->reader);
    *world = MC_IDENTITY;
    const bool read = parent == MC_NO_INSTANCE || mc_world_placement(world, geometry, parent);
    mc_reader_take_fault(geometry->reader);
    mc_reader_note_fault(geometry->reader, earlier);
    return read;
}

static bool fallback_agrees(mc_judge *judge, mc_instance placement)
{
    const mc_field field = "IfcLinearPlacement.CartesianPosition";
    mc_geometry *const geometry = mc_judge_geometry(judge);
    if (mc_read(judge->reader, placement, field).kind == MC_VALUE_MISSING) {
        MC_BROKEN(judge, placement, "CartesianPosition", "an IfcAxis2Placement3D", "unset",
                  "add a CartesianPosition for programs that cannot follow the curve");
        return true;
    }
    const mc_instance position =
        mc_read_target(judge->reader, placement, "IfcLinearPlacement.RelativePlacement");
    mc_transform stated, on_curve, world;
    if (!mc_read_position(&stated, geometry, placement, field) ||
        !mc_read_linear_position(&on_curve, geometry, position) ||
        !read_parent(&world, geometry, placement)) {
        mc_report_unread_shape(judge, placement);
        return true;
    }
    const mc_vec3 gap = mc_times(
        mc_transform_direction(&world, mc_minus(stated.origin, on_curve.origin)), geometry->metres);
    if (fabs(gap.x) > TOLERANCE || fabs(gap.y) > TOLERANCE)
        MC_BROKEN(judge, placement, "CartesianPosition",
                  mc_point_text(judge, on_curve.origin, false),
                  mc_point_text(judge, stated.origin, false),
                  "in plan, the CartesianPosition is %s m from the place that %s defines",
                  mc_rounded(judge, hypot(gap.x, gap.y), 3), mc_label(judge, position));
    return true;
}
MC_RULE(LIP002, MC_FOR_EACH("IfcLinearPlacement", fallback_agrees));
