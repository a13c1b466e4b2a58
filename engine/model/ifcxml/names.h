/* What the names of elements and attributes mean in a schema. The parser interns names, so answers
 * are remembered by address. Case is ignored. */
#ifndef MC_MODEL_IFCXML_NAMES_H
#define MC_MODEL_IFCXML_NAMES_H

#include "engine/schema/schema.h"

typedef enum mc_ifcxml_role {
    MC_IFCXML_UNKNOWN,
    MC_IFCXML_ENTITY,    /* `index` is the entity, or MC_NO_TYPE for an Ifc name that is none */
    MC_IFCXML_WRAPPER,   /* `index` is the type, or MC_NO_TYPE as for double-wrapper */
    MC_IFCXML_ROW,       /* an inner list, such as Seq-IfcPositiveInteger-wrapper */
    MC_IFCXML_ATTRIBUTE, /* `index` is into the entity's array of that kind */
    MC_IFCXML_INVERSE,
} mc_ifcxml_role;

typedef struct mc_ifcxml_meaning {
    mc_ifcxml_role role;
    uint16_t index;
} mc_ifcxml_meaning;

enum { MC_IFCXML_REMEMBERED_NAMES = 2048 };

typedef struct mc_ifcxml_names {
    const mvdcert_schema *schema;
    struct mc_ifcxml_known_name {
        const char *name;
        mc_type_id owner;
        mc_ifcxml_meaning meaning;
    } known[MC_IFCXML_REMEMBERED_NAMES];
} mc_ifcxml_names;

/* The meaning among the attributes of `owner`, or among the types if that is MC_NO_TYPE. */
mc_ifcxml_meaning mc_ifcxml_meaning_of(mc_ifcxml_names *names, mc_type_id owner, const char *name);

/* The entity, type or neither that an xsi:type names. */
mc_ifcxml_meaning mc_ifcxml_type_named(const mvdcert_schema *schema, mc_slice name);

#endif
