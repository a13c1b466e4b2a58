#include "engine/geometry/product_outline.h"

#include "engine/base/limits.h"
#include "engine/geometry/body.h"
#include "engine/geometry/curve.h"
#include "engine/geometry/horizontal_layout.h"
#include "engine/geometry/object_placement.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/projection.h"

#define DEFLECTION_METRES 0.004
#define TOLERANCE_METRES 0.001

/* Axes are rounded to this many steps, so that rounding errors do not tell two poses apart. */
#define AXIS_STEPS 0x1p44

/* While an outline is gathered, it may have this many times the points that it will keep. */
enum { SPARE_POINTS = 16 };

enum { STEPS_TO_PLACE_AN_ITEM = 16 };

/* All that an item's outline depends on. Its bytes are a key, so it has no padding. */
typedef struct pose {
    mc_transform axes;
    uint32_t item, most_points;
    uint64_t join_levels;
} pose;

typedef struct known_item {
    mc_product_outline seen;
    size_t steps;
} known_item;

typedef struct gathering {
    mc_outliner *outliner;
    const pose *posed;
    mc_box box;
} gathering;

static void charge(mc_outliner *outliner, size_t steps)
{
    outliner->allowance -= steps < outliner->allowance ? steps : outliner->allowance;
}

static void add_reduced(mc_plan_outline *outline, mc_arena *arena, const mc_plan_outline *other,
                        const mc_transform *move, size_t most_points)
{
    mc_append_outline(outline, arena, other, move);
    if (outline->points.count > SPARE_POINTS * most_points)
        mc_reduce_outline(outline, arena, SPARE_POINTS / 2 * most_points);
}

static void add_part(void *context, const mc_body_part *part)
{
    gathering *const job = context;
    mc_outliner *const outliner = job->outliner;
    mc_arena_reset(outliner->scratch);
    mc_projection seen = mc_project_mesh(outliner->scratch, part->mesh, job->posed->join_levels);
    mc_simplify_outline(&seen.outline, TOLERANCE_METRES);
    add_reduced(&outliner->item, outliner->geometry->arena, &seen.outline, &MC_IDENTITY,
                job->posed->most_points);
    mc_widen_box(&job->box, seen.box);
}

static known_item *read_item(mc_outliner *outliner, const pose *posed)
{
    mc_geometry *const geometry = outliner->geometry;
    const size_t usual_limit = geometry->step_limit;
    if (outliner->steps_per_item && outliner->steps_per_item < usual_limit)
        geometry->step_limit = outliner->steps_per_item;
    gathering job = {outliner, posed, MC_EMPTY_BOX};
    mc_clear_outline(&outliner->item);
    const mc_body body =
        mc_visit_item(geometry, posed->item, &posed->axes, DEFLECTION_METRES, add_part, &job);
    geometry->step_limit = usual_limit;
    mc_reduce_outline(&outliner->item, geometry->arena, posed->most_points);
    const known_item known = {
        {mc_copy_outline(geometry->arena, &outliner->item), job.box, body.unread > 0},
        geometry->steps};
    return mc_arena_copy(geometry->arena, &known, sizeof known);
}

static const mc_product_outline *outline_in_pose(mc_outliner *outliner, const pose *posed)
{
    mc_geometry *const geometry = outliner->geometry;
    void **const place = mc_map_place(&outliner->known, geometry->arena,
                                      (mc_slice){(const char *)posed, sizeof *posed});
    const bool is_new = !*place;
    if (is_new)
        *place = read_item(outliner, posed);
    const known_item *const known = *place;
    charge(outliner, known->seen.outline.points.count +
                         (is_new || outliner->steps_per_item ? known->steps : 0));
    return &known->seen;
}

static mc_vec3 turned_back(mc_vec3 axis, const mc_transform *turn)
{
    return (mc_vec3){rint(mc_dot(axis, turn->x) * AXIS_STEPS) / AXIS_STEPS + 0.0,
                     rint(mc_dot(axis, turn->y) * AXIS_STEPS) / AXIS_STEPS + 0.0,
                     rint(axis.z * AXIS_STEPS) / AXIS_STEPS + 0.0};
}

/* Splits a transform into `axes`, and the turn about the vertical and the move that follow them. */
static mc_transform split_off_turn(mc_transform *axes, const mc_transform *whole)
{
    const mc_vec3 x = whole->x;
    const mc_vec3 flatter = x.x * x.x + x.y * x.y > 0.3 * mc_dot(x, x) ? x : whole->y;
    mc_vec3 along = {flatter.x, flatter.y, 0};
    if (!mc_normalise(&along))
        along = (mc_vec3){1, 0, 0};
    const mc_transform turn = {along, {-along.y, along.x, 0}, {0, 0, 1}, whole->origin};
    *axes = (mc_transform){.x = turned_back(whole->x, &turn),
                           .y = turned_back(whole->y, &turn),
                           .z = turned_back(whole->z, &turn)};
    return turn;
}

/* False if the item, or some of it, is left out. */
static bool add_item(mc_outliner *outliner, mc_box *heights, const mc_outline_request *request,
                     mc_instance item, mc_transform to_world)
{
    mc_geometry *const geometry = outliner->geometry;
    if (mc_is_a(geometry->reader, item, "IfcMappedItem")) {
        mc_transform mapping;
        if (!mc_read_mapping(&mapping, geometry, item))
            return false;
        to_world = mc_compose(&to_world, &mapping);
        item = mc_read_target(geometry->reader,
                              mc_read_target(geometry->reader, item, "IfcMappedItem.MappingSource"),
                              "IfcRepresentationMap.MappedRepresentation");
    }
    pose posed = {.item = item,
                  .most_points = (uint32_t)request->most_points,
                  .join_levels = request->join_levels};
    const mc_transform turn = split_off_turn(&posed.axes, &to_world);
    const mc_product_outline *const seen = outline_in_pose(outliner, &posed);
    if (!(mc_norm(turn.origin) <= MC_MAX_COORDINATE))
        return false;
    add_reduced(&outliner->product, geometry->arena, &seen->outline, &turn, request->most_points);
    mc_widen_box(heights, (mc_box){mc_plus(seen->box.low, turn.origin),
                                   mc_plus(seen->box.high, turn.origin)});
    return !seen->incomplete;
}

static bool add_curve(mc_outliner *outliner, mc_box *heights, const mc_outline_request *request,
                      mc_instance curve, mc_transform to_world)
{
    mc_geometry *const geometry = outliner->geometry;
    mc_plan_outline *const line = &outliner->item;
    mc_clear_outline(line);
    outliner->product.open = line->open = true;
    const bool is_layout = mc_is_a(geometry->reader, curve, "IfcAlignmentHorizontal");
    const bool read = (is_layout ? mc_flatten_layout : mc_flatten_curve)(
        &line->points, geometry, curve, DEFLECTION_METRES / geometry->metres);
    charge(outliner, read ? line->points.count : geometry->steps);
    if (!read)
        return false;
    MC_EACH (point, &line->points) {
        *point = mc_transform_point(&to_world, *point);
        if (!(mc_norm(*point) <= MC_MAX_COORDINATE))
            return false;
    }
    mc_widen_box(heights, mc_box_around(line->points.items, line->points.count));
    mc_end_outline_loop(line, geometry->arena);
    mc_simplify_outline(line, TOLERANCE_METRES);
    add_reduced(&outliner->product, geometry->arena, line, &MC_IDENTITY, request->most_points);
    return true;
}

static bool add_curves(mc_outliner *outliner, mc_box *heights, const mc_outline_request *request,
                       mc_instance item, mc_transform to_world)
{
    const mc_reader *const reader = outliner->geometry->reader;
    if (!mc_is_a(reader, item, "IfcGeometricSet"))
        return add_curve(outliner, heights, request, item, to_world);
    bool whole = true;
    MC_EACH_ITEM (each, reader, item, "IfcGeometricSet.Elements") {
        if (!outliner->allowance)
            return false;
        whole &= add_curve(outliner, heights, request, mc_instance_of(&each.item), to_world);
    }
    return whole;
}

static mc_product_outline outline_items(mc_outliner *outliner, const mc_outline_request *request,
                                        __typeof__(add_item) *add)
{
    mc_geometry *const geometry = outliner->geometry;
    mc_plan_outline *const outline = &outliner->product;
    const mc_transform to_metres = mc_scaling(geometry->metres);
    mc_transform to_world;
    if (!mc_product_placement(&to_world, geometry, request->product))
        return (mc_product_outline){.box = MC_EMPTY_BOX, .incomplete = true};
    to_world = mc_compose(&to_metres, &to_world);
    mc_clear_outline(outline);
    mc_box heights = MC_EMPTY_BOX;
    bool whole = true;
    if (mc_is_a(geometry->reader, request->representation, "IfcAlignmentHorizontal"))
        whole = add(outliner, &heights, request, request->representation, to_world);
    MC_EACH_ITEM (each, geometry->reader, request->representation, "IfcRepresentation.Items") {
        charge(outliner, STEPS_TO_PLACE_AN_ITEM);
        if (!outliner->allowance)
            break;
        whole &= add(outliner, &heights, request, mc_instance_of(&each.item), to_world);
    }
    mc_box box = mc_box_around(outline->points.items, outline->points.count);
    box.low.z = heights.low.z;
    box.high.z = heights.high.z;
    mc_reduce_outline(outline, geometry->arena, request->most_points);
    return (mc_product_outline){*outline, box, !whole};
}

mc_product_outline mc_outline_faces(mc_outliner *outliner, mc_outline_request request)
{
    return outline_items(outliner, &request, add_item);
}

mc_product_outline mc_outline_curves(mc_outliner *outliner, mc_outline_request request)
{
    return outline_items(outliner, &request, add_curves);
}
