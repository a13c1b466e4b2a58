/* The steps from a model to its plans: choose the products, outline them, and arrange them by
 * storey. Each runs inside mc_arena_run of the reader's arena. */
#ifndef MC_CHECK_PLANS_DRAFT_H
#define MC_CHECK_PLANS_DRAFT_H

#include "engine/check/plans/plans.h"
#include "engine/geometry/product_outline.h"

typedef struct mc_draft_shape {
    mc_instance product;
    mc_instance storey; /* MC_NO_INSTANCE for the site */
    mc_shape_kind kind;
    bool omitted, too_costly;
    mc_product_outline seen;
    mc_label_place label;
} mc_draft_shape;

typedef MC_VECTOR(mc_draft_shape) mc_draft_shapes;
typedef MC_VECTOR(uint64_t) mc_instance_numbers;

/* The shapes that a plan is read by, which keep their detail longest. */
static inline bool mc_is_structure(mc_shape_kind kind)
{
    return kind == MC_SHAPE_FLOOR || kind == MC_SHAPE_ROOM || kind == MC_SHAPE_WALL ||
           kind == MC_SHAPE_ALIGNMENT;
}

/* Every product that a plan should show. If there are too many, the least telling are marked as
 * omitted, and the `wanted` ones last of all. */
mc_draft_shapes mc_choose_shapes(mc_reader *reader, const mc_instance_numbers *wanted);

/* Fills in `seen` and `label`, in the arena of the outliner's geometry. If the outliner's allowance
 * runs out, the shape is left empty and marked as too costly. */
void mc_outline_shape(mc_outliner *outliner, mc_draft_shape *shape, size_t shape_count);

/* The plans are put into `keep`. */
mc_plans *mc_arrange_shapes(mc_arena *keep, mc_geometry *geometry, mc_draft_shapes *shapes);

/* Fills in the links, once the shapes are in their order. `faulty` are the instances of findings.
 */
void mc_link_shapes(mc_plans *plans, mc_arena *keep, mc_reader *reader,
                    const mc_instance_numbers *faulty);

/* Sets `owners` to the products whose representation or properties hold the instance. Where very
 * many share it, only the first are found. */
void mc_find_owners(mc_indices *owners, mc_reader *reader, mc_instance instance);

#endif
