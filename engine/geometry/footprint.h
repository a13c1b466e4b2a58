/* The floor area of a space: what its body covers, seen from above. */
#ifndef MC_GEOMETRY_FOOTPRINT_H
#define MC_GEOMETRY_FOOTPRINT_H

#include "engine/geometry/geometry.h"

typedef struct mc_footprint {
    double square_metres;
    const char *unknown; /* NULL, or why there is no area: "it has no body or footprint" */
} mc_footprint;

/* Exact but for curves, which are flattened to 0.01 mm. A product without a body may give the area
 * by one closed curve as its "FootPrint". Nothing is taken off for low ceilings or finishes. */
mc_footprint mc_footprint_area(mc_geometry *geometry, mc_instance product);

#endif
