#include "mvd/ids/drafts.h"

#include "engine/schema/schema.h"

const char *mc_ids_declared_draft(const xmlNode *root)
{
    const char *location = mc_xml_attribute(root, "schemaLocation");
    if (location && strstr(location, "0.9.6"))
        return "IDS 0.9.6";
    return location && strstr(location, "0.9.7") ? "IDS 0.9.7" : NULL;
}

static void set_attribute(mc_arena *arena, xmlNode *element, const char *name, const char *value)
{
    if (!xmlSetProp(element, BAD_CAST name, BAD_CAST value))
        mc_arena_fail(arena);
}

static void move_attribute(mc_arena *arena, xmlNode *from, xmlNode *to, const char *name)
{
    const char *value = mc_xml_attribute(from, name);
    if (!value || mc_xml_attribute(to, name))
        return;
    set_attribute(arena, to, name, value);
    xmlUnsetProp(from, BAD_CAST name);
}

/* NULL if the counts stand for none of the three cardinalities. */
static const char *cardinality_for(const char *min, const char *max)
{
    const bool allows_some = !max || strcmp(max, "1") == 0 || strcmp(max, "unbounded") == 0;
    if (!min || strcmp(min, "1") == 0)
        return allows_some ? "required" : NULL;
    if (strcmp(min, "0") != 0)
        return NULL;
    if (allows_some)
        return "optional";
    return strcmp(max, "0") == 0 ? "prohibited" : NULL;
}

static void upgrade_occurs(mc_arena *arena, xmlNode *facet)
{
    const char *min = mc_xml_attribute(facet, "minOccurs");
    const char *max = mc_xml_attribute(facet, "maxOccurs");
    const char *cardinality = cardinality_for(min, max);
    if ((!min && !max) || !cardinality || mc_xml_attribute(facet, "cardinality"))
        return;
    /* Required is the default, and an entity facet may not state it. */
    if (strcmp(cardinality, "required") != 0)
        set_attribute(arena, facet, "cardinality", cardinality);
    xmlUnsetProp(facet, BAD_CAST "minOccurs");
    xmlUnsetProp(facet, BAD_CAST "maxOccurs");
}

static void upgrade_property(mc_arena *arena, xmlNode *property)
{
    xmlNode *name = mc_xml_child(property, "name");
    if (name) {
        xmlNodeSetName(name, BAD_CAST "baseName");
        if (!name->name || !mc_xml_is(name, "baseName"))
            mc_arena_fail(arena);
    }
    if (!xmlHasProp(property, BAD_CAST "datatype") || xmlHasProp(property, BAD_CAST "dataType"))
        return;
    /* The attribute was mandatory, so editors left it empty to mean any type. */
    const char *written = mc_xml_attribute(property, "datatype");
    if (written && *written)
        set_attribute(arena, property, "dataType", mc_upper_copy(arena, written));
    xmlUnsetProp(property, BAD_CAST "datatype");
}

void mc_ids_upgrade_draft(mc_arena *arena, xmlNode *specification)
{
    MC_EACH_ELEMENT (part, specification) {
        if (mc_xml_is(part, "applicability")) {
            move_attribute(arena, specification, part, "minOccurs");
            move_attribute(arena, specification, part, "maxOccurs");
        }
        MC_EACH_ELEMENT (facet, part) {
            if (mc_xml_is(part, "requirements"))
                upgrade_occurs(arena, facet);
            if (mc_xml_is(facet, "property"))
                upgrade_property(arena, facet);
        }
    }
}
