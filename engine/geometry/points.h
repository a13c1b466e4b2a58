/* Reading points, directions and lists of them. A missing coordinate is 0. */
#ifndef MC_GEOMETRY_POINTS_H
#define MC_GEOMETRY_POINTS_H

#include "engine/geometry/geometry.h"

/* An IfcCartesianPoint. */
bool mc_read_point(mc_vec3 *point, mc_geometry *geometry, mc_instance instance);

/* An IfcVertexPoint. */
bool mc_read_vertex(mc_vec3 *point, mc_geometry *geometry, mc_instance vertex);

/* The IfcDirection in a field, of length 1. An unset field leaves `direction` as it is. */
bool mc_read_direction(mc_vec3 *direction, mc_geometry *geometry, mc_instance instance,
                       mc_field field);

/* An IfcLine's points at the parameters 0 and 1 are `start` and `start` + `step`. */
bool mc_read_line(mc_vec3 *start, mc_vec3 *step, mc_geometry *geometry, mc_instance line);

/* Appends the IfcCartesianPoints that a field lists. False if any was left out as unreadable. */
bool mc_append_points(mc_points *points, mc_geometry *geometry, mc_instance instance,
                      mc_field field);

/* The points of an IfcCartesianPointList, which last until the next call. A long list that several
 * items share is not decoded for each. */
bool mc_read_point_list(const mc_points **points, mc_geometry *geometry, mc_instance list);

/* Replaces `points` by the list that was read last, which is not valid afterwards. A list that is
 * not kept for other items hands over its memory, so that a large one is not held twice. */
void mc_take_point_list(mc_points *points, mc_geometry *geometry, const mc_points *list);

/* Appends a list of indices, which a file counts from 1, counted from 0. False if any was left out
 * for not being one of the first `limit`. */
bool mc_append_indices(mc_indices *indices, mc_geometry *geometry, const mc_value *list,
                       size_t limit);

/* At least as many as the lists in the instance's record: room to reserve for its rows. */
size_t mc_count_rows(const mc_geometry *geometry, mc_instance instance);

#endif
