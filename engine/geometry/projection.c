#include "engine/geometry/projection.h"

#include "engine/geometry/point_table.h"

#define GRID_STEPS_PER_METRE 16384.0 /* corners in one cell of this grid are one */
#define UPRIGHT 1e-4                 /* a face whose normal rises by less covers nothing */
#define SLACK_METRES 1e-3

/* How many edges of a corner are searched for the opposite of a new one. If it is missed, both
 * stay, which adds a line to the outline and changes nothing that it covers. */
enum { EDGES_SEARCHED = 32 };

/* Corners and edges are numbered from 1, so that 0 is none. */
typedef struct edge {
    uint32_t to, next;
} edge;

typedef struct edge_graph {
    const mc_mesh *mesh;
    bool join_levels;
    mc_vec3 *corners;
    uint32_t corner_count, edge_count;
    mc_point_table table;
    uint32_t *corner_of_point, *first_edge;
    edge *edges;
} edge_graph;

static double on_grid(double metres)
{
    return rint(metres * GRID_STEPS_PER_METRE) / GRID_STEPS_PER_METRE + 0.0;
}

static uint32_t corner_of(edge_graph *graph, uint32_t point)
{
    if (!graph->corner_of_point[point]) {
        const mc_vec3 at = graph->mesh->points.items[point];
        const mc_vec3 corner = {on_grid(at.x), on_grid(at.y),
                                graph->join_levels ? 0 : on_grid(at.z)};
        uint32_t *const slot = mc_point_slot(&graph->table, corner);
        if (!*slot) {
            graph->corners[graph->corner_count] = corner;
            *slot = ++graph->corner_count;
        }
        graph->corner_of_point[point] = *slot;
    }
    return graph->corner_of_point[point];
}

static void add_edge(edge_graph *graph, uint32_t from, uint32_t to)
{
    if (from == to)
        return;
    uint32_t *link = &graph->first_edge[to];
    for (int tries = 0; *link && tries < EDGES_SEARCHED; tries++) {
        edge *const other = &graph->edges[*link];
        if (other->to == from) {
            *link = other->next;
            return;
        }
        link = &other->next;
    }
    graph->edges[++graph->edge_count] = (edge){to, graph->first_edge[from]};
    graph->first_edge[from] = graph->edge_count;
}

static void add_loop(edge_graph *graph, mc_loop loop, bool reversed)
{
    uint32_t from = corner_of(graph, loop.corners[loop.count - 1]);
    for (size_t i = 0; i < loop.count; i++) {
        const uint32_t to = corner_of(graph, loop.corners[i]);
        add_edge(graph, reversed ? to : from, reversed ? from : to);
        from = to;
    }
}

/* Its outline is added anticlockwise and its holes clockwise, whichever way the file has them. */
static void add_face(edge_graph *graph, size_t face, bool points_up)
{
    const mc_mesh *const mesh = graph->mesh;
    const size_t outer = mc_outer_loop(mesh, face);
    for (size_t i = mc_first_loop(mesh, face); i < mesh->face_ends.items[face]; i++) {
        const mc_loop loop = mc_mesh_loop(mesh, i);
        add_loop(graph, loop, i == outer ? !points_up : mc_loop_area(mesh, loop).z > 0);
    }
}

/* A closed solid covers as much with the faces that point down as with those that point up. Any
 * other mesh is open or has faces turned over, so both kinds are needed. */
static void add_faces(edge_graph *graph, mc_arena *arena)
{
    const mc_mesh *const mesh = graph->mesh;
    int8_t *const ways = MC_NEW_ARRAY(arena, int8_t, mesh->face_ends.count);
    double balance = 0, total = 0;
    for (size_t face = 0; face < mesh->face_ends.count; face++) {
        const mc_vec3 area = mc_loop_area(mesh, mc_mesh_loop(mesh, mc_outer_loop(mesh, face)));
        if (area.z * area.z <= UPRIGHT * UPRIGHT * mc_dot(area, area))
            continue;
        ways[face] = area.z > 0 ? 1 : -1;
        balance += area.z;
        total += fabs(area.z);
    }
    const bool both = fabs(balance) > 0.01 * total;
    for (size_t face = 0; face < mesh->face_ends.count; face++)
        if (ways[face] > 0 || (both && ways[face]))
            add_face(graph, face, ways[face] > 0);
}

/* As many edges leave a corner as arrive there, so every walk ends where it began. */
static mc_plan_outline join_edges(edge_graph *graph, mc_arena *arena)
{
    mc_plan_outline outline = {0};
    for (uint32_t start = 1; start <= graph->corner_count; start++) {
        for (uint32_t at = start; graph->first_edge[at];) {
            const edge taken = graph->edges[graph->first_edge[at]];
            const mc_vec3 corner = graph->corners[at - 1];
            MC_PUSH_IN(arena, &outline.points, (mc_vec3){corner.x, corner.y, 0});
            graph->first_edge[at] = taken.next;
            at = taken.to;
        }
        mc_end_outline_loop(&outline, arena);
    }
    return outline;
}

static bool reaches_sides(const mc_plan_outline *outline, mc_box box)
{
    const mc_box own = mc_box_around(outline->points.items, outline->points.count);
    return own.low.x - box.low.x < SLACK_METRES && own.low.y - box.low.y < SLACK_METRES &&
           box.high.x - own.high.x < SLACK_METRES && box.high.y - own.high.y < SLACK_METRES;
}

mc_projection mc_project_mesh(mc_arena *arena, const mc_mesh *mesh, bool join_levels)
{
    const size_t count = mesh->points.count;
    edge_graph graph = {
        .mesh = mesh,
        .join_levels = join_levels,
        .corners = MC_NEW_ARRAY(arena, mc_vec3, count),
        .corner_of_point = MC_NEW_ARRAY(arena, uint32_t, count),
        .first_edge = MC_NEW_ARRAY(arena, uint32_t, count + 1),
        .edges = MC_NEW_ARRAY(arena, edge, mesh->corners.count + 1),
    };
    graph.table = mc_point_table_for(graph.corners, count, arena);
    add_faces(&graph, arena);
    mc_projection seen = {join_edges(&graph, arena), MC_EMPTY_BOX};
    MC_EACH (corner, &mesh->corners)
        mc_widen_box(&seen.box, (mc_box){mesh->points.items[*corner], mesh->points.items[*corner]});
    if (reaches_sides(&seen.outline, seen.box))
        return seen;
    /* Upright faces with nothing on top, as a pane or an open tube has, are shown by their hull. */
    mc_clear_outline(&seen.outline);
    MC_EACH (corner, &mesh->corners) {
        const mc_vec3 point = mesh->points.items[*corner];
        MC_PUSH_IN(arena, &seen.outline.points, (mc_vec3){point.x, point.y, 0});
    }
    mc_wrap_outline(&seen.outline, arena);
    return seen;
}
