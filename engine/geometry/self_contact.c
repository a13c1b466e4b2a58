/* A line sweeps across the curve and keeps the edges that it cuts in order, as in the algorithm of
 * Shamos and Hoey: the first two edges that cross are next to each other on it before they do.
 *
 * Edges that only come close do so at a corner of one of them. From that corner, the other edge is
 * met within a short way along x or along y, or else one of its own corners is that near. So the
 * sweep is made along both axes, and corners that are near each other are looked at too. */
#include "engine/geometry/self_contact.h"

#include "engine/geometry/close_points.h"
#include "engine/geometry/polygon.h"

#include <stdlib.h>

/* An edge's two neighbours on the curve may lie between it and the edge that it is close to. */
enum { FEW_EDGES = 24, LEVELS = 10, REACH = 3 };

/* Edge i leads from point i to the next. */
typedef struct curve {
    mc_vec3 *points; /* a closed curve repeats its first */
    uint32_t edges;
    bool closed;
    mc_contact_limits limits;
    mc_contact found;
} curve;

static bool found(curve *line, mc_contact_kind kind, mc_vec3 point)
{
    line->found = (mc_contact){kind, point};
    return true;
}

static bool touches(curve *line, mc_vec3 point, const mc_vec3 *edge)
{
    const mc_vec3 nearest =
        mc_between(edge[0], edge[1], mc_nearest_on_edge(point, edge[0], edge[1]));
    return mc_distance(point, nearest) < line->limits.distance &&
           found(line, MC_CONTACT_TOUCHES, point);
}

static bool ranges_apart(double a0, double a1, double b0, double b1, double distance)
{
    return (a0 < a1 ? a0 : a1) - (b0 < b1 ? b1 : b0) > distance ||
           (b0 < b1 ? b0 : b1) - (a0 < a1 ? a1 : a0) > distance;
}

static bool edges_meet(curve *line, uint32_t first, uint32_t second)
{
    const uint32_t apart = first > second ? first - second : second - first;
    const mc_vec3 *const a = line->points + first, *const b = line->points + second;
    if (apart <= 1 || (line->closed && apart == line->edges - 1) ||
        ranges_apart(a[0].x, a[1].x, b[0].x, b[1].x, line->limits.distance) ||
        ranges_apart(a[0].y, a[1].y, b[0].y, b[1].y, line->limits.distance))
        return false;
    if (touches(line, a[0], b) || touches(line, a[1], b) || touches(line, b[0], a) ||
        touches(line, b[1], a))
        return true;
    const double start = mc_side_of(a[0], b[0], b[1]), end = mc_side_of(a[1], b[0], b[1]);
    return start * end < 0 && mc_side_of(b[0], a[0], a[1]) * mc_side_of(b[1], a[0], a[1]) < 0 &&
           found(line, MC_CONTACT_CROSSES, mc_between(a[0], a[1], start / (start - end)));
}

static bool doubles_back(curve *line)
{
    for (uint32_t i = line->closed ? 0 : 1; i < line->edges; i++) {
        const mc_vec3 corner = line->points[i];
        const mc_vec3 back = mc_minus(line->points[i ? i - 1 : line->edges - 1], corner);
        const mc_vec3 on = mc_minus(line->points[i + 1], corner);
        if (mc_dot(back, on) > 0 &&
            fabs(mc_cross(back, on).z) < line->limits.sine * mc_norm(back) * mc_norm(on))
            return found(line, MC_CONTACT_DOUBLES_BACK, corner);
    }
    return false;
}

/* ---- The sweep ---- */

typedef struct event {
    double x, y;
    uint32_t edge;
    bool starts;
} event;

/* The edges on the sweep line, from below, are a skip list. Its head and tail is the node `edges`.
 */
typedef struct node {
    uint32_t below[LEVELS], above[LEVELS];
} node;

/* At one point, edges start before others end, so that all of them meet. */
static int by_position(const void *a, const void *b)
{
    const event *const p = a, *const q = b;
    if (p->x != q->x || p->y != q->y)
        return p->x < q->x || (p->x == q->x && p->y < q->y) ? -1 : 1;
    return p->starts != q->starts ? q->starts - p->starts
                                  : (p->edge > q->edge) - (p->edge < q->edge);
}

static mc_vec3 end_of(const curve *line, uint32_t edge, bool left)
{
    const mc_vec3 *const ends = line->points + edge;
    const bool rightwards =
        ends[0].x < ends[1].x || (ends[0].x == ends[1].x && ends[0].y < ends[1].y);
    return ends[rightwards != left];
}

static bool starts_above(const curve *line, uint32_t edge, uint32_t other)
{
    const mc_vec3 a = end_of(line, other, true), b = end_of(line, other, false);
    const mc_vec3 start = end_of(line, edge, true);
    const double side = mc_same_point(start, b) ? 0 : mc_side_of(start, a, b);
    return (side != 0 ? side : mc_side_of(end_of(line, edge, false), a, b)) > 0;
}

/* A quarter of the nodes of each level are on the next. */
static unsigned levels_of(uint32_t edge)
{
    uint64_t hash = (edge + UINT64_C(1)) * UINT64_C(0x9E3779B97F4A7C15);
    hash = (hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> 32;
    return 1 + (unsigned)__builtin_ctzll(hash | 1U << 2 * (LEVELS - 1)) / 2;
}

static void insert(node *nodes, const curve *line, uint32_t edge)
{
    const unsigned levels = levels_of(edge);
    uint32_t below = line->edges;
    for (unsigned level = LEVELS; level-- > 0;) {
        uint32_t above;
        while ((above = nodes[below].above[level]) != line->edges &&
               starts_above(line, edge, above))
            below = above;
        if (level < levels) {
            nodes[edge].below[level] = below;
            nodes[edge].above[level] = above;
            nodes[below].above[level] = nodes[above].below[level] = edge;
        }
    }
}

static void take_out(node *nodes, uint32_t edge)
{
    for (unsigned level = levels_of(edge); level-- > 0;) {
        nodes[nodes[edge].below[level]].above[level] = nodes[edge].above[level];
        nodes[nodes[edge].above[level]].below[level] = nodes[edge].below[level];
    }
}

static bool meets_nearby(curve *line, const node *nodes, uint32_t edge)
{
    uint32_t other = edge;
    for (unsigned i = 0; i < REACH && (other = nodes[other].below[0]) != line->edges; i++)
        if (edges_meet(line, edge, other))
            return true;
    other = edge;
    for (unsigned i = 0; i < REACH && (other = nodes[other].above[0]) != line->edges; i++)
        if (edges_meet(line, edge, other))
            return true;
    return false;
}

static bool sweep(curve *line, event *events, node *nodes)
{
    const uint32_t head = line->edges;
    for (size_t i = 0; i < 2 * (size_t)head; i++) {
        const mc_vec3 end = end_of(line, (uint32_t)(i / 2), i % 2);
        events[i] = (event){end.x, end.y, (uint32_t)(i / 2), i % 2};
    }
    qsort(events, 2 * (size_t)head, sizeof *events, by_position);
    for (unsigned level = 0; level < LEVELS; level++)
        nodes[head].below[level] = nodes[head].above[level] = head;
    for (size_t i = 0; i < 2 * (size_t)head; i++) {
        const uint32_t edge = events[i].edge;
        if (events[i].starts)
            insert(nodes, line, edge);
        if (meets_nearby(line, nodes, edge))
            return true;
        if (events[i].starts)
            continue;
        take_out(nodes, edge);
        const uint32_t below = nodes[edge].below[0], above = nodes[edge].above[0];
        if (below != head && above != head && edges_meet(line, below, above))
            return true;
    }
    return false;
}

static mc_vec3 transposed(mc_vec3 point)
{
    return (mc_vec3){point.y, point.x, 0};
}

static bool corners_meet(void *context, size_t first, size_t second)
{
    curve *const line = context;
    for (size_t a = first ? first - 1 : 0; a <= first; a++)
        for (size_t b = second - 1; b <= second && b < line->edges; b++)
            if (edges_meet(line, (uint32_t)a, (uint32_t)b))
                return true;
    return false;
}

static void search_many(curve *line, mc_arena *scratch)
{
    event *const events = MC_NEW_ARRAY(scratch, event, 2 * (size_t)line->edges);
    node *const nodes = MC_NEW_ARRAY(scratch, node, line->edges + 1);
    if (mc_visit_close_pairs(line->points, line->edges + 1, 1.5 * line->limits.distance, scratch,
                             corners_meet, line) ||
        sweep(line, events, nodes))
        return;
    for (size_t i = 0; i <= line->edges; i++)
        line->points[i] = transposed(line->points[i]);
    if (sweep(line, events, nodes))
        line->found.point = transposed(line->found.point);
}

static void search_few(curve *line)
{
    for (uint32_t second = 2; second < line->edges; second++)
        for (uint32_t first = 0; first + 1 < second; first++)
            if (edges_meet(line, first, second))
                return;
}

mc_contact mc_find_self_contact(const mc_vec3 *points, size_t count, mc_contact_limits limits,
                                mc_arena *scratch)
{
    curve line = {.points = MC_NEW_ARRAY(scratch, mc_vec3, count + 1), .limits = limits};
    mc_vec3 last = {0};
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        last = (mc_vec3){points[i].x, points[i].y, 0};
        if (kept == 0 || mc_distance(last, line.points[kept - 1]) >= limits.distance)
            line.points[kept++] = last;
    }
    if (kept < 3)
        return line.found;
    line.edges = (uint32_t)kept - 1;
    line.closed = mc_distance(last, line.points[0]) < limits.distance;
    if (line.closed) {
        while (line.edges > 2 &&
               mc_distance(line.points[line.edges - 1], line.points[0]) < limits.distance)
            line.edges--;
        line.points[line.edges] = line.points[0];
    }
    if (doubles_back(&line))
        return line.found;
    if (line.edges <= FEW_EDGES)
        search_few(&line);
    else
        search_many(&line, scratch);
    return line.found;
}
