/* The shapes of a model, as numbers. This layer judges nothing and draws nothing.
 *
 *     mc_geometry *geometry = mc_geometry_new(reader);
 *     if (mc_flatten_curve(&points, geometry, curve, deflection)) ...
 *     else geometry->unread is the instance that is malformed or of a kind that is not supported
 *
 * Like its reader, a geometry serves one thread, and keeps its caches and its working memory in the
 * reader's arena, so it must be used inside mc_arena_run. Lengths are in the model's unit unless a
 * function says metres. */
#ifndef MC_GEOMETRY_GEOMETRY_H
#define MC_GEOMETRY_GEOMETRY_H

#include "engine/base/map.h"
#include "engine/geometry/transform.h"
#include "engine/model/reader.h"

typedef struct mc_geometry {
    mc_reader *reader;
    mc_arena *arena;
    double metres, radians; /* in the model's units of length and angle; 1 if they are unknown */
    bool has_length_unit, has_angle_unit; /* the project assigns one that can be converted */
    mc_instance unread;                   /* why the last function that returned false did so */

    /* The rest belongs to the layer's modules, and is made on first use. */
    mc_indices open_shapes;
    size_t steps, step_limit;
    mc_map placements, point_lists, polylines, paths;
    mc_points grid_axes[2];
    mc_indices segment, point_order;
    struct mc_point_cache *points;
    struct mc_precisions *precisions;
    struct mc_spline *spline;
    struct mc_solid_memory *solids;
    struct mc_body_memory *body;
    struct mc_footprint_memory *footprint;
} mc_geometry;

mc_geometry *mc_geometry_new(mc_reader *reader);

/* ---- For the layer's modules ---- */

/* Records the instance as the one that could not be read. Returns false. */
bool mc_unreadable(mc_geometry *geometry, mc_instance instance);

/* Brackets the reading of a shape that may hold others, which bounds the work on shapes that hold
 * or repeat themselves. If entering fails, there is nothing to leave. Leaving returns `read`. */
bool mc_enter_shape(mc_geometry *geometry, mc_instance shape);
bool mc_leave_shape(mc_geometry *geometry, mc_instance shape, bool read);

/* Counts work within a shape. False once there has been too much. */
static inline bool mc_take_steps(mc_geometry *geometry, size_t count)
{
    return (geometry->steps += count) <= geometry->step_limit;
}

/* A number of usable size, `unset` for an unset field, and NAN for anything else. */
double mc_read_measure(mc_geometry *geometry, mc_instance instance, mc_field field, double unset);

#endif
