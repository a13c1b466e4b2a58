/* The extruded solids of a product's Body rise along the Z axis of what it is placed in. */
#include "engine/geometry/placement.h"
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/relations.h"

#include <inttypes.h>
#include <math.h>

static const double TOLERANCE_DEGREES = 0.01;

/* Leaves `direction` as it is if the field is unset. False if it is set and gives no direction. */
static bool read_direction(mc_vec3 *direction, const mc_reader *reader, mc_instance holder,
                           mc_field field)
{
    if (mc_read(reader, holder, field).kind == MC_VALUE_MISSING)
        return true;
    double ratios[3] = {0};
    size_t count = 0;
    MC_EACH_ITEM (ratio, reader, mc_read_target(reader, holder, field),
                  "IfcDirection.DirectionRatios")
        if (count == MC_COUNT(ratios) || !mc_number_of(&ratios[count++], &ratio.item))
            return false;
    /* Ratios may be so large or so small that their squares are out of range. */
    const double largest = fmax(fabs(ratios[0]), fmax(fabs(ratios[1]), fabs(ratios[2])));
    if (!(largest > 0))
        return false;
    *direction = (mc_vec3){ratios[0] / largest, ratios[1] / largest, ratios[2] / largest};
    return mc_normalise(direction);
}

/* From the coordinates of an IfcAxis2Placement3D to those around it. False if an axis has no length
 * or the two axes are parallel, where mc_read_position would choose another axis. */
static bool rotate(mc_vec3 *v, const mc_reader *reader, mc_instance axes)
{
    mc_vec3 z = {0, 0, 1};
    if (!read_direction(&z, reader, axes, "IfcAxis2Placement3D.Axis"))
        return false;
    mc_vec3 reference = z.y == 0 && z.z == 0 ? (mc_vec3){0, 1, 0} : (mc_vec3){1, 0, 0};
    if (!read_direction(&reference, reader, axes, "IfcAxis2Placement3D.RefDirection"))
        return false;
    mc_vec3 across = mc_cross(z, reference);
    if (!mc_normalise(&across))
        return false;
    const mc_transform frame = mc_axes_at((mc_vec3){0}, z, reference);
    *v = mc_transform_direction(&frame, *v);
    return true;
}

static void judge_solid(mc_judgement *judgement, const mc_reader *reader, mc_instance product,
                        mc_instance solid)
{
    if (!mc_is_a(reader, solid, "IfcExtrudedAreaSolid"))
        return;
    judgement->compared = true;
    const uint64_t id = mc_model_id(reader->model, solid);
    mc_vec3 rise = {0};
    if (!read_direction(&rise, reader, solid, "IfcExtrudedAreaSolid.ExtrudedDirection") ||
        !mc_normalise(&rise)) {
        mc_judge_wrong(judgement, "the direction of the extrusion #%" PRIu64 " has no length", id);
        return;
    }
    const mc_instance placement = mc_read_target(reader, product, "IfcProduct.ObjectPlacement");
    const mc_instance frames[] = {
        mc_read_target(reader, solid, "IfcSweptAreaSolid.Position"),
        mc_read_target(reader, placement, "IfcLocalPlacement.RelativePlacement")};
    for (size_t i = 0; i < MC_COUNT(frames); i++) {
        if (rotate(&rise, reader, frames[i]))
            continue;
        mc_judge_wrong(judgement,
                       "the extrusion #%" PRIu64 " has no direction: the axes of #%" PRIu64
                       " have no length or are parallel",
                       id, mc_model_id(reader->model, frames[i]));
        return;
    }
    const double degrees = atan2(hypot(rise.x, rise.y), rise.z) * 180 / MC_PI;
    if (degrees > TOLERANCE_DEGREES)
        mc_judge_wrong(judgement,
                       "the extrusion #%" PRIu64 " points %d degrees away from straight up", id,
                       (int)ceil(degrees - TOLERANCE_DEGREES));
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance product, mc_text *reason)
{
    mc_reader *const reader = mc_run_state(run, sizeof *reader);
    mc_judgement judgement = {.reason = reason};
    MC_EACH_REPRESENTATION (each, reader, product) {
        const mc_instance representation = mc_instance_of(&each.item);
        if (mc_read_is(reader, representation, "IfcRepresentation.RepresentationIdentifier",
                       "Body"))
            MC_EACH_ITEM (solid, reader, representation, "IfcRepresentation.Items")
                judge_solid(&judgement, reader, product, mc_instance_of(&solid.item));
    }
    return mc_judge_finish(&judgement, "it has no extruded Body");
}

const mc_named_check mc_vertical_extrusion_check = {.name = "vertical-extrusion",
                                                    .reads =
                                                        "SELF.Representation SELF.ObjectPlacement",
                                                    .judge = judge,
                                                    .splittable = true};
