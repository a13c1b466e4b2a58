#include "mvd/ids/read.h"

#include "engine/base/number.h"
#include "engine/schema/catalogue.h"
#include "mvd/ids/drafts.h"
#include "mvd/ids/elements.h"

/* How each kind of facet is written. */
static const struct {
    const char *element, *attributes, *requirement_attributes, *children;
    const char *name, *group, *value; /* the children that fill these fields */
} spellings[] = {
    [MC_IDS_ENTITY] = {"entity", "", "instructions", "name predefinedType", "name", NULL,
                       "predefinedType"},
    [MC_IDS_PART_OF] = {"partOf", "relation", "relation cardinality instructions", "entity", NULL,
                        NULL, NULL},
    [MC_IDS_CLASSIFICATION] = {"classification", "uri", "uri cardinality instructions",
                               "value system", NULL, "system", "value"},
    [MC_IDS_ATTRIBUTE] = {"attribute", "", "cardinality instructions", "name value", "name", NULL,
                          "value"},
    [MC_IDS_PROPERTY] = {"property", "dataType uri", "dataType uri cardinality instructions",
                         "propertySet baseName value", "baseName", "propertySet", "value"},
    [MC_IDS_MATERIAL] = {"material", "uri", "uri cardinality instructions", "value", NULL, NULL,
                         "value"},
};

#define OTHER_FACETS "partOf* classification* attribute* property* material*"

/* The index of the attribute's value among `words`, which end at the first NULL. Returns
 * `otherwise` if the attribute is absent or unknown. */
static size_t read_keyword(mc_ids_reader *reader, const xmlNode *element, const char *attribute,
                           const char *const *words, size_t otherwise)
{
    const char *given = mc_xml_attribute(element, attribute);
    if (!given)
        return otherwise;
    mc_text known = {.arena = reader->arena};
    for (size_t i = 0; words[i]; i++) {
        if (strcmp(given, words[i]) == 0)
            return i;
        mc_text_format(&known, "%s'%s'", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    }
    mc_ids_error(reader, element, "bad-attribute", "%s is '%s', expected %s", attribute, given,
                 known.data);
    return otherwise;
}

static void read_parameters(mc_ids_reader *reader, mc_ids_facet *facet, xmlNode *element,
                            mc_ids_facet_kind kind)
{
    if (spellings[kind].name)
        facet->name =
            mc_ids_read_value(reader, mc_ids_needed_child(reader, element, spellings[kind].name));
    /* The drafts allow a classification without a system. */
    const bool any_system =
        reader->is_draft && kind == MC_IDS_CLASSIFICATION && !mc_xml_child(element, "system");
    if (spellings[kind].group && !any_system)
        facet->group =
            mc_ids_read_value(reader, mc_ids_needed_child(reader, element, spellings[kind].group));
    facet->value = mc_ids_read_value(reader, mc_xml_child(element, spellings[kind].value));
}

static void read_whole(mc_ids_reader *reader, mc_ids_facet *facet, xmlNode *element)
{
    const char *const relations[MC_IDS_ANY_RELATION + 1] = {
        [MC_IDS_AGGREGATES] = "IFCRELAGGREGATES",
        [MC_IDS_ASSIGNS_TO_GROUP] = "IFCRELASSIGNSTOGROUP",
        [MC_IDS_CONTAINED] = "IFCRELCONTAINEDINSPATIALSTRUCTURE",
        [MC_IDS_NESTS] = "IFCRELNESTS",
        [MC_IDS_VOIDS_AND_FILLS] = "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT",
        [MC_IDS_VOIDS] = reader->is_draft ? "IFCRELVOIDSELEMENT" : NULL,
        [MC_IDS_FILLS] = "IFCRELFILLSELEMENT"};
    facet->relation =
        (mc_ids_relation)read_keyword(reader, element, "relation", relations, MC_IDS_ANY_RELATION);
    if (facet->cardinality == MC_IDS_OPTIONAL)
        mc_ids_error(reader, element, "bad-attribute", "<partOf> cannot be optional");
    xmlNode *whole = mc_ids_needed_child(reader, element, "entity");
    if (!whole)
        return;
    mc_ids_expect(reader, whole, "", spellings[MC_IDS_ENTITY].children);
    read_parameters(reader, facet, whole, MC_IDS_ENTITY);
}

static mc_ids_facet read_facet(mc_ids_reader *reader, xmlNode *element, mc_ids_facet_kind kind)
{
    static const char *const cardinalities[] = {"required", "optional", "prohibited", NULL};
    const bool is_requirement = mc_xml_is(element->parent, "requirements");
    mc_ids_expect(reader, element,
                  is_requirement ? spellings[kind].requirement_attributes
                                 : spellings[kind].attributes,
                  spellings[kind].children);
    mc_ids_facet facet = {.kind = kind,
                          .in_applicability = !is_requirement,
                          .data_type = mc_ids_attribute(reader, element, "dataType"),
                          .instructions = mc_ids_attribute(reader, element, "instructions"),
                          .line = mc_xml_line(element)};
    facet.cardinality = (mc_ids_cardinality)read_keyword(reader, element, "cardinality",
                                                         cardinalities, MC_IDS_REQUIRED);
    if (kind == MC_IDS_PART_OF)
        read_whole(reader, &facet, element);
    else
        read_parameters(reader, &facet, element, kind);
    if (facet.cardinality == MC_IDS_OPTIONAL && !facet.value && !facet.data_type)
        mc_view_warning(reader->diagnostics, "always-true", facet.line,
                        "an optional <%s> without a value demands nothing", mc_xml_name(element));
    return facet;
}

static void read_facets(mc_ids_reader *reader, mc_ids_facets *facets, xmlNode *parent)
{
    MC_EACH_ELEMENT (child, parent)
        for (mc_ids_facet_kind kind = 0; kind < MC_COUNT(spellings); kind++)
            if (mc_xml_is(child, spellings[kind].element))
                MC_PUSH_IN(reader->arena, facets, read_facet(reader, child, kind));
}

static uint64_t read_occurs(mc_ids_reader *reader, const xmlNode *element, const char *attribute,
                            uint64_t otherwise)
{
    const char *text = mc_xml_attribute(element, attribute);
    if (!text || (otherwise == UINT64_MAX && strcmp(text, "unbounded") == 0))
        return otherwise;
    int64_t count;
    if (mc_parse_integer(&count, mc_slice_trim(mc_slice_of(text))) && count >= 0)
        return (uint64_t)count;
    mc_ids_error(reader, element, "bad-attribute", "%s is '%s', expected a count", attribute, text);
    return otherwise;
}

static void read_applicability(mc_ids_reader *reader, mc_ids_specification *specification,
                               xmlNode *element)
{
    mc_ids_expect(reader, element, "minOccurs maxOccurs", "entity " OTHER_FACETS);
    read_facets(reader, &specification->applicability, element);
    if (!xmlFirstElementChild(element))
        mc_ids_error(reader, element, "missing-element", "<applicability> needs a facet");
    const uint64_t min = specification->min = read_occurs(reader, element, "minOccurs", 1);
    const uint64_t max = specification->max = read_occurs(reader, element, "maxOccurs", UINT64_MAX);
    if (min > max)
        mc_ids_error(reader, element, "bad-attribute",
                     "minOccurs, which is 1 unless given, is above maxOccurs");
    else if (min > 1 || (max != 0 && max != UINT64_MAX))
        mc_view_warning(reader->diagnostics, "unusual-occurs", mc_xml_line(element),
                        "IDS allows only 1 to unbounded, 0 to unbounded and 0 to 0; these bounds "
                        "are applied as written");
}

static void read_requirements(mc_ids_reader *reader, mc_ids_specification *specification,
                              xmlNode *element)
{
    mc_ids_expect(reader, element, "description", "entity* " OTHER_FACETS);
    read_facets(reader, &specification->requirements, element);
    if (!specification->description)
        specification->description = mc_ids_attribute(reader, element, "description");
    if (specification->max == 0 && specification->requirements.count)
        mc_ids_error(reader, element, "prohibited-with-requirements",
                     "a prohibited specification cannot have requirements");
}

static void read_versions(mc_ids_reader *reader, mc_ids_words *versions, const xmlNode *element)
{
    for (char *rest = mc_arena_string(reader->arena, mc_xml_attribute(element, "ifcVersion"));
         rest;) {
        const char *version = strsep(&rest, " ");
        if (*version && mc_builtin_schema(version))
            mc_ids_add_once(reader->arena, versions, version);
        else if (*version)
            mc_ids_error(reader, element, "unknown-schema",
                         "ifcVersion has '%s', expected IFC2X3, IFC4 or IFC4X3_ADD2", version);
    }
    if (versions->count == 0 && !*reader->fault)
        mc_ids_error(reader, element, "bad-attribute", "<specification> needs an ifcVersion");
}

static mc_ids_specification read_specification(mc_ids_reader reader, xmlNode *element,
                                               size_t number)
{
    mc_ids_specification read = {.name = mc_ids_attribute(&reader, element, "name"),
                                 .identifier = mc_ids_attribute(&reader, element, "identifier"),
                                 .description = mc_ids_attribute(&reader, element, "description"),
                                 .instructions = mc_ids_attribute(&reader, element, "instructions"),
                                 .max = UINT64_MAX,
                                 .line = mc_xml_line(element)};
    reader.fault = &read.fault;
    if (reader.is_draft)
        mc_ids_upgrade_draft(reader.arena, element);
    if (!read.name || !*read.name) {
        read.name = mc_arena_format(reader.arena, "Specification %zu", number);
        mc_view_warning(reader.diagnostics, "missing-name", read.line,
                        "the specification has no name, and is called '%s'", read.name);
    }
    mc_ids_expect(&reader, element, "name ifcVersion identifier description instructions",
                  "applicability requirements");
    read_versions(&reader, &read.versions, element);
    xmlNode *applicability = mc_ids_needed_child(&reader, element, "applicability");
    xmlNode *requirements = mc_xml_child(element, "requirements");
    if (applicability)
        read_applicability(&reader, &read, applicability);
    if (requirements)
        read_requirements(&reader, &read, requirements);
    return read;
}

static const char *read_info(mc_ids_reader *reader, xmlNode *root, const char *name)
{
    xmlNode *info = mc_xml_child(root, "info");
    xmlNode *element = info ? mc_xml_child(info, name) : NULL;
    const mc_slice text =
        mc_slice_trim(mc_slice_of(element ? mc_xml_text(reader->arena, element) : ""));
    return text.length ? mc_arena_copy(reader->arena, text.data, text.length) : NULL;
}

const mc_ids *mc_ids_read(mc_diagnostics *diagnostics, xmlNode *root)
{
    mc_ids *ids = MC_NEW(diagnostics->arena, mc_ids);
    const char *draft = mc_ids_declared_draft(root);
    ids->language = draft ? draft : "IDS 1.0";
    mc_ids_reader reader = {.arena = diagnostics->arena,
                            .diagnostics = diagnostics,
                            .language = ids->language,
                            .is_draft = draft != NULL,
                            .fault = &ids->fault};
    mc_ids_expect(&reader, root, "", "info specifications");
    ids->title = read_info(&reader, root, "title");
    ids->version = read_info(&reader, root, "version");
    ids->description = read_info(&reader, root, "description");
    ids->purpose = read_info(&reader, root, "purpose");
    ids->milestone = read_info(&reader, root, "milestone");
    if (!ids->title) {
        ids->title = "Untitled";
        mc_view_warning(diagnostics, "missing-name", mc_xml_line(root), "the IDS has no title");
    }
    xmlNode *list = mc_ids_needed_child(&reader, root, "specifications");
    if (!list)
        return ids;
    mc_ids_expect(&reader, list, "", "specification*");
    mc_ids_needed_child(&reader, list, "specification");
    MC_EACH_ELEMENT (child, list)
        if (mc_xml_is(child, "specification"))
            MC_PUSH_IN(reader.arena, &ids->specifications,
                       read_specification(reader, child, ids->specifications.count + 1));
    MC_EACH (specification, &ids->specifications)
        MC_EACH (version, &specification->versions)
            mc_ids_add_once(reader.arena, &ids->versions, *version);
    return ids;
}
