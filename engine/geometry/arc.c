#include "engine/geometry/arc.h"

#include "engine/base/limits.h"

/* Even the smallest circle has this many edges. */
enum { FEWEST_EDGES = 12 };

/* Exporters round the factor of a degree, so that 360 degrees can be a little over one turn. */
#define WHOLE_TURN_EXCESS 1e-4
#define NO_TURN 1e-12

size_t mc_arc_edges(double radius, double sweep, double deflection)
{
    const double step = fmin(2 * MC_PI / FEWEST_EDGES, sqrt(8 * deflection / radius));
    return (size_t)fmax(2, fmin(ceil(fabs(sweep) / step), MC_MAX_ARC_EDGES));
}

double mc_conic_angle(const mc_conic *conic, mc_vec3 point)
{
    const mc_vec3 offset = mc_minus(point, conic->centre);
    return atan2(mc_dot(offset, conic->y) / mc_dot(conic->y, conic->y),
                 mc_dot(offset, conic->x) / mc_dot(conic->x, conic->x));
}

double mc_sweep_between(double start, double end, bool anticlockwise)
{
    const double turn = 2 * MC_PI, difference = anticlockwise ? end - start : start - end;
    double sweep = difference - turn * floor(difference / turn);
    if (sweep < NO_TURN ||
        fabs(fabs(difference) - turn) < (difference > 0 ? WHOLE_TURN_EXCESS : NO_TURN))
        sweep = turn;
    return anticlockwise ? sweep : -sweep;
}

void mc_append_arc(mc_points *points, mc_arena *arena, const mc_conic *conic, double start,
                   double sweep, double deflection)
{
    const size_t edges =
        mc_arc_edges(fmax(mc_norm(conic->x), mc_norm(conic->y)), sweep, deflection);
    MC_RESERVE_IN(arena, points, edges + 1);
    for (size_t i = 0; i <= edges; i++) {
        const bool closes = i == edges && fabs(sweep) == 2 * MC_PI;
        const double angle = closes ? start : start + sweep * (double)i / (double)edges;
        points->items[points->count++] =
            mc_along(mc_along(conic->centre, conic->x, cos(angle)), conic->y, sin(angle));
    }
}

void mc_append_arc_through(mc_points *points, mc_arena *arena, const mc_vec3 through[3],
                           double deflection)
{
    const mc_vec3 a = mc_minus(through[1], through[0]), b = mc_minus(through[2], through[0]);
    mc_vec3 normal = mc_cross(a, b);
    const double area_squared = mc_dot(normal, normal);
    if (area_squared <= 1e-16 * mc_dot(a, a) * mc_dot(b, b) || !isnormal(area_squared)) {
        MC_PUSH_IN(arena, points, through[1]);
        MC_PUSH_IN(arena, points, through[2]);
        return;
    }
    const mc_vec3 to_centre =
        mc_times(mc_cross(mc_minus(mc_times(b, mc_dot(a, a)), mc_times(a, mc_dot(b, b))), normal),
                 0.5 / area_squared);
    mc_normalise(&normal);
    const mc_vec3 x = mc_times(to_centre, -1);
    const mc_conic circle = {mc_plus(through[0], to_centre), x, mc_cross(normal, x)};
    const double sweep = mc_sweep_between(0, mc_conic_angle(&circle, through[2]), true);
    const double step = sweep / (double)mc_arc_edges(mc_norm(x), sweep, deflection);
    mc_append_arc(points, arena, &circle, step, sweep - step, deflection);
    points->items[points->count - 1] = through[2];
}
