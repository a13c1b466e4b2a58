/* A model's floor plans as data: for each storey, the outlines of what stands on it. They hold
 * their own copy of everything, and know nothing of verdicts or colours. Lengths are metres in the
 * model's world coordinates. */
#ifndef MC_CHECK_PLANS_PLANS_H
#define MC_CHECK_PLANS_PLANS_H

#include "engine/geometry/plan_outline.h"

/* In the order of drawing, from the bottom up. */
typedef enum mc_shape_kind {
    MC_SHAPE_FLOOR, /* also terrain and footings */
    MC_SHAPE_ROOM,
    MC_SHAPE_OVERHEAD, /* a roof, a ceiling, or anything wholly above the height of the cut */
    MC_SHAPE_ELEMENT,
    MC_SHAPE_WALL,
    MC_SHAPE_OPENING, /* only the part that lies in its wall */
    MC_SHAPE_COLUMN,
    MC_SHAPE_WINDOW,
    MC_SHAPE_DOOR,
    MC_SHAPE_ALIGNMENT,
} mc_shape_kind;
#define MC_SHAPE_KIND_COUNT 10

/* A wall or column that passes through several storeys is a shape on each. */
typedef struct mc_plan_shape {
    uint64_t id; /* the instance number */
    const char *entity, *global_id, *name;
    const char *long_name; /* of a room */
    mc_shape_kind kind;
    size_t plan;
    bool repeated; /* it belongs to another storey */
    mc_plan_outline outline;
    mc_box box;
    mc_label_place label; /* of a room or an alignment */
} mc_plan_shape;

/* A storey, or the site: all that is on no storey. */
typedef struct mc_plan {
    uint64_t id; /* the storey's instance number */
    bool is_site;
    const char *name;     /* may be "" */
    const char *building; /* its name if the model has several, else "" */
    mc_box box;           /* empty if there is no shape */
    size_t first_shape, shape_count;
    size_t undrawn;    /* products that have a representation but no shape */
    size_t incomplete; /* shapes that lack some of their product's items */
    size_t omitted;    /* products beyond the limits on shapes and on steps */
} mc_plan;

/* A shape that stands for an instance: its own, a part's, or that of a product that holds it. */
typedef struct mc_shape_link {
    uint64_t id;
    size_t shape;
} mc_shape_link;

typedef MC_VECTOR(mc_shape_link) mc_shape_links;

typedef struct mc_plans {
    MC_VECTOR(mc_plan) plans;        /* by building, from the lowest storey up; then the site */
    MC_VECTOR(mc_plan_shape) shapes; /* by plan, in the order of drawing */
    mc_shape_links links;            /* by instance number; an instance's own shape first */
} mc_plans;

/* The links of one instance; none if no plan shows it. */
mc_shape_links mc_find_shapes(const mc_plans *plans, uint64_t id);

#endif
