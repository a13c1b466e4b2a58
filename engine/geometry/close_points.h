/* Finding points that are close to each other. */
#ifndef MC_GEOMETRY_CLOSE_POINTS_H
#define MC_GEOMETRY_CLOSE_POINTS_H

#include "engine/geometry/transform.h"

/* Returns true to end the search. `first` is less than `second`. */
typedef bool mc_pair_visitor(void *context, size_t first, size_t second);

/* Visits the pairs that are less than `distance` apart, by rising `second`, and returns whether the
 * visitor ended that. Time is linear in the points and the pairs visited. */
bool mc_visit_close_pairs(const mc_vec3 *points, size_t count, double distance, mc_arena *scratch,
                          mc_pair_visitor *visit, void *context);

#endif
