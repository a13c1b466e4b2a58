/* The definitions of the standard's property and quantity sets. Each thread parses a definition
 * when it first meets the set's name. */
#ifndef MC_NORMATIVE_SET_DEFINITIONS_H
#define MC_NORMATIVE_SET_DEFINITIONS_H

#include "engine/normative/rule.h"

/* An entity that may have the set, with the entities of its types. Each may be MC_NO_TYPE. */
typedef struct mc_set_owner {
    mc_type_id entities[3];
    mc_slice predefined_type; /* empty for any */
} mc_set_owner;

typedef struct mc_set_member {
    mc_slice name;
    mc_type_id kind, data_type; /* MC_NO_TYPE for any */
    const char *values;         /* of an enumeration, as a cell of items; "" for any */
    const char *defect; /* if not "", the standard lacks this member only through this defect */
} mc_set_member;

typedef struct mc_set_definition {
    const char *name;
    bool occurrences_only;
    const char *owner_names;        /* a cell of items */
    MC_VECTOR(mc_set_owner) owners; /* none stands for any */
    MC_VECTOR(mc_set_member) members;
} mc_set_definition;

/* NULL if the model's schema defines no such set. */
const mc_set_definition *mc_set_definition_of(mc_judge *judge, mc_slice name);

#endif
