/* The extruded solids of a product's Body rise along the Z axis of what it is placed in. */
#include "engine/graph/checks/checks.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/reader.h"

#include <inttypes.h>
#include <math.h>

static const double TOLERANCE_DEGREES = 0.01;

typedef struct vector {
    double x, y, z;
} vector;

static vector cross(vector a, vector b)
{
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static vector unit_or(vector v, vector fallback)
{
    const double length = sqrt(v.x * v.x + v.y * v.y + v.z * v.z);
    return length > 0 ? (vector){v.x / length, v.y / length, v.z / length} : fallback;
}

static vector read_direction(const mc_reader *reader, mc_instance holder, mc_field field,
                             vector fallback)
{
    double ratios[3] = {0};
    size_t count = 0;
    MC_EACH_ITEM (ratio, reader, mc_read_target(reader, holder, field),
                  "IfcDirection.DirectionRatios")
        if (count < MC_COUNT(ratios))
            mc_number_of(&ratios[count++], &ratio.item);
    return unit_or((vector){ratios[0], ratios[1], ratios[2]}, fallback);
}

/* From the coordinates of an IfcAxis2Placement3D to those around it. */
static vector turn(const mc_reader *reader, mc_instance axes, vector v)
{
    const vector z = read_direction(reader, axes, "IfcAxis2Placement3D.Axis", (vector){0, 0, 1});
    const vector reference =
        read_direction(reader, axes, "IfcAxis2Placement3D.RefDirection", (vector){1, 0, 0});
    const vector y = unit_or(cross(z, reference), cross(z, (vector){0, 1, 0})), x = cross(y, z);
    return (vector){v.x * x.x + v.y * y.x + v.z * z.x, v.x * x.y + v.y * y.y + v.z * z.y,
                    v.x * x.z + v.y * y.z + v.z * z.z};
}

static void judge_solid(mc_judgement *judgement, const mc_reader *reader, mc_instance product,
                        mc_instance solid)
{
    if (!mc_has_field(reader, solid, "IfcExtrudedAreaSolid.ExtrudedDirection"))
        return;
    const mc_instance placement = mc_read_target(reader, product, "IfcProduct.ObjectPlacement");
    vector rise =
        read_direction(reader, solid, "IfcExtrudedAreaSolid.ExtrudedDirection", (vector){0, 0, 1});
    rise = turn(reader, mc_read_target(reader, solid, "IfcSweptAreaSolid.Position"), rise);
    rise = turn(reader, mc_read_target(reader, placement, "IfcLocalPlacement.RelativePlacement"),
                rise);
    const double degrees = atan2(hypot(rise.x, rise.y), rise.z) * 180 / M_PI;
    judgement->compared = true;
    if (degrees > TOLERANCE_DEGREES)
        mc_judge_wrong(judgement,
                       "the extrusion #%" PRIu64 " points %d degrees away from straight up",
                       mc_model_id(reader->model, solid), (int)ceil(degrees - TOLERANCE_DEGREES));
}

static mvdcert_outcome judge(mc_check_run *run, mc_instance product, mc_text *reason)
{
    mc_reader *const reader = mc_run_state(run, sizeof *reader);
    mc_judgement judgement = {.reason = reason};
    const mc_instance shape = mc_read_target(reader, product, "IfcProduct.Representation");
    MC_EACH_ITEM (each, reader, shape, "IfcProductRepresentation.Representations") {
        const mc_instance representation = mc_instance_of(&each.item);
        if (mc_read_is(reader, representation, "IfcRepresentation.RepresentationIdentifier",
                       "Body"))
            MC_EACH_ITEM (solid, reader, representation, "IfcRepresentation.Items")
                judge_solid(&judgement, reader, product, mc_instance_of(&solid.item));
    }
    return mc_judge_finish(&judgement, "it has no extruded Body");
}

const mc_named_check mc_vertical_extrusion_check = {.name = "vertical-extrusion", .judge = judge};
