/* A curve as straight edges that are walked by distance, for curves that have no exact formula. */
#ifndef MC_GEOMETRY_POLYLINE_H
#define MC_GEOMETRY_POLYLINE_H

#include "engine/geometry/geometry.h"

/* Callers pass mc_flatten_curve. It is a parameter because curve.c builds on the modules that need
 * it: a curve may hold segments, and a segment may lie on any curve. */
typedef bool mc_flattener(mc_points *points, mc_geometry *geometry, mc_instance curve,
                          double deflection);

/* A point of a curve, and the direction there, of length 1. */
typedef struct mc_curve_point {
    mc_vec3 point, tangent;
} mc_curve_point;

/* An IfcCurveMeasureSelect. */
typedef struct mc_curve_measure {
    double value;
    bool is_parameter;
} mc_curve_measure;

bool mc_read_curve_measure(mc_curve_measure *measure, mc_geometry *geometry, mc_instance instance,
                           mc_field field);

typedef MC_VECTOR(double) mc_distances;

/* The last of the first `count` rising distances that is at most `distance`, or else the first. */
size_t mc_last_up_to(const mc_distances *distances, size_t count, double distance);

typedef struct mc_polyline {
    mc_points points;
    mc_distances distances; /* of each point from the first */
    bool counts_edges;      /* its parameter does, as that of an IfcPolyline or IfcLine */
    mc_read_fault fault;
} mc_polyline;

/* Each curve is flattened once, and lasts as long as the geometry. NULL if it is unreadable. */
const mc_polyline *mc_read_polyline(mc_geometry *geometry, mc_instance curve,
                                    mc_flattener *flatten);

/* Beyond its ends the polyline goes straight on. */
mc_curve_point mc_polyline_point(const mc_polyline *polyline, double distance);

/* NAN for a parameter that does not count edges. */
double mc_polyline_distance(const mc_polyline *polyline, mc_curve_measure measure);

#endif
