#include "engine/geometry/topology.h"

#include "engine/geometry/point_table.h"

#include <stdlib.h>

enum { FEW_EDGES = 24 };

void mc_weld(mc_mesh *mesh, mc_arena *scratch)
{
    const size_t count = mesh->points.count;
    const mc_point_table table = mc_point_table_for(mesh->points.items, count, scratch);
    uint32_t *const firsts = MC_NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *const slot = mc_point_slot(&table, mesh->points.items[i]);
        if (!*slot)
            *slot = i + 1;
        firsts[i] = *slot - 1;
    }
    MC_EACH (corner, &mesh->corners)
        *corner = firsts[*corner];
}

/* ---- Pieces ---- */

static uint32_t root_of(uint32_t *parents, uint32_t point)
{
    while (parents[point] != point)
        point = parents[point] = parents[parents[point]];
    return point;
}

static void join(uint32_t *parents, uint32_t a, uint32_t b)
{
    a = root_of(parents, a);
    b = root_of(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
}

mc_pieces mc_count_pieces(const mc_mesh *mesh, mc_arena *scratch)
{
    uint32_t *const parents = MC_NEW_ARRAY(scratch, uint32_t, mesh->points.count);
    bool *const counted = MC_NEW_ARRAY(scratch, bool, mesh->points.count);
    const uint32_t *const corners = mesh->corners.items;
    for (uint32_t i = 0; i < mesh->points.count; i++)
        parents[i] = i;
    size_t start = 0;
    MC_EACH (face_end, &mesh->face_ends) {
        const size_t end = mesh->loop_ends.items[*face_end - 1];
        for (size_t i = start + 1; i < end; i++)
            join(parents, corners[start], corners[i]);
        start = end;
    }
    mc_pieces pieces = {0};
    for (size_t i = 0; i < start; i++) {
        const uint32_t root = root_of(parents, corners[i]);
        if (!counted[root] && pieces.count++ < 2)
            *(pieces.count == 1 ? &pieces.first : &pieces.second) = mesh->points.items[root];
        counted[root] = true;
    }
    return pieces;
}

/* ---- Edges ---- */

/* Each use of an edge is filed under its lower point, as its higher point times 2, plus 1 if it
 * runs from that point. Without `uses` they are only counted. */
static void file_edges(uint32_t *uses, uint32_t *places, const mc_mesh *mesh)
{
    for (size_t i = 0; i < mesh->loop_ends.count; i++) {
        const mc_loop loop = mc_mesh_loop(mesh, i);
        uint32_t from = loop.corners[loop.count - 1];
        for (size_t j = 0; j < loop.count; from = loop.corners[j++]) {
            const uint32_t to = loop.corners[j];
            const uint32_t place = places[from > to ? to : from]++;
            if (uses)
                uses[place] = from > to ? 2 * from + 1 : 2 * to;
        }
    }
}

static int by_number(const void *a, const void *b)
{
    const uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

static void sort_uses(uint32_t *uses, size_t count)
{
    if (count > FEW_EDGES) {
        qsort(uses, count, sizeof *uses, by_number);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const uint32_t use = uses[i];
        size_t j = i;
        for (; j > 0 && uses[j - 1] > use; j--)
            uses[j] = uses[j - 1];
        uses[j] = use;
    }
}

static void tally_uses(mc_odd_edges *odd, const mc_vec3 *points, size_t lower, const uint32_t *uses,
                       size_t count)
{
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && uses[end] / 2 == uses[start] / 2)
            end++;
        if (end - start == 2 && uses[start] != uses[start + 1])
            continue;
        mc_edge_tally *const tally = end - start == 2 ? &odd->one_way : &odd->unpaired;
        const mc_vec3 ends[] = {points[lower], points[uses[start] / 2]};
        if (tally->count++ == 0)
            *tally =
                (mc_edge_tally){1, end - start, ends[uses[start] % 2], ends[1 - uses[start] % 2]};
    }
}

mc_odd_edges mc_find_odd_edges(const mc_mesh *mesh, mc_arena *scratch)
{
    uint32_t *const places = MC_NEW_ARRAY(scratch, uint32_t, mesh->points.count + 1);
    uint32_t *const uses = MC_NEW_ARRAY(scratch, uint32_t, mesh->corners.count);
    file_edges(NULL, places + 1, mesh);
    for (size_t i = 1; i < mesh->points.count; i++)
        places[i] += places[i - 1];
    file_edges(uses, places, mesh);
    mc_odd_edges odd = {0};
    for (size_t point = 0, start = 0; point < mesh->points.count; start = places[point++]) {
        sort_uses(uses + start, places[point] - start);
        tally_uses(&odd, mesh->points.items, point, uses + start, places[point] - start);
    }
    return odd;
}
