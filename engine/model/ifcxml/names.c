#include "engine/model/ifcxml/names.h"

#include "engine/base/slices.h"

static bool is_keyword(mc_slice name)
{
    for (size_t i = 0; i < name.length; i++)
        if (!mc_is_letter(name.data[i]) && !mc_is_digit(name.data[i]) && name.data[i] != '_')
            return false;
    return true;
}

mc_ifcxml_meaning mc_ifcxml_type_named(const mvdcert_schema *schema, mc_slice name)
{
    if (mc_starts_like(name, mc_slice_of("Seq-")))
        return (mc_ifcxml_meaning){MC_IFCXML_ROW, MC_NO_TYPE};
    const mc_slice ending = mc_slice_of("-wrapper");
    const bool wraps = mc_ends_like(name, ending);
    name.length -= wraps ? ending.length : 0;
    const mc_type_id type = mc_schema_find(schema, name);
    if (mc_is_entity(schema, type))
        return (mc_ifcxml_meaning){MC_IFCXML_ENTITY, type};
    if (wraps || type != MC_NO_TYPE)
        return (mc_ifcxml_meaning){MC_IFCXML_WRAPPER, type};
    const bool like_entity = mc_starts_like(name, mc_slice_of("Ifc")) && is_keyword(name);
    return (mc_ifcxml_meaning){like_entity ? MC_IFCXML_ENTITY : MC_IFCXML_UNKNOWN, MC_NO_TYPE};
}

static mc_ifcxml_meaning attribute_named(const mvdcert_schema *schema, mc_type_id owner,
                                         const char *name)
{
    const int position = mc_find_attribute(schema, owner, name);
    if (position >= 0)
        return (mc_ifcxml_meaning){MC_IFCXML_ATTRIBUTE, (uint16_t)position};
    const int inverse = mc_find_inverse(schema, owner, name);
    return (mc_ifcxml_meaning){inverse >= 0 ? MC_IFCXML_INVERSE : MC_IFCXML_UNKNOWN,
                               (uint16_t)inverse};
}

mc_ifcxml_meaning mc_ifcxml_meaning_of(mc_ifcxml_names *names, mc_type_id owner, const char *name)
{
    const uint64_t hash = ((uintptr_t)name + ((uint64_t)owner << 20)) * 0x9E3779B97F4A7C15U;
    struct mc_ifcxml_known_name *known = &names->known[(hash >> 40) % MC_IFCXML_REMEMBERED_NAMES];
    if (known->name != name || known->owner != owner) {
        known->name = name;
        known->owner = owner;
        known->meaning = owner == MC_NO_TYPE
                             ? mc_ifcxml_type_named(names->schema, mc_slice_of(name))
                             : attribute_named(names->schema, owner, name);
    }
    return known->meaning;
}
