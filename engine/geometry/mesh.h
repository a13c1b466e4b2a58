/* Flat faces over shared points. A face is one or more loops, of which the largest is its outline
 * and the others are holes. A loop does not repeat its first corner. A zeroed mesh is empty.
 *
 *     for (size_t face = 0; face < mesh->face_ends.count; face++)
 *         for (size_t i = mc_first_loop(mesh, face); i < mesh->face_ends.items[face]; i++) {
 *             const mc_loop loop = mc_mesh_loop(mesh, i);
 *             ... mesh->points.items[loop.corners[0 .. loop.count - 1]]
 */
#ifndef MC_GEOMETRY_MESH_H
#define MC_GEOMETRY_MESH_H

#include "engine/geometry/transform.h"

typedef struct mc_mesh {
    mc_points points;     /* may hold one point several times, and points that no loop uses */
    mc_indices corners;   /* of all loops, as places in `points` */
    mc_indices loop_ends; /* for each loop, where it ends in `corners` */
    mc_indices face_ends; /* for each face, where it ends in `loop_ends` */
    bool approximate;     /* it is further from the shape than flattening curves explains */
} mc_mesh;

/* Has at least one corner. */
typedef struct mc_loop {
    uint32_t *corners;
    size_t count;
} mc_loop;

static inline size_t mc_first_loop(const mc_mesh *mesh, size_t face)
{
    return face ? mesh->face_ends.items[face - 1] : 0;
}

static inline mc_loop mc_mesh_loop(const mc_mesh *mesh, size_t loop)
{
    const size_t start = loop ? mesh->loop_ends.items[loop - 1] : 0;
    return (mc_loop){mesh->corners.items + start, mesh->loop_ends.items[loop] - start};
}

/* As mc_area_vector. */
mc_vec3 mc_loop_area(const mc_mesh *mesh, mc_loop loop);

/* The face's largest loop. */
size_t mc_outer_loop(const mc_mesh *mesh, size_t face);

/* ---- Building ---- */

/* Keeps the memory. */
void mc_clear_mesh(mc_mesh *mesh);

/* The corners added since the last loop become a loop, and the loops since the last face a face.
 * Nothing is added for none. */
void mc_end_loop(mc_mesh *mesh, mc_arena *arena);
void mc_end_face(mc_mesh *mesh, mc_arena *arena);

/* The points from `start` on become a loop. */
void mc_loop_from_points(mc_mesh *mesh, mc_arena *arena, size_t start);

void mc_reverse_loop(mc_loop loop);

#endif
