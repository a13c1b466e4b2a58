/* The entities and attributes of a schema that a facet's names stand for. */
#ifndef MC_IDS_NAMES_H
#define MC_IDS_NAMES_H

#include "mvd/ids/builder.h"

/* IFC2X3 has no IfcAirTerminal. There, IDS means by it an IfcFlowTerminal whose type is an
 * IfcAirTerminalType. */
typedef struct mc_ids_typed_entity {
    mc_type_id occurrence, type;
} mc_ids_typed_entity;

/* Sets of types, as in schema.h. Subtypes are not implied. */
typedef struct mc_ids_entities {
    uint8_t *named;
    MC_VECTOR(mc_ids_typed_entity) typed;
    uint8_t *possible; /* `named`, and the occurrences of `typed` */
} mc_ids_entities;

mc_ids_entities mc_ids_find_entities(const mc_ids_builder *builder, const mc_ids_value *name);

/* The entities whose instances could meet all the facets. */
const uint8_t *mc_ids_population(const mc_ids_builder *builder, const mc_ids_facets *facets);

/* Whether a set has an entity that is also in `other`, unless that is NULL. */
bool mc_ids_overlap(const mvdcert_schema *schema, const uint8_t *set, const uint8_t *other);

typedef struct mc_ids_attribute_use {
    const char *name;
    unsigned domains; /* a bit for each mc_ids_domain that it has in one entity or another */
} mc_ids_attribute_use;
typedef MC_VECTOR(mc_ids_attribute_use) mc_ids_attribute_uses;

/* The explicit attributes of the entities, from position `first` on, that `name` admits. */
mc_ids_attribute_uses mc_ids_find_attributes(const mc_ids_builder *builder, const uint8_t *entities,
                                             size_t first, const mc_ids_value *name);

/* The set of an entity and its subtypes; empty if the schema lacks it. */
uint8_t *mc_ids_with_subtypes(const mc_ids_builder *builder, const char *entity);

#endif
