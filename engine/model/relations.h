/* Following IFC's relationships from an object. Where a faulty file gives an object several wholes
 * or containers, the first counts. */
#ifndef MC_MODEL_RELATIONS_H
#define MC_MODEL_RELATIONS_H

#include "engine/model/reader.h"

/* What the object is aggregated into, nested in, or contained in; else MC_NO_INSTANCE. */
mc_instance mc_whole_of(mc_reader *reader, mc_instance part);
mc_instance mc_nest_of(mc_reader *reader, mc_instance nested);
mc_instance mc_container_of(mc_reader *reader, mc_instance product);

/* What an opening is cut into, or MC_NO_INSTANCE. */
mc_instance mc_host_of(mc_reader *reader, mc_instance opening);

/* The storey that the product is, or is in through those four; else MC_NO_INSTANCE. */
mc_instance mc_storey_of(mc_reader *reader, mc_instance at);

/* Whether some relationship has the object in `side`, whatever its other side holds. */
static inline bool mc_is_related(mc_reader *reader, mc_instance object, mc_field side)
{
    return mc_read_referrers(reader, side, object).count > 0;
}

/* The instances in `other_side` of every relationship that has an object in `side`. Those of an
 * unknown entity are left out, and are a fault of the reader. */
typedef struct mc_related {
    mc_instance instance;
    const mc_reader *reader;
    mc_field other_side;
    mc_instances links; /* those not yet opened */
    mc_items items;
} mc_related;

mc_related mc_related_to(mc_reader *reader, mc_instance object, mc_field side, mc_field other_side);
bool mc_related_next(mc_related *related);

/* These loop with `each.instance` holding each of the instances in turn. */
#define MC_EACH_RELATED(each, reader, object, side, other_side)                                    \
    for (mc_related each = mc_related_to(reader, object, side, other_side); mc_related_next(&each);)

#define MC_EACH_PART(each, reader, whole)                                                          \
    MC_EACH_RELATED (each, reader, whole, "IfcRelAggregates.RelatingObject",                       \
                     "IfcRelAggregates.RelatedObjects")

#define MC_EACH_NESTED(each, reader, nest)                                                         \
    MC_EACH_RELATED (each, reader, nest, "IfcRelNests.RelatingObject", "IfcRelNests.RelatedObjects")

/* Loops with `each.item` holding each of a product's representations in turn. */
#define MC_EACH_REPRESENTATION(each, reader, product)                                              \
    MC_EACH_ITEM (each, reader, mc_read_target(reader, product, "IfcProduct.Representation"),      \
                  "IfcProductRepresentation.Representations")

#endif
