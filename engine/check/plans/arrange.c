#include "engine/base/limits.h"
#include "engine/check/plans/draft.h"
#include "engine/geometry/object_placement.h"
#include "engine/model/relations.h"

#include <stdlib.h>

/* A plan shows a storey as if it were cut this far above its floor. */
#define CUT_METRES 1.2

enum { MOST_STOREYS_CLIMBED = 200, PLAINEST_POINTS = 10 };

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

typedef struct storey {
    mc_instance instance, building;
    mc_draft_shapes shapes; /* its stretch of all shapes */
    double level;
    bool has_floor; /* rooms, walls or doors stand on it, so that the height of a cut is known */
} storey;

typedef struct arrangement {
    mc_arena *keep;
    mc_geometry *geometry;
    mc_plans *plans;
    MC_VECTOR(storey) storeys;         /* in the order of the plans */
    size_t spare_shapes, spare_points; /* what is left for repeating shapes on other storeys */
} arrangement;

static bool is_drawn(const mc_draft_shape *shape)
{
    return shape->seen.outline.points.count > 0;
}

/* ---- Storeys ---- */

static bool stands_on_floor(const mc_draft_shape *shape)
{
    return is_drawn(shape) && (shape->kind == MC_SHAPE_ROOM || shape->kind == MC_SHAPE_WALL ||
                               shape->kind == MC_SHAPE_DOOR);
}

/* Within a storey, the shapes that stand on its floor come first, from the lowest up. */
static int by_storey(const void *left, const void *right)
{
    const mc_draft_shape *a = left, *b = right;
    if (a->storey != b->storey)
        return ORDER(a->storey, b->storey);
    if (stands_on_floor(a) != stands_on_floor(b))
        return stands_on_floor(a) ? -1 : 1;
    if (stands_on_floor(a) && a->seen.box.low.z != b->seen.box.low.z)
        return ORDER(a->seen.box.low.z, b->seen.box.low.z);
    return ORDER(a->product, b->product);
}

/* Exporters disagree on where a storey is placed, so its floor is taken from what stands on it. */
static void find_level(mc_geometry *geometry, storey *of)
{
    size_t standing = 0;
    while (standing < of->shapes.count && stands_on_floor(&of->shapes.items[standing]))
        standing++;
    of->has_floor = standing && of->instance != MC_NO_INSTANCE;
    if (standing) {
        of->level = of->shapes.items[(standing - 1) / 2].seen.box.low.z;
        return;
    }
    mc_transform placed;
    const double height =
        mc_product_placement(&placed, geometry, of->instance) && placed.origin.z != 0
            ? placed.origin.z
            : mc_read_measure(geometry, of->instance, "IfcBuildingStorey.Elevation", 0);
    of->level = isfinite(height) ? height * geometry->metres : 0;
}

static int by_building_and_level(const void *left, const void *right)
{
    const storey *a = left, *b = right;
    if ((a->instance == MC_NO_INSTANCE) != (b->instance == MC_NO_INSTANCE))
        return a->instance == MC_NO_INSTANCE ? 1 : -1;
    if (a->building != b->building)
        return ORDER(a->building, b->building);
    return a->level != b->level ? ORDER(a->level, b->level) : ORDER(a->instance, b->instance);
}

static void find_storeys(arrangement *job, mc_draft_shapes *shapes)
{
    mc_geometry *const geometry = job->geometry;
    qsort(shapes->items, shapes->count, sizeof *shapes->items, by_storey);
    MC_EACH (shape, shapes) {
        if (shape == shapes->items || shape[-1].storey != shape->storey)
            MC_PUSH_IN(geometry->arena, &job->storeys,
                       (storey){shape->storey, mc_whole_of(geometry->reader, shape->storey),
                                .shapes.items = shape});
        job->storeys.items[job->storeys.count - 1].shapes.count++;
    }
    MC_EACH (each, &job->storeys)
        find_level(geometry, each);
    qsort(job->storeys.items, job->storeys.count, sizeof(storey), by_building_and_level);
}

/* A text of the model, cut short after a whole character. */
static const char *short_text(arrangement *job, mc_instance instance, mc_field field)
{
    const mc_slice text = mc_read_text(job->geometry->reader, instance, field);
    mc_slice rest = text;
    while (rest.length && text.length - rest.length < MC_MAX_PLAN_NAME_BYTES)
        mc_utf8_take(&rest);
    if (!text.length)
        return "";
    const char *const start = mc_arena_copy(job->keep, text.data, text.length - rest.length);
    return rest.length ? MC_JOIN(job->keep, start, "…") : start;
}

/* Such a whole has only a bounding box, or another representation that is no body. */
static bool leaves_shape_to_parts(mc_reader *reader, const mc_draft_shape *shape)
{
    return !shape->seen.incomplete && mc_is_a(reader, shape->product, "IfcElement") &&
           mc_is_related(reader, shape->product, "IfcRelAggregates.RelatingObject");
}

static void add_plans(arrangement *job)
{
    mc_reader *const reader = job->geometry->reader;
    const bool several = mc_read_extent(reader, "IfcBuilding").count > 1;
    MC_EACH (each, &job->storeys) {
        const bool is_site = each->instance == MC_NO_INSTANCE;
        mc_plan plan = {.id = is_site ? 0 : mc_model_id(reader->model, each->instance),
                        .is_site = is_site,
                        .name = short_text(job, each->instance, "IfcRoot.Name"),
                        .building = several ? short_text(job, each->building, "IfcRoot.Name") : "",
                        .box = MC_EMPTY_BOX};
        MC_EACH (shape, &each->shapes) {
            const bool omitted = shape->omitted || shape->too_costly;
            plan.omitted += omitted;
            plan.undrawn += !omitted && !is_drawn(shape) && !leaves_shape_to_parts(reader, shape);
            plan.incomplete += is_drawn(shape) && shape->seen.incomplete;
        }
        MC_PUSH_IN(job->keep, &job->plans->plans, plan);
    }
}

/* ---- Shapes ---- */

/* `most` has the limit for other shapes, then that for the structure. */
static size_t count_points(const mc_draft_shapes *shapes, const size_t most[2])
{
    size_t total = 0;
    MC_EACH (shape, shapes) {
        const size_t count = shape->seen.outline.points.count;
        const size_t limit = most[mc_is_structure(shape->kind)];
        total += count < limit ? count : limit;
    }
    return total;
}

/* Takes detail from the most intricate outlines until all fit into MC_MAX_PLAN_POINTS, and from the
 * structure only when the others have none left. */
static void share_points(arrangement *job, mc_draft_shapes *shapes)
{
    size_t most[2] = {MC_MAX_PLAN_POINTS, MC_MAX_PLAN_POINTS};
    while (count_points(shapes, most) > MC_MAX_PLAN_POINTS) {
        size_t *const lowered = &most[most[0] <= PLAINEST_POINTS];
        *lowered = *lowered * 3 / 4;
    }
    job->spare_shapes = MC_MAX_PLAN_SHAPES;
    MC_EACH (shape, shapes) {
        mc_reduce_outline(&shape->seen.outline, job->geometry->arena,
                          most[mc_is_structure(shape->kind)]);
        job->spare_shapes -= is_drawn(shape);
    }
    job->spare_points = MC_MAX_PLAN_POINTS / 8;
}

/* Whether the two plans are of storeys of one building. Either index may be out of range. */
static bool are_stacked(const arrangement *job, size_t one, size_t other)
{
    const storey *const storeys = job->storeys.items;
    return one < job->storeys.count && other < job->storeys.count &&
           storeys[one].instance != MC_NO_INSTANCE && storeys[other].instance != MC_NO_INSTANCE &&
           storeys[one].building == storeys[other].building;
}

static double cut_of(const arrangement *job, size_t plan)
{
    return job->storeys.items[plan].level + CUT_METRES;
}

/* Repeats a shape on the storeys above or below whose cut passes through it. */
static void repeat_shape(arrangement *job, mc_plan_shape shape, bool upwards)
{
    const size_t home = shape.plan, points = shape.outline.points.count;
    shape.repeated = true;
    for (;;) {
        shape.plan = upwards ? shape.plan + 1 : shape.plan - 1;
        if (!are_stacked(job, home, shape.plan) || !job->spare_shapes ||
            job->spare_points < points || cut_of(job, shape.plan) < shape.box.low.z ||
            cut_of(job, shape.plan) > shape.box.high.z)
            return;
        job->spare_shapes--;
        job->spare_points -= points;
        MC_PUSH_IN(job->keep, &job->plans->shapes, shape);
    }
}

/* An opening belongs to its wall's storey, but in a tall wall it may lie several storeys higher. */
static size_t plan_at_height(const arrangement *job, size_t plan, double height)
{
    for (unsigned steps = 0; steps < MOST_STOREYS_CLIMBED && are_stacked(job, plan, plan + 1) &&
                             job->storeys.items[plan + 1].level < height;
         steps++)
        plan++;
    return plan;
}

static void add_shape(arrangement *job, size_t plan, const mc_draft_shape *draft)
{
    const mc_reader *const reader = job->geometry->reader;
    const mc_instance product = draft->product;
    const mc_box box = draft->seen.box;
    mc_shape_kind kind = draft->kind;
    if (kind == MC_SHAPE_OPENING)
        plan = plan_at_height(job, plan, (box.low.z + box.high.z) / 2);
    const bool above_cut = job->storeys.items[plan].has_floor && box.low.z > cut_of(job, plan);
    if (above_cut && (kind == MC_SHAPE_FLOOR || kind == MC_SHAPE_ELEMENT))
        kind = MC_SHAPE_OVERHEAD;
    const mc_plan_shape shape = {
        .id = mc_model_id(reader->model, product),
        .entity = mc_arena_string(job->keep,
                                  mc_type_label(reader, mc_model_type(reader->model, product))),
        .global_id = short_text(job, product, "IfcRoot.GlobalId"),
        .name = short_text(job, product, "IfcRoot.Name"),
        .long_name = short_text(job, product, "IfcSpace.LongName"),
        .kind = kind,
        .plan = plan,
        .outline = mc_copy_outline(job->keep, &draft->seen.outline),
        .box = box,
        .label = draft->label,
    };
    MC_PUSH_IN(job->keep, &job->plans->shapes, shape);
    if (kind >= MC_SHAPE_WALL && kind <= MC_SHAPE_WINDOW) {
        repeat_shape(job, shape, true);
        repeat_shape(job, shape, false);
    }
}

static double box_area(mc_box box)
{
    return (box.high.x - box.low.x) * (box.high.y - box.low.y);
}

/* Of one kind, small shapes are drawn over large ones, so that each can be seen and picked. */
static int by_order_of_drawing(const void *left, const void *right)
{
    const mc_plan_shape *a = left, *b = right;
    if (a->plan != b->plan)
        return ORDER(a->plan, b->plan);
    if (a->kind != b->kind)
        return ORDER(a->kind, b->kind);
    const int by_size = ORDER(box_area(b->box), box_area(a->box));
    return by_size ? by_size : ORDER(a->id, b->id);
}

mc_plans *mc_arrange_shapes(mc_arena *keep, mc_geometry *geometry, mc_draft_shapes *shapes)
{
    mc_plans *const plans = MC_NEW(keep, mc_plans);
    if (!shapes->count)
        return plans;
    arrangement job = {.keep = keep, .geometry = geometry, .plans = plans};
    find_storeys(&job, shapes);
    add_plans(&job);
    share_points(&job, shapes);
    MC_RESERVE_IN(keep, &plans->shapes, MC_MAX_PLAN_SHAPES - job.spare_shapes + 1);
    for (size_t plan = 0; plan < job.storeys.count; plan++)
        MC_EACH (shape, &job.storeys.items[plan].shapes)
            if (is_drawn(shape))
                add_shape(&job, plan, shape);
    qsort(plans->shapes.items, plans->shapes.count, sizeof(mc_plan_shape), by_order_of_drawing);
    MC_EACH (shape, &plans->shapes) {
        mc_plan *const plan = &plans->plans.items[shape->plan];
        if (plan->shape_count++ == 0)
            plan->first_shape = (size_t)(shape - plans->shapes.items);
        mc_widen_box(&plan->box, shape->box);
    }
    return plans;
}
