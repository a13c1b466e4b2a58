/* The area that overlapping polygons cover together, seen from above. */
#ifndef MC_GEOMETRY_UNION_AREA_H
#define MC_GEOMETRY_UNION_AREA_H

#include "engine/geometry/mesh.h"

typedef struct mc_union_edge {
    double x0, y0, x1, y1; /* x0 < x1 */
    double y;              /* in the middle of the current strip */
    int winding;           /* the polygons that lie above it, less those below */
} mc_union_edge;

/* A zeroed one covers nothing. To use it again, set edges.count to 0. */
typedef struct mc_union {
    MC_VECTOR(mc_union_edge) edges, active;
} mc_union;

/* Adds a face, whichever way it points. */
void mc_add_to_union(mc_union *covered, mc_arena *arena, const mc_mesh *mesh, size_t face);

/* False if the polygons are so intricate that the work would grow faster than their size. */
bool mc_union_area(double *area, mc_union *covered, mc_arena *arena);

#endif
