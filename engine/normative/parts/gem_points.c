/* GEM: the points of loops and curves. */
#include "engine/geometry/close_points.h"
#include "engine/geometry/points.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/segments.h"
#include "engine/normative/shapes.h"

#include <inttypes.h>

/* `first` and `second` are counted from 0. */
static void report_close_points(mc_judge *judge, mc_instance item, const char *attribute,
                                const mc_vec3 *points, size_t first, size_t second)
{
    const double distance = mc_distance(points[first], points[second]);
    MC_BROKEN(judge, item, attribute, "points at least the precision apart",
              MC_JOIN(judge->scratch, mc_rounded(judge, distance, 3), " apart"),
              "points %zu and %zu %s at %s; leave one out%s", first + 1, second + 1,
              distance == 0 ? "are both" : "are closer than the context's precision,",
              mc_point_text(judge, points[first], points[first].z != 0),
              second == first + 1 ? "" : ", or split the outline there");
}

/* ---- Loops and polylines ---- */

typedef struct outline {
    mc_judge *judge;
    mc_shapes *shapes;
    mc_instance item;
    bool may_close; /* its last point may repeat its first */
    size_t first, second;
} outline;

static bool take_pair(void *context, size_t first, size_t second)
{
    outline *const job = context;
    job->first = first;
    job->second = second;
    return !job->may_close || first != 0 || second != job->shapes->points.count - 1;
}

static bool find_pair(outline *job, double distance)
{
    const mc_points *const points = &job->shapes->points;
    return mc_visit_close_pairs(points->items, points->count, distance, job->judge->scratch,
                                take_pair, job);
}

/* Reads the points, and reports the first pair that is too close. False if they are unreadable. */
static bool judge_outline(outline *job, mc_field field)
{
    mc_shapes *const shapes = job->shapes;
    shapes->points.count = 0;
    if (!mc_append_points(&shapes->points, shapes->geometry, job->item, field)) {
        mc_report_unread_shape(job->judge, job->item);
        return false;
    }
    if (find_pair(job, shapes->precisions.greatest) &&
        (find_pair(job, shapes->precisions.least) ||
         find_pair(job, mc_item_precision(shapes->geometry, job->item))))
        report_close_points(job->judge, job->item, mc_field_attribute(field), shapes->points.items,
                            job->first, job->second);
    return true;
}

static bool loop_repeats_no_point(mc_judge *judge, mc_instance loop)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    if (!mc_is_sound(shapes, loop))
        judge_outline(&(outline){judge, shapes, loop, .may_close = false}, "IfcPolyLoop.Polygon");
    return true;
}

static void judge_closure(mc_judge *judge, mc_instance line)
{
    mc_instance first = MC_NO_INSTANCE, last = MC_NO_INSTANCE;
    MC_EACH_ITEM (each, judge->reader, line, "IfcPolyline.Points") {
        last = mc_instance_of(&each.item);
        first = first == MC_NO_INSTANCE ? last : first;
    }
    if (first != last)
        MC_BROKEN(judge, line, "Points", mc_label(judge, first), mc_label(judge, last),
                  "a closed polyline must end with its first point, and not with a copy of it");
}

static bool polyline_repeats_no_point(mc_judge *judge, mc_instance line)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    const mc_points *const points = &shapes->points;
    if (judge_outline(&(outline){judge, shapes, line, .may_close = true}, "IfcPolyline.Points") &&
        points->count > 1 &&
        mc_is_below_precision(shapes, line,
                              mc_distance(points->items[0], points->items[points->count - 1])))
        judge_closure(judge, line);
    return true;
}
MC_RULE(GEM111, MC_FOR_EACH("IfcPolyLoop", loop_repeats_no_point),
        MC_FOR_EACH("IfcPolyline", polyline_repeats_no_point));

/* ---- Indexed curves ---- */

static bool indexed_curve_repeats_no_point(mc_judge *judge, mc_instance curve)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    mc_segments each = mc_segments_of(shapes->geometry, curve);
    uint32_t previous = UINT32_MAX;
    while (mc_next_segment(&each))
        for (size_t i = 0; i < each.indices->count; previous = each.indices->items[i++]) {
            const uint32_t index = each.indices->items[i];
            const mc_vec3 *const points = each.points->items;
            if (previous != UINT32_MAX && (i > 0 || index != previous) &&
                mc_is_below_precision(shapes, curve,
                                      mc_distance(points[previous], points[index]))) {
                report_close_points(judge, curve, "Points", points, previous, index);
                return true;
            }
        }
    if (!each.points)
        mc_report_unread_shape(judge, curve);
    return true;
}
MC_RULE(GEM112, MC_FOR_EACH("IfcIndexedPolyCurve", indexed_curve_repeats_no_point));

static bool arcs_are_not_straight(mc_judge *judge, mc_instance curve)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    if (mc_read(judge->reader, curve, "IfcIndexedPolyCurve.Segments").kind != MC_VALUE_LIST)
        return true;
    mc_segments each = mc_segments_of(shapes->geometry, curve);
    while (mc_next_segment(&each)) {
        if (!each.is_arc)
            continue;
        const uint32_t *const arc = each.indices->items;
        const mc_vec3 *const points = each.points->items;
        const double rise = mc_distance_to_line(points[arc[1]], points[arc[0]], points[arc[2]]);
        if (mc_is_below_precision(shapes, curve, rise))
            MC_BROKEN(judge, curve, "Segments",
                      "a middle point at least the precision off the chord",
                      MC_JOIN(judge->scratch, mc_rounded(judge, rise, 3), " off"),
                      "points %" PRIu32 ", %" PRIu32 " and %" PRIu32 " are in line, to within the "
                      "context's precision, and so define no arc; write an IfcLineIndex",
                      arc[0] + 1, arc[1] + 1, arc[2] + 1);
    }
    if (!each.points)
        mc_report_unread_shape(judge, curve);
    return true;
}
MC_RULE(GEM113, MC_FOR_EACH("IfcIndexedPolyCurve", arcs_are_not_straight));
