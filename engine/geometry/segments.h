/* The segments of an IfcIndexedPolyCurve in turn. One without Segments has a single segment.
 *
 *     for (mc_segments each = mc_segments_of(geometry, curve); mc_next_segment(&each);) ...
 */
#ifndef MC_GEOMETRY_SEGMENTS_H
#define MC_GEOMETRY_SEGMENTS_H

#include "engine/geometry/geometry.h"

typedef struct mc_segments {
    const mc_points *points; /* NULL if the point list is unreadable; there are then no segments */
    const mc_indices *indices; /* the current segment's, without any that are out of range */
    bool is_arc;               /* it is an IfcArcIndex of three such indices */
    bool damaged;              /* something has been left out so far */

    mc_geometry *geometry;
    mc_cursor rest;
    bool implied;
} mc_segments;

mc_segments mc_segments_of(mc_geometry *geometry, mc_instance curve);
bool mc_next_segment(mc_segments *segments);

#endif
