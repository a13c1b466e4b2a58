/* The plane is cut into vertical strips within which no edge ends or crosses another. What is
 * covered of a strip is then a stack of trapezia, each as high as it is in the strip's middle. */
#include "engine/geometry/union_area.h"

#include <stdlib.h>

/* Edges met in strips: a fixed allowance, and more for each edge. */
enum { MOST_STEPS = 4000000, MOST_STEPS_PER_EDGE = 16 };

/* Edges that swap places by less than this, in metres, or this near a strip's side, do not cross.
 */
#define NEGLIGIBLE 1e-8

void mc_add_to_union(mc_union *covered, mc_arena *arena, const mc_mesh *mesh, size_t face)
{
    const size_t outer = mc_outer_loop(mesh, face);
    for (size_t i = mc_first_loop(mesh, face); i < mesh->face_ends.items[face]; i++) {
        const mc_loop loop = mc_mesh_loop(mesh, i);
        const int sense = (mc_loop_area(mesh, loop).z > 0) == (i == outer) ? 1 : -1;
        for (size_t j = 0; j < loop.count; j++) {
            const mc_vec3 a = mesh->points.items[loop.corners[j]];
            const mc_vec3 b = mesh->points.items[loop.corners[(j + 1) % loop.count]];
            if (a.x != b.x)
                MC_PUSH_IN(arena, &covered->edges,
                           a.x < b.x ? (mc_union_edge){a.x, a.y, b.x, b.y, 0, sense}
                                     : (mc_union_edge){b.x, b.y, a.x, a.y, 0, -sense});
        }
    }
}

static double height_at(const mc_union_edge *edge, double x)
{
    return edge->y0 + (edge->y1 - edge->y0) * ((x - edge->x0) / (edge->x1 - edge->x0));
}

static int by_ends(const void *a, const void *b)
{
    const mc_union_edge *const p = a, *const q = b;
    const double difference = p->x0 != q->x0   ? p->x0 - q->x0
                              : p->y0 != q->y0 ? p->y0 - q->y0
                              : p->x1 != q->x1 ? p->x1 - q->x1
                                               : p->y1 - q->y1;
    return (difference > 0) - (difference < 0);
}

/* Sorts the edges and sums up equal ones. An edge between two faces drops out, so that only the
 * outline is left of a floor of many triangles. */
static void merge_edges(mc_union *covered)
{
    mc_union_edge *const edges = covered->edges.items;
    size_t kept = 0;
    if (covered->edges.count)
        qsort(edges, covered->edges.count, sizeof *edges, by_ends);
    for (size_t i = 0; i < covered->edges.count; i++)
        if (kept == 0 || by_ends(&edges[kept - 1], &edges[i]) != 0)
            edges[kept++] = edges[i];
        else if ((edges[kept - 1].winding += edges[i].winding) == 0)
            kept--;
    covered->edges.count = kept;
}

static int by_height(const void *a, const void *b)
{
    const double first = ((const mc_union_edge *)a)->y, second = ((const mc_union_edge *)b)->y;
    return (first > second) - (first < second);
}

/* Sorts the active edges for a strip, and returns its right side or a crossing before that. */
static double sort_strip(mc_union *covered, double left, double right)
{
    mc_union_edge *const edges = covered->active.items;
    MC_EACH (edge, &covered->active)
        edge->y = height_at(edge, (left + right) / 2);
    qsort(edges, covered->active.count, sizeof *edges, by_height);
    double end = right;
    for (size_t i = 1; i < covered->active.count; i++) {
        const double before = height_at(&edges[i], left) - height_at(&edges[i - 1], left);
        const double after = height_at(&edges[i], right) - height_at(&edges[i - 1], right);
        if (fmin(before, after) >= -NEGLIGIBLE)
            continue;
        const double x = left + (right - left) * before / (before - after);
        if (x > left + NEGLIGIBLE && x < right - NEGLIGIBLE)
            end = fmin(end, x);
    }
    return end;
}

static double covered_height(const mc_union *covered)
{
    const mc_union_edge *const edges = covered->active.items;
    double height = 0;
    int winding = 0;
    for (size_t i = 1; i < covered->active.count; i++)
        if ((winding += edges[i - 1].winding) != 0)
            height += edges[i].y - edges[i - 1].y;
    return height;
}

/* Drops the edges that end by `left`, and returns where the next ends. */
static double drop_ended(mc_union *covered, double left)
{
    double right = INFINITY;
    size_t kept = 0;
    MC_EACH (edge, &covered->active)
        if (edge->x1 > left) {
            right = fmin(right, edge->x1);
            covered->active.items[kept++] = *edge;
        }
    covered->active.count = kept;
    return right;
}

bool mc_union_area(double *area, mc_union *covered, mc_arena *arena)
{
    merge_edges(covered);
    const mc_union_edge *const edges = covered->edges.items;
    const size_t count = covered->edges.count;
    size_t next = 0, steps = 0;
    *area = 0;
    covered->active.count = 0;
    if (count == 0)
        return true;
    double left = edges[0].x0;
    while (next < count || covered->active.count) {
        for (; next < count && edges[next].x0 <= left; next++)
            MC_PUSH_IN(arena, &covered->active, edges[next]);
        double right = fmin(drop_ended(covered, left), next < count ? edges[next].x0 : INFINITY);
        for (double tried = INFINITY; covered->active.count && right < tried;) {
            tried = right;
            right = sort_strip(covered, left, tried);
            if ((steps += covered->active.count) > MOST_STEPS + MOST_STEPS_PER_EDGE * count)
                return false;
        }
        if (covered->active.count)
            *area += covered_height(covered) * (right - left);
        left = right;
    }
    return true;
}
