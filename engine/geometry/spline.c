#include "engine/geometry/spline.h"

#include "engine/base/limits.h"
#include "engine/geometry/points.h"
#include "engine/geometry/polygon.h"
#include "engine/model/numbers.h"

enum { MOST_HALVINGS = 10 };

typedef MC_VECTOR(double) numbers;

typedef struct mc_spline {
    size_t degree;
    mc_points controls;
    numbers knots, weights;
    size_t span; /* the knot at which the piece being flattened starts */
    double deflection;
} spline;

/* A Bezier curve has no knots in the file. It is a row of pieces of `degree` + 1 points. */
static bool imply_knots(spline *curve, mc_arena *arena)
{
    const size_t pieces = (curve->controls.count - 1) / curve->degree;
    for (size_t piece = 0; piece <= pieces; piece++)
        for (size_t i = piece > 0 && piece < pieces; i <= curve->degree; i++)
            MC_PUSH_IN(arena, &curve->knots, (double)piece);
    return true;
}

static bool read_knots(spline *curve, mc_geometry *geometry, mc_instance instance)
{
    mc_reader *const reader = geometry->reader;
    if (mc_is_a(reader, instance, "IfcBezierCurve"))
        return imply_knots(curve, geometry->arena);
    const mc_value knots = mc_read(reader, instance, "IfcBSplineCurveWithKnots.Knots");
    const mc_value counts =
        mc_read(reader, instance, "IfcBSplineCurveWithKnots.KnotMultiplicities");
    mc_cursor each_knot = mc_value_members(reader->model, &knots);
    mc_cursor each_count = mc_value_members(reader->model, &counts);
    double knot, count, previous = -MC_MAX_COORDINATE;
    while (mc_cursor_next_number(&each_knot, &knot) && mc_cursor_next_number(&each_count, &count)) {
        if (!(knot >= previous && knot <= MC_MAX_COORDINATE && count >= 1 &&
              count <= (double)curve->degree + 1))
            return false;
        for (size_t i = 0; i < (size_t)count; i++)
            MC_PUSH_IN(geometry->arena, &curve->knots, knot);
        previous = knot;
    }
    return true;
}

static bool read_weights(spline *curve, mc_geometry *geometry, mc_instance instance)
{
    mc_reader *const reader = geometry->reader;
    mc_value list = mc_read(reader, instance, "IfcRationalBSplineCurveWithKnots.WeightsData");
    if (list.kind == MC_VALUE_MISSING)
        list = mc_read(reader, instance, "IfcRationalBezierCurve.WeightsData");
    mc_cursor members = mc_value_members(reader->model, &list);
    for (double weight; mc_cursor_next_number(&members, &weight);) {
        if (!(weight >= 1 / MC_MAX_COORDINATE && weight <= MC_MAX_COORDINATE))
            return false;
        MC_PUSH_IN(geometry->arena, &curve->weights, weight);
    }
    return curve->weights.count == 0 || curve->weights.count == curve->controls.count;
}

static bool read_spline(spline *curve, mc_geometry *geometry, mc_instance instance)
{
    const double degree = mc_read_measure(geometry, instance, "IfcBSplineCurve.Degree", NAN);
    if (!(degree >= 1 && degree <= MC_MAX_SPLINE_DEGREE))
        return false;
    curve->degree = (size_t)degree;
    curve->controls.count = curve->knots.count = curve->weights.count = 0;
    return mc_append_points(&curve->controls, geometry, instance,
                            "IfcBSplineCurve.ControlPointsList") &&
           curve->controls.count > curve->degree && read_knots(curve, geometry, instance) &&
           curve->knots.count == curve->controls.count + curve->degree + 1 &&
           read_weights(curve, geometry, instance);
}

/* De Boor's algorithm, within the current span. */
static mc_vec3 point_at(const spline *curve, double parameter)
{
    mc_vec3 points[MC_MAX_SPLINE_DEGREE + 1];
    double weights[MC_MAX_SPLINE_DEGREE + 1];
    const size_t degree = curve->degree, first = curve->span - degree;
    for (size_t i = 0; i <= degree; i++) {
        weights[i] = curve->weights.count ? curve->weights.items[first + i] : 1;
        points[i] = mc_times(curve->controls.items[first + i], weights[i]);
    }
    for (size_t round = 1; round <= degree; round++)
        for (size_t i = degree; i >= round; i--) {
            const double low = curve->knots.items[first + i];
            const double share =
                (parameter - low) / (curve->knots.items[curve->span + i + 1 - round] - low);
            points[i] = mc_along(mc_times(points[i - 1], 1 - share), points[i], share);
            weights[i] = weights[i - 1] * (1 - share) + weights[i] * share;
        }
    return mc_times(points[degree], 1 / weights[degree]);
}

/* Continues from the last point, halving while the middle is too far from the edge. */
static void append_part(mc_points *points, mc_arena *arena, const spline *curve, double from,
                        double to, unsigned halvings)
{
    const double half = (from + to) / 2;
    const mc_vec3 end = point_at(curve, to);
    if (halvings < MOST_HALVINGS &&
        mc_distance_to_line(point_at(curve, half), points->items[points->count - 1], end) >
            curve->deflection) {
        append_part(points, arena, curve, from, half, halvings + 1);
        append_part(points, arena, curve, half, to, halvings + 1);
    } else {
        MC_PUSH_IN(arena, points, end);
    }
}

bool mc_flatten_spline(mc_points *points, mc_geometry *geometry, mc_instance instance, double from,
                       double to, double deflection)
{
    if (!geometry->spline)
        geometry->spline = MC_NEW(geometry->arena, spline);
    spline *const curve = geometry->spline;
    const size_t start = points->count;
    if (!read_spline(curve, geometry, instance) || !mc_take_steps(geometry, curve->controls.count))
        return mc_unreadable(geometry, instance);
    curve->deflection = deflection;
    /* A piece can bend both ways, which its middle alone would not show. */
    const size_t parts = 2 * curve->degree - 1;
    for (curve->span = curve->degree; curve->span < curve->controls.count; curve->span++) {
        const double low = fmax(from, curve->knots.items[curve->span]);
        const double high = fmin(to, curve->knots.items[curve->span + 1]);
        const size_t before = points->count;
        if (low >= high)
            continue;
        if (before == start)
            MC_PUSH_IN(geometry->arena, points, point_at(curve, low));
        const double step = (high - low) / (double)parts;
        for (size_t i = 1; i <= parts; i++)
            append_part(points, geometry->arena, curve, low + step * (double)(i - 1),
                        i == parts ? high : low + step * (double)i, 0);
        if (!mc_take_steps(geometry, points->count - before))
            return mc_unreadable(geometry, instance);
    }
    return points->count > start || mc_unreadable(geometry, instance);
}
