/* An IfcCurveSegment: the part of its ParentCurve that starts at SegmentStart and is SegmentLength
 * long, moved so that its start and its direction there lie on its Placement. A negative length
 * runs against the parent curve. */
#ifndef MC_GEOMETRY_CURVE_SEGMENT_H
#define MC_GEOMETRY_CURVE_SEGMENT_H

#include "engine/geometry/polyline.h"

/* The most coefficients of a spiral's curvature or of a polynomial curve. */
enum { MC_CURVE_TERMS = 8 };

typedef struct mc_curve_segment {
    mc_transform placement;
    double length; /* never negative */

    /* The rest belongs to curve_segment.c. Lines and circles count as spirals. */
    enum { MC_ON_SPIRAL, MC_ON_POLYNOMIAL, MC_ON_POLYLINE } parent;
    double start, sense; /* the parent's parameter at the start, and 1 or -1 */
    mc_transform start_axes;
    union {
        struct {
            double terms[MC_CURVE_TERMS], sine, cosine, turn;
            bool is_constant;
        } curvature;
        mc_vec3 coefficients[MC_CURVE_TERMS];
        const mc_polyline *polyline;
    };
} mc_curve_segment;

bool mc_read_curve_segment(mc_curve_segment *segment, mc_geometry *geometry, mc_instance instance,
                           mc_flattener *flatten);

/* At a distance from 0 to the segment's length, in the system that holds its Placement. */
mc_curve_point mc_segment_point(const mc_curve_segment *segment, double distance);

/* The curvature of a parent that is a spiral, a circle or a line; 0 for any other. */
double mc_segment_curvature(const mc_curve_segment *segment, double distance);

/* Axes whose x is the tangent and whose y is level and points to the left. */
mc_transform mc_axes_along(mc_curve_point at);

#endif
