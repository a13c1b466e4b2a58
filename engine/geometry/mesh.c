#include "engine/geometry/mesh.h"

mc_vec3 mc_loop_area(const mc_mesh *mesh, mc_loop loop)
{
    const mc_vec3 *const points = mesh->points.items, first = points[loop.corners[0]];
    mc_vec3 sum = {0};
    for (size_t i = 2; i < loop.count; i++)
        sum = mc_plus(sum, mc_cross(mc_minus(points[loop.corners[i - 1]], first),
                                    mc_minus(points[loop.corners[i]], first)));
    return mc_times(sum, 0.5);
}

size_t mc_outer_loop(const mc_mesh *mesh, size_t face)
{
    const size_t first = mc_first_loop(mesh, face), end = mesh->face_ends.items[face];
    size_t outer = first;
    double largest = 0;
    for (size_t i = first; end - first > 1 && i < end; i++) {
        const double area = mc_norm(mc_loop_area(mesh, mc_mesh_loop(mesh, i)));
        if (area > largest) {
            largest = area;
            outer = i;
        }
    }
    return outer;
}

void mc_clear_mesh(mc_mesh *mesh)
{
    mesh->points.count = mesh->corners.count = mesh->loop_ends.count = mesh->face_ends.count = 0;
    mesh->approximate = false;
}

static void end_group(mc_indices *ends, mc_arena *arena, size_t end)
{
    if (end > INT32_MAX)
        mc_arena_fail(arena);
    if (end > (ends->count ? ends->items[ends->count - 1] : 0))
        MC_PUSH_IN(arena, ends, (uint32_t)end);
}

void mc_end_loop(mc_mesh *mesh, mc_arena *arena)
{
    end_group(&mesh->loop_ends, arena, mesh->corners.count);
}

void mc_end_face(mc_mesh *mesh, mc_arena *arena)
{
    end_group(&mesh->face_ends, arena, mesh->loop_ends.count);
}

void mc_loop_from_points(mc_mesh *mesh, mc_arena *arena, size_t start)
{
    MC_RESERVE_IN(arena, &mesh->corners, mesh->points.count - start);
    for (size_t i = start; i < mesh->points.count; i++)
        mesh->corners.items[mesh->corners.count++] = (uint32_t)i;
    mc_end_loop(mesh, arena);
}

void mc_reverse_loop(mc_loop loop)
{
    for (size_t i = 0; i < loop.count / 2; i++) {
        const uint32_t kept = loop.corners[i];
        loop.corners[i] = loop.corners[loop.count - 1 - i];
        loop.corners[loop.count - 1 - i] = kept;
    }
}
