/* A step that stands for several paths, and yields each instance at their ends once. It lets a rule
 * say "its property sets" or "all that it is part of" in one hop. A path is written
 *
 *     IfcRelDefinesByType.RelatedObjects/RelatingType/HasPropertySets
 *
 * where ENTITY.ATTRIBUTE goes backwards, to the instances that refer through that attribute. */
#ifndef MC_GRAPH_ROUTE_H
#define MC_GRAPH_ROUTE_H

#include "engine/graph/step.h"

typedef enum mc_route_kind {
    MC_ROUTE_ALL,
    MC_ROUTE_FIRST,        /* only the first path that reaches anything */
    MC_ROUTE_ONE_OR_MORE,  /* the paths are followed again from whatever they reach */
    MC_ROUTE_ZERO_OR_MORE, /* likewise, and the start counts as reached */
} mc_route_kind;

enum { MC_MOST_ROUTE_PATHS = 8 };

typedef struct mc_route_plan {
    const char *name; /* for reasons; one name, one plan */
    mc_route_kind kind;
    const char *paths[MC_MOST_ROUTE_PATHS];
} mc_route_plan;

typedef MC_VECTOR(const mc_step *) mc_route_path;

typedef struct mc_route {
    mc_route_kind kind;
    uint32_t index; /* counts the routes of all steps */
    MC_VECTOR(mc_route_path) paths;
} mc_route;

/* Paths that the schema lacks are left out. Call inside mc_arena_run. */
const mc_step *mc_steps_route(mc_steps *steps, const mc_route_plan *plan);

#endif
