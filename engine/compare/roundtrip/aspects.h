/* The aspects of an object that a round trip must carry. Each is a concept of the certificate, and
 * docs/roundtrip.md says what it demands. Runs inside mc_arena_run. */
#ifndef MC_COMPARE_ROUNDTRIP_ASPECTS_H
#define MC_COMPARE_ROUNDTRIP_ASPECTS_H

#include "engine/compare/roundtrip/sets.h"
#include "engine/geometry/geometry.h"
#include "engine/model/associations.h"

typedef struct mc_roundtrip {
    mc_object_pairs *pairs;
    double tolerance;
    mc_instance objects[MC_SIDES]; /* the pair that is being compared */
    mc_carried moves;              /* its values that are now in a set of another name */
    /* The rest is working memory. */
    mc_facts facts[MC_SIDES];
    mc_set_comparer *sets;
    mc_geometry *geometries[MC_SIDES];
    mc_material_parts materials;
    mc_classifications classifications;
    mc_instance_list targets[MC_SIDES];
} mc_roundtrip;

mc_roundtrip *mc_roundtrip_new(mc_object_pairs *pairs, double tolerance);

/* Adds to `outcome` what became of the aspect of the current pair. */
typedef void mc_aspect_comparer(mc_carried *outcome, mc_roundtrip *trip);

mc_aspect_comparer mc_compare_class, mc_compare_names, mc_compare_properties, mc_compare_quantities,
    mc_compare_classifications, mc_compare_materials, mc_compare_body;

#endif
