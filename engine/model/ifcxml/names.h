/* What the names of elements and attributes mean in a schema. The parser interns names, so answers
 * are remembered by address. Case is ignored. */
#ifndef MC_MODEL_IFCXML_NAMES_H
#define MC_MODEL_IFCXML_NAMES_H

#include "engine/schema/schema.h"

typedef enum mc_xml_role {
    MC_XML_UNKNOWN,
    MC_XML_ENTITY,    /* `index` is the entity, or MC_NO_TYPE for an Ifc name that is none */
    MC_XML_WRAPPER,   /* `index` is the type, or MC_NO_TYPE as for double-wrapper */
    MC_XML_ROW,       /* an inner list, such as Seq-IfcPositiveInteger-wrapper */
    MC_XML_ATTRIBUTE, /* `index` is into the entity's array of that kind */
    MC_XML_INVERSE,
} mc_xml_role;

typedef struct mc_xml_meaning {
    mc_xml_role role;
    uint16_t index;
} mc_xml_meaning;

enum { MC_XML_REMEMBERED_NAMES = 2048 };

typedef struct mc_xml_names {
    const mvdcert_schema *schema;
    struct mc_xml_known_name {
        const char *name;
        mc_type_id owner;
        mc_xml_meaning meaning;
    } known[MC_XML_REMEMBERED_NAMES];
} mc_xml_names;

/* The meaning among the attributes of `owner`, or among the types if that is MC_NO_TYPE. */
mc_xml_meaning mc_xml_meaning_of(mc_xml_names *names, mc_type_id owner, const char *name);

/* The entity, type or neither that an xsi:type names. */
mc_xml_meaning mc_xml_type_named(const mvdcert_schema *schema, mc_slice name);

#endif
