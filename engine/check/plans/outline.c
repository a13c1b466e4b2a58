#include "engine/base/limits.h"
#include "engine/check/plans/draft.h"
#include "engine/geometry/body.h"
#include "engine/model/relations.h"

/* The points that one outline may have: furniture is worth less detail than a floor's edge. */
enum { ELEMENT_POINTS = 400, STRUCTURE_POINTS = 4000, OPENING_POINTS = 16 };

/* Most outlines need far less than an equal share of all points, so each may take this many. */
enum { SHARES = 8 };

static size_t points_allowed(mc_shape_kind kind, size_t shape_count)
{
    const size_t share = (size_t)SHARES * MC_MAX_PLAN_POINTS / shape_count;
    if (mc_is_structure(kind))
        return SHARES * share < STRUCTURE_POINTS ? SHARES * share : STRUCTURE_POINTS;
    return share < ELEMENT_POINTS ? share : ELEMENT_POINTS;
}

/* The first of a product's representations that gives an outline. Reference View keeps the shape of
 * an opening as "Reference", exporters of IFC2X called a body "IAI", and a room may have only a
 * footprint. */
static mc_product_outline outline_of(mc_outliner *outliner, mc_instance product, mc_shape_kind kind,
                                     size_t shape_count)
{
    static const char *const with_faces[] = {"Reference", "Surface", "IAI"};
    static const char *const with_curves[] = {"FootPrint", "Axis"};
    mc_geometry *const geometry = outliner->geometry;
    mc_outline_request request = {product, mc_find_body(geometry, product),
                                  points_allowed(kind, shape_count),
                                  kind == MC_SHAPE_ROOM || kind == MC_SHAPE_WALL};
    for (size_t i = 0; i < MC_COUNT(with_faces) && request.representation == MC_NO_INSTANCE; i++)
        request.representation = mc_find_representation(geometry, product, with_faces[i]);
    mc_product_outline seen = mc_outline_faces(outliner, request);
    const bool body_is_unread = seen.incomplete && kind != MC_SHAPE_ALIGNMENT;
    for (size_t i = 0; i < MC_COUNT(with_curves) && !seen.outline.points.count; i++) {
        request.representation = mc_find_representation(geometry, product, with_curves[i]);
        seen = mc_outline_curves(outliner, request);
        seen.incomplete |= body_is_unread;
    }
    seen.outline.open &= kind != MC_SHAPE_ROOM;
    return seen;
}

/* Some exporters give the curve only to the horizontal layout, and some give none at all. */
static mc_product_outline line_of_layout(mc_outliner *outliner, mc_instance alignment)
{
    mc_reader *const reader = outliner->geometry->reader;
    MC_EACH_NESTED (layout, reader, alignment) {
        if (!mc_is_a(reader, layout.instance, "IfcAlignmentHorizontal"))
            continue;
        const mc_product_outline seen =
            outline_of(outliner, layout.instance, MC_SHAPE_ALIGNMENT, 1);
        if (seen.outline.points.count)
            return seen;
        return mc_outline_curves(
            outliner, (mc_outline_request){alignment, layout.instance, STRUCTURE_POINTS, false});
    }
    return (mc_product_outline){.box = MC_EMPTY_BOX};
}

/* Exporters let an opening stick out of its wall, where it would hide the rooms on both sides. */
static void trim_to_wall(mc_outliner *outliner, mc_draft_shape *opening, size_t shape_count)
{
    mc_arena *const arena = outliner->geometry->arena;
    const mc_instance host = mc_host_of(outliner->geometry->reader, opening->product);
    const mc_product_outline wall = outline_of(outliner, host, MC_SHAPE_WALL, shape_count);
    if (wall.outline.open)
        return;
    mc_arena_reset(outliner->scratch);
    mc_plan_outline hull = mc_copy_outline(outliner->scratch, &opening->seen.outline);
    mc_wrap_outline(&hull, outliner->scratch);
    mc_reduce_outline(&hull, outliner->scratch, OPENING_POINTS);
    const mc_plan_outline inside = mc_clip_outline(outliner->scratch, &wall.outline, &hull);
    if (!inside.points.count)
        return;
    const mc_box whole = opening->seen.box;
    opening->seen.outline = mc_copy_outline(arena, &inside);
    opening->seen.box = mc_box_around(inside.points.items, inside.points.count);
    opening->seen.box.low.z = whole.low.z;
    opening->seen.box.high.z = whole.high.z;
}

void mc_outline_shape(mc_outliner *outliner, mc_draft_shape *shape, size_t shape_count)
{
    mc_plan_outline *const outline = &shape->seen.outline;
    shape->seen = outline_of(outliner, shape->product, shape->kind, shape_count);
    if (shape->kind == MC_SHAPE_ALIGNMENT && !outline->points.count)
        shape->seen = line_of_layout(outliner, shape->product);
    *outline = mc_copy_outline(outliner->geometry->arena, outline);
    if (shape->kind == MC_SHAPE_OPENING && outline->points.count)
        trim_to_wall(outliner, shape, shape_count);
    shape->too_costly = !outliner->allowance;
    if (shape->too_costly)
        mc_clear_outline(outline);
    if (!outline->points.count)
        return;
    if (shape->kind == MC_SHAPE_ROOM)
        shape->label = mc_place_label(outline);
    if (shape->kind == MC_SHAPE_ALIGNMENT)
        shape->label = (mc_label_place){outline->points.items[outline->points.count / 2],
                                        mc_box_span(shape->seen.box) / 4};
}
