/* A shape seen from above: loops of points with z = 0, or open lines. Loops may overlap. They cover
 * whatever they wind around, which is SVG's "nonzero" rule. A zeroed outline is empty. */
#ifndef MC_GEOMETRY_PLAN_OUTLINE_H
#define MC_GEOMETRY_PLAN_OUTLINE_H

#include "engine/geometry/transform.h"

typedef struct mc_box {
    mc_vec3 low, high;
} mc_box;

#define MC_EMPTY_BOX ((mc_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline bool mc_box_is_empty(mc_box box)
{
    return !(box.low.x <= box.high.x);
}

static inline void mc_widen_box(mc_box *box, mc_box other)
{
    box->low.x = other.low.x < box->low.x ? other.low.x : box->low.x;
    box->low.y = other.low.y < box->low.y ? other.low.y : box->low.y;
    box->low.z = other.low.z < box->low.z ? other.low.z : box->low.z;
    box->high.x = other.high.x > box->high.x ? other.high.x : box->high.x;
    box->high.y = other.high.y > box->high.y ? other.high.y : box->high.y;
    box->high.z = other.high.z > box->high.z ? other.high.z : box->high.z;
}

mc_box mc_box_around(const mc_vec3 *points, size_t count);

/* The longer of its sides along x and y. */
static inline double mc_box_span(mc_box box)
{
    return fmax(box.high.x - box.low.x, box.high.y - box.low.y);
}

typedef struct mc_plan_outline {
    mc_points points;
    mc_indices ends; /* for each loop, where it ends in `points` */
    bool open;       /* the loops are lines, whose ends are not joined */
} mc_plan_outline;

static inline size_t mc_loop_start(const mc_plan_outline *outline, size_t loop)
{
    return loop ? outline->ends.items[loop - 1] : 0;
}

static inline void mc_clear_outline(mc_plan_outline *outline)
{
    outline->points.count = outline->ends.count = 0;
    outline->open = false;
}

/* The points added since the last loop become a loop. Nothing is added for none. */
void mc_end_outline_loop(mc_plan_outline *outline, mc_arena *arena);

void mc_append_outline(mc_plan_outline *outline, mc_arena *arena, const mc_plan_outline *other,
                       const mc_transform *move);

/* Takes no more memory than the points need. */
mc_plan_outline mc_copy_outline(mc_arena *arena, const mc_plan_outline *outline);

/* Replaces the outline by its convex hull, anticlockwise. */
void mc_wrap_outline(mc_plan_outline *outline, mc_arena *arena);

/* Drops the points that lie within `tolerance` of what remains. */
void mc_simplify_outline(mc_plan_outline *outline, double tolerance);

/* Leaves at most `most` points, or 4 if that is more. Detail goes first, then small loops. Where
 * that is not enough, the convex hull remains. */
void mc_reduce_outline(mc_plan_outline *outline, mc_arena *arena, size_t most);

/* The part of `outline` inside `convex`, which is what mc_wrap_outline left. */
mc_plan_outline mc_clip_outline(mc_arena *arena, const mc_plan_outline *outline,
                                const mc_plan_outline *convex);

/* A place well inside the outline, and the width of the widest ellipse around it that fits and is
 * twice as wide as high. */
typedef struct mc_label_place {
    mc_vec3 centre;
    double width;
} mc_label_place;

mc_label_place mc_place_label(const mc_plan_outline *outline);

#endif
