/* What a mesh covers, seen from above. The faces that point up cover all of it. An edge that two of
 * them share is dropped, and the remaining edges are joined into loops. So a triangulated floor
 * gives one loop, and a stair gives one for each tread. */
#ifndef MC_GEOMETRY_PROJECTION_H
#define MC_GEOMETRY_PROJECTION_H

#include "engine/geometry/mesh.h"
#include "engine/geometry/plan_outline.h"

typedef struct mc_projection {
    mc_plan_outline outline;
    mc_box box; /* of the faces, with their heights */
} mc_projection;

/* The mesh is in metres. With `join_levels`, faces at different heights are joined too. The result
 * and all working memory are in the arena. */
mc_projection mc_project_mesh(mc_arena *arena, const mc_mesh *mesh, bool join_levels);

#endif
