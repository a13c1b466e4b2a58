/* The materials and classifications that are associated with an object, in any IFC release. */
#ifndef MC_MODEL_ASSOCIATIONS_H
#define MC_MODEL_ASSOCIATIONS_H

#include "engine/model/reader.h"

typedef struct mc_material_part {
    mc_slice name;     /* of the IfcMaterial; empty for a layer without one */
    mc_instance layer; /* MC_NO_INSTANCE unless it is a layer */
} mc_material_part;
typedef MC_VECTOR(mc_material_part) mc_material_parts;

/* Replaces the list by the object's materials, or by its type's if it has none of its own. Layers,
 * profiles, constituents and lists give one part for each of their members, in their order. */
void mc_materials_of(mc_material_parts *parts, mc_reader *reader, mc_instance object);

typedef struct mc_classification {
    mc_slice system; /* the Name of the IfcClassification; may be empty */
    mc_slice code;   /* empty if the object is associated with the system as a whole */
} mc_classification;
typedef MC_VECTOR(mc_classification) mc_classifications;

/* Replaces the list by the classifications of an occurrence or a type, without inherited ones. A
 * reference without an identification gives its Name or Location as the code. */
void mc_own_classifications(mc_classifications *found, mc_reader *reader, mc_instance object);

#endif
