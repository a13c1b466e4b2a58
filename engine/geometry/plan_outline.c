#include "engine/geometry/plan_outline.h"

#include "engine/geometry/polygon.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_POINTS = 4, UNEVEN_SPLITS = 24, COARSE_STEPS = 2, FINE_STEPS = 12 };

mc_box mc_box_around(const mc_vec3 *points, size_t count)
{
    mc_box box = MC_EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        mc_widen_box(&box, (mc_box){points[i], points[i]});
    return box;
}

void mc_end_outline_loop(mc_plan_outline *outline, mc_arena *arena)
{
    if (outline->points.count > INT32_MAX)
        mc_arena_fail(arena);
    if (outline->points.count > mc_loop_start(outline, outline->ends.count))
        MC_PUSH_IN(arena, &outline->ends, (uint32_t)outline->points.count);
}

void mc_append_outline(mc_plan_outline *outline, mc_arena *arena, const mc_plan_outline *other,
                       const mc_transform *move)
{
    MC_RESERVE_IN(arena, &outline->points, other->points.count);
    for (size_t loop = 0, i = 0; loop < other->ends.count; loop++) {
        for (; i < other->ends.items[loop]; i++) {
            const mc_vec3 moved = mc_transform_point(move, other->points.items[i]);
            outline->points.items[outline->points.count++] = (mc_vec3){moved.x, moved.y, 0};
        }
        mc_end_outline_loop(outline, arena);
    }
}

mc_plan_outline mc_copy_outline(mc_arena *arena, const mc_plan_outline *outline)
{
    const size_t points = outline->points.count, loops = outline->ends.count;
    if (points == 0)
        return (mc_plan_outline){0};
    return (mc_plan_outline){
        {mc_arena_copy(arena, outline->points.items, points * sizeof(mc_vec3)), points, points},
        {mc_arena_copy(arena, outline->ends.items, loops * sizeof(uint32_t)), loops, loops},
        outline->open};
}

/* ---- The convex hull, by Andrew's monotone chain ---- */

static int by_x_then_y(const void *left, const void *right)
{
    const mc_vec3 *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

void mc_wrap_outline(mc_plan_outline *outline, mc_arena *arena)
{
    const size_t count = outline->points.count;
    if (count == 0)
        return;
    MC_RESERVE_IN(arena, &outline->points, 2 * count);
    mc_vec3 *const sorted = outline->points.items, *const hull = sorted + count;
    qsort(sorted, count, sizeof *sorted, by_x_then_y);
    size_t size = 0, fixed = 1;
    for (size_t step = 0; step < 2 * count - 1; step++) {
        const mc_vec3 point = sorted[step < count ? step : 2 * count - 2 - step];
        if (step == count)
            fixed = size;
        while (size > fixed && mc_side_of(point, hull[size - 2], hull[size - 1]) <= 0)
            size--;
        hull[size++] = point;
    }
    size -= size > 1;
    memmove(sorted, hull, size * sizeof *hull);
    mc_clear_outline(outline);
    outline->points.count = size;
    mc_end_outline_loop(outline, arena);
}

/* ---- Fewer points, by Douglas and Peucker's method ---- */

static double squared_distance_to_edge(mc_vec3 point, mc_vec3 a, mc_vec3 b)
{
    const double x = point.x - a.x, y = point.y - a.y, dx = b.x - a.x, dy = b.y - a.y;
    const double along = x * dx + y * dy, length = dx * dx + dy * dy;
    const double part = along <= 0 ? 0 : along >= length ? 1 : along / length;
    return (x - part * dx) * (x - part * dx) + (y - part * dy) * (y - part * dy);
}

/* Points are kept by moving them to `kept`, which never passes the point being read. */
typedef struct thinning {
    mc_vec3 *points;
    size_t kept;
    double tolerance;
} thinning;

/* Keeps what is needed from `first` up to `last`, where the point `end` follows. A stretch that has
 * been split many times is halved, since splitting off one point at a time takes quadratic time. */
static void thin(thinning *job, size_t first, size_t last, mc_vec3 end, unsigned depth)
{
    size_t split = first;
    double farthest = job->tolerance * job->tolerance;
    for (size_t i = first + 1; i < last; i++) {
        const double distance = squared_distance_to_edge(job->points[i], job->points[first], end);
        if (distance > farthest) {
            farthest = distance;
            split = i;
        }
    }
    if (split == first) {
        job->points[job->kept++] = job->points[first];
        return;
    }
    if (depth > UNEVEN_SPLITS)
        split = (first + last) / 2;
    thin(job, first, split, job->points[split], depth + 1);
    thin(job, split, last, end, depth + 1);
}

/* A loop within the tolerance of its first point is dropped, unless it is the last one left. */
void mc_simplify_outline(mc_plan_outline *outline, double tolerance)
{
    thinning job = {outline->points.items, 0, tolerance};
    size_t loops = 0, start = 0;
    for (size_t loop = 0; loop < outline->ends.count; loop++) {
        const size_t end = outline->ends.items[loop], before = job.kept;
        const bool open = outline->open && end - start > 1;
        const mc_vec3 last = job.points[open ? end - 1 : start];
        thin(&job, start, end - open, last, 0);
        if (open)
            job.points[job.kept++] = last;
        if (job.kept - before > 1 || (loops == 0 && loop + 1 == outline->ends.count))
            outline->ends.items[loops++] = (uint32_t)job.kept;
        else
            job.kept = before;
        start = end;
    }
    outline->points.count = job.kept;
    outline->ends.count = loops;
}

void mc_reduce_outline(mc_plan_outline *outline, mc_arena *arena, size_t most)
{
    /* Tolerances are fractions of the outline's size. Many points can follow a finer one. */
    enum { FINE = 1024, FINEST = 65536, COARSEST = 32 };
    most = most > FEWEST_POINTS ? most : FEWEST_POINTS;
    if (outline->points.count <= most)
        return;
    const double span = mc_box_span(mc_box_around(outline->points.items, outline->points.count));
    for (unsigned parts = most > FINE ? FINEST : FINE; parts && outline->points.count > most;
         parts /= 2) {
        if (parts == COARSEST / 2)
            mc_wrap_outline(outline, arena);
        mc_simplify_outline(outline, span / parts);
    }
}

/* ---- Clipping, by Sutherland and Hodgman's method ---- */

static mc_plan_outline left_of(mc_arena *arena, const mc_plan_outline *outline, mc_vec3 a,
                               mc_vec3 b)
{
    mc_plan_outline left = {0};
    for (size_t loop = 0; loop < outline->ends.count; loop++) {
        const size_t end = outline->ends.items[loop];
        mc_vec3 from = outline->points.items[end - 1];
        for (size_t i = mc_loop_start(outline, loop); i < end; i++) {
            const mc_vec3 to = outline->points.items[i];
            const double before = mc_side_of(from, a, b), after = mc_side_of(to, a, b);
            if ((before > 0) != (after > 0))
                MC_PUSH_IN(arena, &left.points, mc_between(from, to, before / (before - after)));
            if (after > 0)
                MC_PUSH_IN(arena, &left.points, to);
            from = to;
        }
        mc_end_outline_loop(&left, arena);
    }
    return left;
}

mc_plan_outline mc_clip_outline(mc_arena *arena, const mc_plan_outline *outline,
                                const mc_plan_outline *convex)
{
    const size_t count = convex->points.count;
    mc_plan_outline inside = count > 2 ? *outline : (mc_plan_outline){0};
    for (size_t i = 0; i < count; i++)
        inside =
            left_of(arena, &inside, convex->points.items[i], convex->points.items[(i + 1) % count]);
    return inside;
}

/* ---- Labels ---- */

/* The width of the label that fits at the point, or 0 outside the outline. */
static double room_at(const mc_plan_outline *outline, mc_vec3 point)
{
    const mc_vec3 origin = {0};
    double nearest = INFINITY;
    int winding = 0;
    for (size_t loop = 0; loop < outline->ends.count; loop++) {
        const size_t end = outline->ends.items[loop];
        for (size_t i = mc_loop_start(outline, loop), before = end - 1; i < end; before = i++) {
            const mc_vec3 from = outline->points.items[before], to = outline->points.items[i];
            const mc_vec3 a = {from.x - point.x, 2 * (from.y - point.y), 0};
            const mc_vec3 b = {to.x - point.x, 2 * (to.y - point.y), 0};
            if ((a.y > 0) != (b.y > 0) && (mc_side_of(origin, a, b) > 0) == (b.y > 0))
                winding += b.y > 0 ? 1 : -1;
            const double distance = squared_distance_to_edge(origin, a, b);
            nearest = distance < nearest ? distance : nearest;
        }
    }
    return winding ? 2 * sqrt(nearest) : 0;
}

/* Tries a grid of places. Of those that are about as good, it takes the nearest to the middle. */
static mc_label_place search_grid(const mc_plan_outline *outline, mc_box box, int steps)
{
    const mc_vec3 middle = mc_between(box.low, box.high, 0.5);
    const mc_vec3 step = mc_times(mc_minus(box.high, box.low), 0.5 / (steps + 0.5));
    mc_label_place best = {middle, 0};
    double best_score = 0;
    for (int row = -steps; row <= steps; row++)
        for (int column = -steps; column <= steps; column++) {
            const mc_vec3 place = {middle.x + column * step.x, middle.y + row * step.y, 0};
            const double width = room_at(outline, place);
            const double score = width * (1 - 0.08 * (abs(row) + abs(column)) / steps);
            if (score > best_score) {
                best_score = score;
                best = (mc_label_place){place, width};
            }
        }
    return best;
}

/* A coarse grid may miss the middle of a winding corridor. */
mc_label_place mc_place_label(const mc_plan_outline *outline)
{
    const mc_box box = mc_box_around(outline->points.items, outline->points.count);
    const double in_rectangle = fmin(box.high.x - box.low.x, 2 * (box.high.y - box.low.y));
    const mc_label_place coarse = search_grid(outline, box, COARSE_STEPS);
    if (coarse.width > in_rectangle / 2)
        return coarse;
    const mc_label_place fine = search_grid(outline, box, FINE_STEPS);
    return fine.width > coarse.width ? fine : coarse;
}
