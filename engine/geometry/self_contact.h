/* Whether a flat curve touches or crosses itself. */
#ifndef MC_GEOMETRY_SELF_CONTACT_H
#define MC_GEOMETRY_SELF_CONTACT_H

#include "engine/geometry/transform.h"

typedef enum mc_contact_kind {
    MC_NO_CONTACT,
    MC_CONTACT_CROSSES,
    MC_CONTACT_TOUCHES,      /* edges that are not neighbours come closer than the distance */
    MC_CONTACT_DOUBLES_BACK, /* an edge runs back along the one before, for more than the distance
                              */
} mc_contact_kind;

typedef struct mc_contact {
    mc_contact_kind kind;
    mc_vec3 point;
} mc_contact;

typedef struct mc_contact_limits {
    double distance;
    double sine; /* edges at a smaller angle are parallel */
} mc_contact_limits;

/* One place where the edges between the points meet, seen from above, in O(n log n) time.
 * Successive points closer than the distance count as one, and so do the last and the first. */
mc_contact mc_find_self_contact(const mc_vec3 *points, size_t count, mc_contact_limits limits,
                                mc_arena *scratch);

#endif
