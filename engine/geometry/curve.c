#include "engine/geometry/curve.h"

#include "engine/base/limits.h"
#include "engine/geometry/arc.h"
#include "engine/geometry/path.h"
#include "engine/geometry/placement.h"
#include "engine/geometry/points.h"
#include "engine/geometry/polygon.h"
#include "engine/geometry/segments.h"
#include "engine/geometry/spline.h"

/* One curve being appended to `points`, from `start` on. */
typedef struct flattening {
    mc_points *points;
    size_t start;
    mc_geometry *geometry;
    mc_instance curve;
    double deflection;
} flattening;

/* An end of a trimmed curve: its point where `has_point`, else its parameter. */
typedef struct trim {
    bool has_point;
    mc_vec3 point;
    double parameter;
} trim;

static void append(const flattening *job, mc_vec3 point)
{
    MC_PUSH_IN(job->geometry->arena, job->points, point);
}

static void reverse_from(mc_points *points, size_t start)
{
    mc_reverse_points(points->items + start, points->count - start);
}

static void remove_points(mc_points *points, size_t start, size_t count)
{
    points->count -= count;
    memmove(points->items + start, points->items + start + count,
            (points->count - start) * sizeof(mc_vec3));
}

static bool read_conic(mc_conic *conic, mc_geometry *geometry, mc_instance curve)
{
    const double radius = mc_read_measure(geometry, curve, "IfcCircle.Radius", NAN);
    const double x = mc_read_measure(geometry, curve, "IfcEllipse.SemiAxis1", radius);
    const double y = mc_read_measure(geometry, curve, "IfcEllipse.SemiAxis2", radius);
    mc_transform position;
    if (!(x > 1 / MC_MAX_COORDINATE && y > 1 / MC_MAX_COORDINATE) ||
        !mc_read_position(&position, geometry, curve, "IfcConic.Position"))
        return mc_unreadable(geometry, curve);
    *conic = (mc_conic){position.origin, mc_times(position.x, x), mc_times(position.y, y)};
    return true;
}

/* ---- Parts of curves ---- */

static bool trim_line(const flattening *job, const trim ends[2])
{
    mc_vec3 start, step;
    if (!mc_read_line(&start, &step, job->geometry, job->curve))
        return false;
    for (size_t i = 0; i < 2; i++)
        append(job, ends[i].has_point ? ends[i].point : mc_along(start, step, ends[i].parameter));
    return true;
}

static bool trim_conic(const flattening *job, const trim ends[2], bool forwards)
{
    mc_conic conic;
    double angles[2];
    if (!read_conic(&conic, job->geometry, job->curve))
        return false;
    for (size_t i = 0; i < 2; i++)
        angles[i] = ends[i].has_point ? mc_conic_angle(&conic, ends[i].point)
                                      : ends[i].parameter * job->geometry->radians;
    mc_append_arc(job->points, job->geometry->arena, &conic, angles[0],
                  mc_sweep_between(angles[0], angles[1], forwards), job->deflection);
    return true;
}

/* Where an end lies on flattened points, in edges from the first. Of places equally near, a start
 * takes the first and an end the last, so that a closed curve can be taken whole. */
static double place_of(const trim *end, const mc_vec3 *points, size_t count, bool last)
{
    if (!end->has_point)
        return fmin(fmax(end->parameter, 0), (double)count - 1);
    double place = 0, nearest = INFINITY;
    for (size_t step = 0; step + 1 < count; step++) {
        const size_t i = last ? count - 2 - step : step;
        const double fraction = mc_nearest_on_edge(end->point, points[i], points[i + 1]);
        const double distance =
            mc_distance(end->point, mc_between(points[i], points[i + 1], fraction));
        if (distance < nearest - 1e-9) {
            nearest = distance;
            place = (double)i + fraction;
        }
    }
    return place;
}

static mc_vec3 point_at_place(const mc_vec3 *points, size_t count, double place)
{
    const size_t edge = (size_t)place;
    return edge + 1 < count ? mc_between(points[edge], points[edge + 1], place - (double)edge)
                            : points[count - 1];
}

/* Replaces the flattened curve by its part from one end to the other. On a closed curve that part
 * may pass the first point. */
static void cut_flattened(const flattening *job, const trim *from, const trim *to)
{
    mc_points *const points = job->points;
    const size_t count = points->count - job->start;
    MC_RESERVE_IN(job->geometry->arena, points, count + 2);
    const mc_vec3 *const whole = points->items + job->start;
    const double low = place_of(from, whole, count, false), high = place_of(to, whole, count, true);
    const bool wraps = high <= low && mc_distance(whole[0], whole[count - 1]) <= job->deflection;
    const double limit = wraps ? high + (double)count - 1 : high;
    append(job, from->has_point ? from->point : point_at_place(whole, count, low));
    for (size_t i = (size_t)low + 1; (double)i < limit; i++)
        append(job, whole[i % (count - 1)]);
    for (size_t i = (size_t)ceil(low); !wraps && i > 0 && (double)--i > high;)
        append(job, whole[i]);
    append(job, to->has_point ? to->point : point_at_place(whole, count, high));
    remove_points(points, job->start, count);
}

static bool trim_curve(const flattening *job, const trim ends[2], bool forwards)
{
    mc_reader *const reader = job->geometry->reader;
    if (mc_is_a(reader, job->curve, "IfcLine"))
        return trim_line(job, ends);
    if (mc_is_a(reader, job->curve, "IfcConic"))
        return trim_conic(job, ends, forwards);
    const trim *const from = &ends[!forwards], *const to = &ends[forwards];
    if (!from->has_point && !to->has_point && mc_is_a(reader, job->curve, "IfcBSplineCurve")) {
        if (!mc_flatten_spline(job->points, job->geometry, job->curve, from->parameter,
                               to->parameter, job->deflection))
            return false;
    } else if (((from->has_point && to->has_point) || mc_is_a(reader, job->curve, "IfcPolyline")) &&
               mc_flatten_curve(job->points, job->geometry, job->curve, job->deflection)) {
        cut_flattened(job, from, to);
    } else {
        return false;
    }
    if (!forwards)
        reverse_from(job->points, job->start);
    return true;
}

static bool read_trim(trim *end, const flattening *job, mc_field field)
{
    mc_reader *const reader = job->geometry->reader;
    *end = (trim){.parameter = NAN};
    MC_EACH_ITEM (each, reader, job->curve, field)
        if (!mc_number_of(&end->parameter, &each.item))
            end->has_point = mc_read_point(&end->point, job->geometry, mc_instance_of(&each.item));
    const bool has_parameter = fabs(end->parameter) <= MC_MAX_COORDINATE;
    /* Old files write degrees without saying so, and then only the point is reliable. */
    if (has_parameter && job->geometry->has_angle_unit &&
        mc_read_is(reader, job->curve, "IfcTrimmedCurve.MasterRepresentation", "PARAMETER"))
        end->has_point = false;
    return end->has_point || has_parameter;
}

/* ---- Whole curves ---- */

static bool flatten_trimmed(const flattening *job)
{
    mc_reader *const reader = job->geometry->reader;
    flattening basis = *job;
    basis.curve = mc_read_target(reader, job->curve, "IfcTrimmedCurve.BasisCurve");
    trim ends[2];
    return read_trim(&ends[0], job, "IfcTrimmedCurve.Trim1") &&
           read_trim(&ends[1], job, "IfcTrimmedCurve.Trim2") &&
           trim_curve(&basis, ends,
                      !mc_read_is(reader, job->curve, "IfcTrimmedCurve.SenseAgreement", "F"));
}

static bool flatten_indexed(const flattening *job)
{
    mc_points *const points = job->points;
    mc_segments each = mc_segments_of(job->geometry, job->curve);
    while (mc_next_segment(&each) && !each.damaged) {
        const mc_vec3 *const list = each.points->items;
        const uint32_t *const indices = each.indices->items;
        for (size_t i = 0; i < (each.is_arc ? 1 : each.indices->count); i++)
            if (i > 0 || points->count == job->start ||
                !mc_same_point(points->items[points->count - 1], list[indices[0]]))
                append(job, list[indices[i]]);
        if (each.is_arc)
            mc_append_arc_through(points, job->geometry->arena,
                                  (mc_vec3[]){list[indices[0]], list[indices[1]], list[indices[2]]},
                                  job->deflection);
        if (points->count - job->start > job->geometry->step_limit)
            return false;
    }
    return !each.damaged;
}

static bool flatten_composite(const flattening *job)
{
    mc_reader *const reader = job->geometry->reader;
    mc_points *const points = job->points;
    MC_EACH_ITEM (each, reader, job->curve, "IfcCompositeCurve.Segments") {
        const mc_instance segment = mc_instance_of(&each.item);
        const mc_instance parent =
            mc_is_a(reader, segment, "IfcCurveSegment")
                ? segment
                : mc_read_target(reader, segment, "IfcCompositeCurveSegment.ParentCurve");
        const size_t joint = points->count;
        if (parent == MC_NO_INSTANCE)
            return mc_unreadable(job->geometry, segment);
        if (!mc_flatten_curve(points, job->geometry, parent, job->deflection))
            return false;
        /* An alignment's curve ends with a segment of no length, which adds nothing. */
        if (parent == segment && joint > job->start && points->count == joint + 2 &&
            mc_same_point(points->items[joint], points->items[joint + 1])) {
            points->count = joint;
            continue;
        }
        if (mc_read_is(reader, segment, "IfcCompositeCurveSegment.SameSense", "F"))
            reverse_from(points, joint);
        if (joint > job->start &&
            mc_distance(points->items[joint - 1], points->items[joint]) <= job->deflection)
            remove_points(points, joint, 1);
    }
    if (points->count - job->start > 2 &&
        mc_distance(points->items[job->start], points->items[points->count - 1]) <= job->deflection)
        points->items[points->count - 1] = points->items[job->start];
    return true;
}

static bool flatten_whole(const flattening *job)
{
    mc_reader *const reader = job->geometry->reader;
    if (mc_is_a(reader, job->curve, "IfcPolyline"))
        return mc_append_points(job->points, job->geometry, job->curve, "IfcPolyline.Points");
    if (mc_is_a(reader, job->curve, "IfcIndexedPolyCurve"))
        return flatten_indexed(job);
    if (mc_is_a(reader, job->curve, "IfcTrimmedCurve"))
        return flatten_trimmed(job);
    if (mc_is_alignment_curve(job->geometry, job->curve))
        return mc_flatten_path(job->points, job->geometry, job->curve, job->deflection,
                               mc_flatten_curve);
    if (mc_is_a(reader, job->curve, "IfcCompositeCurve"))
        return flatten_composite(job);
    if (mc_is_a(reader, job->curve, "IfcConic"))
        return trim_conic(job, (trim[2]){0}, true);
    if (mc_is_a(reader, job->curve, "IfcBSplineCurve"))
        return mc_flatten_spline(job->points, job->geometry, job->curve, -INFINITY, INFINITY,
                                 job->deflection);
    if (mc_is_a(reader, job->curve, "IfcSurfaceCurve"))
        return mc_flatten_curve(job->points, job->geometry,
                                mc_read_target(reader, job->curve, "IfcSurfaceCurve.Curve3D"),
                                job->deflection);
    return false;
}

static bool finish(const flattening *job, bool read)
{
    const size_t count = job->points->count - job->start;
    read = read && count >= 2 && mc_take_steps(job->geometry, count);
    if (!read)
        job->points->count = job->start;
    return mc_leave_shape(job->geometry, job->curve, read);
}

bool mc_flatten_curve(mc_points *points, mc_geometry *geometry, mc_instance curve,
                      double deflection)
{
    const flattening job = {points, points->count, geometry, curve, deflection};
    return mc_enter_shape(geometry, curve) && finish(&job, flatten_whole(&job));
}

bool mc_flatten_between(mc_points *points, mc_geometry *geometry, mc_instance curve,
                        const mc_vec3 ends[2], bool forwards, double deflection)
{
    const flattening job = {points, points->count, geometry, curve, deflection};
    const trim trims[] = {{true, ends[0], 0}, {true, ends[1], 0}};
    return mc_enter_shape(geometry, curve) && finish(&job, trim_curve(&job, trims, forwards));
}
