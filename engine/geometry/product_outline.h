/* A product seen from above, in world coordinates and in metres.
 *
 * Turning an item about the vertical, or moving it, does the same to its outline. So an item or a
 * representation map is outlined once for each way in which it is tilted, mirrored or scaled, and
 * the thousand chairs that share it only place that outline. */
#ifndef MC_GEOMETRY_PRODUCT_OUTLINE_H
#define MC_GEOMETRY_PRODUCT_OUTLINE_H

#include "engine/geometry/geometry.h"
#include "engine/geometry/plan_outline.h"

/* Serves one thread, as its geometry does. Set the first four fields and leave the others zero. */
typedef struct mc_outliner {
    mc_geometry *geometry;
    mc_arena *scratch; /* is reset at will, and must share the job of the geometry's arena */
    /* Steps of reading are taken off this, and at 0 nothing more is outlined. */
    size_t allowance;
    /* If not 0: no item is read beyond this many steps, and a known item costs as much as a new
     * one, so that what a product costs does not depend on those before it. */
    size_t steps_per_item;
    mc_map known;
    mc_plan_outline item, product;
} mc_outliner;

typedef struct mc_outline_request {
    mc_instance product, representation;
    size_t most_points;
    bool join_levels; /* as for mc_project_mesh */
} mc_outline_request;

typedef struct mc_product_outline {
    mc_plan_outline outline; /* lasts until the next call; empty if nothing could be read */
    mc_box box;
    bool incomplete; /* something was left out as malformed or not supported */
} mc_product_outline;

/* The representation's solids and surfaces. */
mc_product_outline mc_outline_faces(mc_outliner *outliner, mc_outline_request request);

/* Its curves, as open lines. An IfcAlignmentHorizontal may stand in for the representation. */
mc_product_outline mc_outline_curves(mc_outliner *outliner, mc_outline_request request);

#endif
