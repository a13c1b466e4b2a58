/* A product's body as faces, in world coordinates and in metres. There is no solid kernel: openings
 * are not cut out, and a Boolean difference or intersection gives its first operand.
 *
 *     static void draw(void *plan, const mc_body_part *part) { ... part->mesh ... }
 *     const mc_body body = mc_visit_body(geometry, wall, 0.01, draw, plan);
 */
#ifndef MC_GEOMETRY_BODY_H
#define MC_GEOMETRY_BODY_H

#include "engine/geometry/geometry.h"
#include "engine/geometry/mesh.h"

/* One solid, shell or face set. It lasts until the visitor returns. */
typedef struct mc_body_part {
    const mc_mesh *mesh; /* has a face; all coordinates are finite; faces may point inwards */
    mc_instance item;
    mc_instances cuts;     /* the IfcBooleanResults whose second operands were left out of it */
    mc_transform to_world; /* from the coordinates of the item and those operands */
} mc_body_part;

/* It must not visit another body with the same geometry. */
typedef void mc_body_visitor(void *context, const mc_body_part *part);

/* What came of a visit. A product without a body has neither parts nor anything unread. */
typedef struct mc_body {
    size_t parts;
    size_t unread;            /* items, or the placement, that were left out wholly or in part */
    mc_instance first_unread; /* what stopped the first of them, or MC_NO_INSTANCE */
} mc_body;

/* The product's IfcShapeRepresentation with this identifier, in any case, or MC_NO_INSTANCE. */
mc_instance mc_find_representation(mc_geometry *geometry, mc_instance product,
                                   const char *identifier);

/* The representation "Body", else "Body-FallBack" or "Facetation", else one without an identifier.
 */
mc_instance mc_find_body(mc_geometry *geometry, mc_instance product);

/* Visits that representation. Curves, points and text in it are passed over. `deflection` is in
 * metres. */
mc_body mc_visit_body(mc_geometry *geometry, mc_instance product, double deflection,
                      mc_body_visitor *visit, void *context);

/* The same for one item or a whole representation. `to_world` leads to metres. */
mc_body mc_visit_item(mc_geometry *geometry, mc_instance item, const mc_transform *to_world,
                      double deflection, mc_body_visitor *visit, void *context);

#endif
