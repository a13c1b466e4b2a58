/* The precision of an item: the largest among the contexts of the representations that hold it, a
 * subcontext having its parent's. It is 1e-5 for an item that none holds, or if it is unset.
 *
 * Finding it takes a walk through all the model's shapes, once. Most questions have the same answer
 * at both ends of the model's range, and so need no walk. */
#ifndef MC_GEOMETRY_PRECISION_H
#define MC_GEOMETRY_PRECISION_H

#include "engine/geometry/geometry.h"

#define MC_DEFAULT_PRECISION 1e-5

typedef struct mc_precision_range {
    double least, greatest;
} mc_precision_range;

/* Every item's precision is within it. */
mc_precision_range mc_model_precisions(mc_geometry *geometry);

double mc_item_precision(mc_geometry *geometry, mc_instance item);

#endif
