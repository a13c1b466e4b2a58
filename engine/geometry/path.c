#include "engine/geometry/path.h"

#include "engine/base/limits.h"
#include "engine/geometry/curve_segment.h"
#include "engine/geometry/polygon.h"

enum { MOST_BASE_CURVES = 6, MOST_HALVINGS = 12, NEWTON_STEPS = 20 };

/* Each of `starts` is the distance of one of the `segments`, the `offsets` or the polyline's
 * points. */
struct mc_path {
    enum { POLYLINE, COMPOSITE, GRADIENT, CANT, OFFSET } kind;
    const mc_path *base;
    const mc_polyline *polyline;
    mc_distances starts;
    MC_VECTOR(mc_curve_segment) segments;
    mc_points offsets;
    double from, to;
    mc_flattener *flatten;

    unsigned nesting; /* how many paths deep an evaluation goes */
    bool read;        /* false too while it is being read, so that a circle fails */
    mc_instance unread;
    mc_read_fault fault;
};

bool mc_read_distance_expression(mc_curve_measure *along, mc_vec3 *offset, mc_geometry *geometry,
                                 mc_instance point)
{
    *offset = (mc_vec3){
        mc_read_measure(geometry, point, "IfcPointByDistanceExpression.OffsetLongitudinal", 0),
        mc_read_measure(geometry, point, "IfcPointByDistanceExpression.OffsetLateral", 0),
        mc_read_measure(geometry, point, "IfcPointByDistanceExpression.OffsetVertical", 0)};
    if (isnan(mc_norm(*offset)))
        return mc_unreadable(geometry, point);
    return mc_read_curve_measure(along, geometry, point,
                                 "IfcPointByDistanceExpression.DistanceAlong");
}

/* ---- Evaluating ---- */

static mc_curve_point point_or_beyond(const mc_curve_segment *segment, double distance)
{
    const double within = fmin(fmax(distance, 0), segment->length);
    mc_curve_point at = mc_segment_point(segment, within);
    at.point = mc_along(at.point, at.tangent, distance - within);
    return at;
}

/* The segments of a gradient curve lie in the plane of distance (x) and height (y). */
static mc_transform gradient_axes(const mc_path *path, size_t piece, double distance)
{
    const mc_curve_segment *const segment = &path->segments.items[piece];
    mc_curve_point at = {segment->placement.origin, segment->placement.x};
    double along = 0;
    for (int step = 0; step < NEWTON_STEPS && fabs(distance - at.point.x) > 1e-10; step++) {
        along += (distance - at.point.x) / at.tangent.x;
        at = point_or_beyond(segment, along);
    }
    const mc_transform plan = mc_path_axes(path->base, distance);
    return mc_axes_along(
        (mc_curve_point){mc_plus(plan.origin, (mc_vec3){0, 0, at.point.y}),
                         mc_plus(mc_times(plan.x, at.tangent.x), (mc_vec3){0, 0, at.tangent.y})});
}

static double tilt_of(const mc_curve_segment *segment)
{
    return atan2(segment->placement.z.y, segment->placement.z.z);
}

/* A cant segment's Placement gives the rise (y) and the tilt at its start. Both pass to those of
 * the next segment in step with the parent's curvature, which times the length is the rise. */
static mc_transform cant_axes(const mc_path *path, size_t piece, double distance)
{
    const mc_curve_segment *const segment = &path->segments.items[piece];
    const double along = fmin(fmax(distance - path->starts.items[piece], 0), segment->length);
    const double first = mc_segment_curvature(segment, 0);
    const double change = mc_segment_curvature(segment, along) - first;
    const double whole = mc_segment_curvature(segment, segment->length) - first;
    double rise = segment->placement.origin.y, tilt = tilt_of(segment);
    if (piece + 1 < path->segments.count && segment->length > 0) {
        const double fraction = whole != 0 ? change / whole : 0;
        rise += fraction * (segment[1].placement.origin.y - rise);
        tilt += fraction * (tilt_of(&segment[1]) - tilt);
    } else {
        rise += change * segment->length;
    }
    if (whole == 0 && segment->placement.x.x > 0)
        rise += along * segment->placement.x.y / segment->placement.x.x;
    const mc_transform base = mc_path_axes(path->base, distance);
    const mc_vec3 up = mc_along(mc_times(base.z, cos(tilt)), base.y, sin(tilt));
    return (mc_transform){base.x, mc_cross(up, base.x), up,
                          mc_plus(base.origin, (mc_vec3){0, 0, rise})};
}

/* Offsets change evenly between those that are given, and stay as they are beyond them. */
static mc_transform offset_axes(const mc_path *path, size_t piece, double distance)
{
    const double *const start = &path->starts.items[piece];
    const mc_vec3 *const offset = &path->offsets.items[piece];
    mc_vec3 change = {0};
    if (piece + 1 < path->offsets.count && distance >= start[0] && start[1] > start[0])
        change = mc_times(mc_minus(offset[1], offset[0]), 1 / (start[1] - start[0]));
    const mc_transform base = mc_path_axes(path->base, distance);
    mc_vec3 tangent = mc_plus(base.x, mc_transform_direction(&base, change));
    mc_normalise(&tangent);
    return mc_axes_along((mc_curve_point){
        mc_transform_point(&base, mc_along(offset[0], change, distance - start[0])), tangent});
}

mc_transform mc_path_axes(const mc_path *path, double distance)
{
    if (path->kind == POLYLINE)
        return mc_axes_along(mc_polyline_point(path->polyline, distance));
    size_t piece = mc_last_up_to(&path->starts, path->starts.count, distance);
    if (path->kind == OFFSET)
        return offset_axes(path, piece, distance);
    /* The closing segment of no length only marks the end, and exporters often misplace it. */
    if (piece > 0 && path->segments.items[piece].length == 0)
        piece--;
    if (path->kind == COMPOSITE)
        return mc_axes_along(
            point_or_beyond(&path->segments.items[piece], distance - path->starts.items[piece]));
    return (path->kind == GRADIENT ? gradient_axes : cant_axes)(path, piece, distance);
}

double mc_path_distance(const mc_path *path, mc_curve_measure measure)
{
    return path->kind == POLYLINE ? mc_polyline_distance(path->polyline, measure) : measure.value;
}

/* ---- Reading ---- */

static bool read_polyline(mc_path *path, mc_geometry *geometry, mc_instance curve)
{
    path->kind = POLYLINE;
    if (!(path->polyline = mc_read_polyline(geometry, curve, path->flatten)))
        return false;
    path->starts = path->polyline->distances;
    path->to = path->starts.items[path->starts.count - 1];
    return true;
}

static bool read_base(mc_path *path, mc_geometry *geometry, mc_instance curve, mc_field field)
{
    path->base =
        mc_read_path(geometry, mc_read_target(geometry->reader, curve, field), path->flatten);
    if (!path->base)
        return false;
    path->nesting = path->base->nesting + 1;
    return path->nesting <= MOST_BASE_CURVES;
}

static bool add_segment(mc_path *path, mc_geometry *geometry, mc_instance instance)
{
    mc_curve_segment segment;
    if (!mc_read_curve_segment(&segment, geometry, instance, path->flatten))
        return false;
    const bool is_first = path->starts.count == 0;
    double start = path->to;
    if (path->kind != COMPOSITE && (is_first || segment.length > 0))
        start = segment.placement.origin.x;
    if (is_first)
        path->from = start;
    else if (start < path->starts.items[path->starts.count - 1])
        return mc_unreadable(geometry, instance);
    path->to = start + segment.length;
    if (path->kind == GRADIENT && segment.length > 0) {
        const mc_curve_point end = mc_segment_point(&segment, segment.length);
        if (segment.placement.x.x <= 0 || end.tangent.x <= 0)
            return mc_unreadable(geometry, instance);
        path->to = end.point.x;
    }
    MC_PUSH_IN(geometry->arena, &path->starts, start);
    MC_PUSH_IN(geometry->arena, &path->segments, segment);
    return true;
}

static bool read_segments(mc_path *path, mc_geometry *geometry, mc_instance curve)
{
    MC_EACH_ITEM (each, geometry->reader, curve, "IfcCompositeCurve.Segments")
        if (!add_segment(path, geometry, mc_instance_of(&each.item)))
            return false;
    return path->segments.count > 0;
}

static bool read_offsets(mc_path *path, mc_geometry *geometry, mc_instance curve)
{
    MC_EACH_ITEM (each, geometry->reader, curve, "IfcOffsetCurveByDistances.OffsetValues") {
        mc_curve_measure along;
        mc_vec3 offset;
        if (!mc_read_distance_expression(&along, &offset, geometry, mc_instance_of(&each.item)))
            return false;
        const double distance = mc_path_distance(path->base, along);
        if (isnan(distance) ||
            (path->starts.count && distance < path->starts.items[path->starts.count - 1]))
            return false;
        MC_PUSH_IN(geometry->arena, &path->starts, distance);
        MC_PUSH_IN(geometry->arena, &path->offsets, offset);
    }
    path->from = path->base->from;
    path->to = path->base->to;
    return path->offsets.count > 0;
}

static bool read_path(mc_path *path, mc_geometry *geometry, mc_instance curve)
{
    const mc_reader *const reader = geometry->reader;
    if (mc_is_a(reader, curve, "IfcGradientCurve")) {
        path->kind = GRADIENT;
        return read_base(path, geometry, curve, "IfcGradientCurve.BaseCurve") &&
               read_segments(path, geometry, curve);
    }
    if (mc_is_a(reader, curve, "IfcSegmentedReferenceCurve")) {
        path->kind = CANT;
        return read_base(path, geometry, curve, "IfcSegmentedReferenceCurve.BaseCurve") &&
               read_segments(path, geometry, curve);
    }
    if (mc_is_a(reader, curve, "IfcOffsetCurveByDistances")) {
        path->kind = OFFSET;
        return read_base(path, geometry, curve, "IfcOffsetCurveByDistances.BasisCurve") &&
               read_offsets(path, geometry, curve);
    }
    path->kind = COMPOSITE;
    if (mc_is_a(reader, curve, "IfcCurveSegment"))
        return add_segment(path, geometry, curve);
    MC_EACH_ITEM (each, reader, curve, "IfcCompositeCurve.Segments")
        if (!mc_is_a(reader, mc_instance_of(&each.item), "IfcCurveSegment"))
            return read_polyline(path, geometry, curve);
    return (mc_is_a(reader, curve, "IfcCompositeCurve") ? read_segments
                                                        : read_polyline)(path, geometry, curve);
}

const mc_path *mc_read_path(mc_geometry *geometry, mc_instance curve, mc_flattener *flatten)
{
    if (!mc_enter_shape(geometry, curve))
        return NULL;
    mc_path **const known = (mc_path **)mc_map_place(
        &geometry->paths, geometry->arena, (mc_slice){(const char *)&curve, sizeof curve});
    if (!*known) {
        mc_path *const path = *known = MC_NEW(geometry->arena, mc_path);
        const mc_read_fault earlier = mc_reader_take_fault(geometry->reader);
        path->flatten = flatten;
        path->unread = curve;
        path->read = read_path(path, geometry, curve);
        path->unread = geometry->unread;
        path->fault = mc_reader_take_fault(geometry->reader);
        mc_reader_note_fault(geometry->reader, earlier);
    }
    mc_reader_note_fault(geometry->reader, (*known)->fault);
    geometry->unread = (*known)->unread;
    return mc_leave_shape(geometry, curve, (*known)->read) ? *known : NULL;
}

/* ---- Flattening ---- */

bool mc_is_alignment_curve(const mc_geometry *geometry, mc_instance curve)
{
    return mc_is_a(geometry->reader, curve, "IfcCurveSegment") ||
           mc_is_a(geometry->reader, curve, "IfcGradientCurve") ||
           mc_is_a(geometry->reader, curve, "IfcSegmentedReferenceCurve") ||
           mc_is_a(geometry->reader, curve, "IfcOffsetCurveByDistances");
}

typedef struct flattening {
    mc_points *points;
    mc_geometry *geometry;
    const mc_path *path;
    double deflection;
} flattening;

/* Continues from the last point, which is that at `from`. Three points are tested, because the
 * middle of a reverse curve lies on its chord. */
static bool append_up_to(const flattening *job, double from, double to, unsigned halvings)
{
    const mc_vec3 start = job->points->items[job->points->count - 1];
    const mc_vec3 end = mc_path_axes(job->path, to).origin;
    if (!(mc_norm(end) <= MC_MAX_COORDINATE) || !mc_take_steps(job->geometry, 4))
        return false;
    for (int quarter = 1; quarter < 4 && halvings < MOST_HALVINGS; quarter++) {
        const mc_vec3 point = mc_path_axes(job->path, from + (to - from) * quarter / 4).origin;
        if (mc_distance_to_line(point, start, end) > job->deflection)
            return append_up_to(job, from, (from + to) / 2, halvings + 1) &&
                   append_up_to(job, (from + to) / 2, to, halvings + 1);
    }
    MC_PUSH_IN(job->geometry->arena, job->points, end);
    return true;
}

/* The nearest distance after `from` at which a piece starts in the path or in those beneath it. */
static double next_joint(const mc_path *path, double from, double limit)
{
    for (; path; path = path->base) {
        size_t piece = mc_last_up_to(&path->starts, path->starts.count, from);
        piece += path->starts.items[piece] <= from;
        if (piece < path->starts.count)
            limit = fmin(limit, path->starts.items[piece]);
    }
    return limit;
}

bool mc_flatten_path(mc_points *points, mc_geometry *geometry, mc_instance curve, double deflection,
                     mc_flattener *flatten)
{
    const mc_path *const path = mc_read_path(geometry, curve, flatten);
    if (!path)
        return false;
    const flattening job = {points, geometry, path, deflection};
    double from = path->from, end = path->to;
    for (const mc_path *base = path->base; base; base = base->base) {
        from = fmax(from, base->from);
        end = fmin(end, base->to);
    }
    MC_PUSH_IN(geometry->arena, points, mc_path_axes(path, from).origin);
    do {
        const double to = next_joint(path, from, end);
        if (to < from || !append_up_to(&job, from, to, 0))
            return false;
        from = to;
    } while (from < end);
    return true;
}
