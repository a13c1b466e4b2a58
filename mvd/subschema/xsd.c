/* Every name written here is an EXPRESS identifier, so none needs escaping. */
#include "mvd/subschema/xsd.h"

#include "engine/base/limits.h"

static const char frame[] =
    "  <xs:element name=\"ifcXML\">\n"
    "    <xs:complexType>\n"
    "      <xs:sequence>\n"
    "        <xs:element name=\"header\" minOccurs=\"0\"/>\n"
    "        <xs:element ref=\"ifc:Entity\" minOccurs=\"0\" maxOccurs=\"unbounded\"/>\n"
    "      </xs:sequence>\n"
    "      <xs:anyAttribute processContents=\"lax\"/>\n"
    "    </xs:complexType>\n"
    "  </xs:element>\n"
    "  <xs:element name=\"Entity\" type=\"ifc:Entity\" abstract=\"true\" nillable=\"true\"/>\n"
    "  <xs:complexType name=\"Entity\" abstract=\"true\">\n"
    "    <xs:attribute name=\"id\" type=\"xs:ID\"/>\n"
    "    <xs:attribute name=\"ref\" type=\"xs:IDREF\"/>\n"
    "    <xs:attribute name=\"href\" type=\"xs:anyURI\"/>\n"
    "    <xs:attribute name=\"pos\"/>\n"
    "  </xs:complexType>\n"
    "  <xs:simpleType name=\"logical\">\n"
    "    <xs:restriction base=\"xs:string\">\n"
    "      <xs:pattern value=\"true|false|unknown\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n";

/* A type with its aggregates taken off. Nested ones are written as one, without bounds. */
typedef struct contents {
    mc_type_id member;
    bool many;
    uint32_t lower, upper;
} contents;

static contents contents_of(const mvdcert_schema *schema, mc_type_id type)
{
    contents found = {.member = type, .lower = 1, .upper = 1};
    for (unsigned depth = 0; depth < MC_MAX_EXPRESS_NESTING; depth++) {
        const mc_type *aggregate = mc_underlying(schema, found.member);
        if (!mc_is_aggregate(aggregate))
            break;
        const bool bounded = !found.many && aggregate->kind != MC_TYPE_ARRAY;
        found = (contents){aggregate->base, true, bounded ? aggregate->lower : 0,
                           bounded ? aggregate->upper : MC_UNBOUNDED};
    }
    return found;
}

static bool is_plain(const mvdcert_schema *schema, mc_type_id type)
{
    const mc_type_kind kind = mc_underlying(schema, contents_of(schema, type).member)->kind;
    return kind != MC_TYPE_ENTITY && kind != MC_TYPE_SELECT;
}

/* Writes `attribute="..."`, naming a type that is no aggregate. */
static void add_reference(mc_text *out, const char *attribute, const mc_type *type)
{
    static const char simple[][20] = {
        [MC_TYPE_INTEGER] = "xs:long",     [MC_TYPE_REAL] = "xs:double",
        [MC_TYPE_NUMBER] = "xs:double",    [MC_TYPE_BOOLEAN] = "xs:boolean",
        [MC_TYPE_LOGICAL] = "ifc:logical", [MC_TYPE_STRING] = "xs:normalizedString",
        [MC_TYPE_BINARY] = "xs:hexBinary"};
    mc_text_format(out, " %s=\"%s%s\"", attribute, type->name ? "ifc:" : "",
                   type->name ? type->name : simple[type->kind]);
}

static void add_list(mc_text *out, const mvdcert_schema *schema, mc_type_id type)
{
    mc_text_add(out, "<xs:list");
    add_reference(out, "itemType", &schema->types[contents_of(schema, type).member]);
    mc_text_add(out, "/>");
}

static void write_simple_type(mc_text *out, const mvdcert_schema *schema, mc_type_id id)
{
    const mc_type *type = &schema->types[id];
    mc_text_format(out, "  <xs:simpleType name=\"%s\">\n    ", type->name);
    if (type->kind == MC_TYPE_ENUMERATION) {
        mc_text_add(out, "<xs:restriction base=\"xs:string\">\n");
        for (unsigned i = 0; i < type->count; i++) {
            mc_text_add(out, "      <xs:enumeration value=\"");
            for (const char *at = type->items[i]; *at; at++)
                mc_text_add_char(out, (char)(mc_is_letter(*at) ? *at - 'A' + 'a' : *at));
            mc_text_add(out, "\"/>\n");
        }
        mc_text_add(out, "    </xs:restriction>");
    } else if (contents_of(schema, id).many) {
        add_list(out, schema, id);
    } else {
        const mc_type *base = &schema->types[type->base];
        mc_text_add(out, "<xs:restriction");
        add_reference(out, "base", base);
        mc_text_add_char(out, '>');
        if (base->kind == MC_TYPE_STRING && base->upper != MC_UNBOUNDED)
            mc_text_format(out, "<xs:%s value=\"%u\"/>", base->fixed ? "length" : "maxLength",
                           base->upper);
        mc_text_add(out, "</xs:restriction>");
    }
    mc_text_add(out, "\n  </xs:simpleType>\n");
}

/* An anonymous complex type that holds instances or members of a select. */
static void add_holder(mc_text *out, const mvdcert_schema *schema, contents held)
{
    const mc_type *member = mc_underlying(schema, held.member);
    mc_text_format(out, "<xs:complexType><xs:sequence><xs:%s ref=\"ifc:%s\" minOccurs=\"%u\" ",
                   member->kind == MC_TYPE_SELECT ? "group" : "element", member->name, held.lower);
    if (held.upper == MC_UNBOUNDED)
        mc_text_add(out, "maxOccurs=\"unbounded\"");
    else
        mc_text_format(out, "maxOccurs=\"%u\"", held.upper);
    mc_text_add(out, "/></xs:sequence><xs:anyAttribute processContents=\"lax\"/></xs:complexType>");
}

static void write_wrapper(mc_text *out, const mvdcert_schema *schema, mc_type_id id)
{
    const char *name = schema->types[id].name;
    mc_text_format(out, "  <xs:element name=\"%s-wrapper\" nillable=\"true\">\n    ", name);
    if (is_plain(schema, id))
        mc_text_format(out,
                       "<xs:complexType><xs:simpleContent><xs:extension base=\"ifc:%s\">"
                       "<xs:anyAttribute processContents=\"lax\"/>"
                       "</xs:extension></xs:simpleContent></xs:complexType>",
                       name);
    else
        add_holder(out, schema, contents_of(schema, id));
    mc_text_add(out, "\n  </xs:element>\n");
}

/* Nested selects are flattened, and an entity stands for its subtypes, so that no element can be
 * chosen in two ways. */
static void write_select(mc_text *out, const mc_excerpt *excerpt, const mc_type *select)
{
    const mvdcert_schema *schema = excerpt->schema;
    mc_text_format(out, "  <xs:group name=\"%s\">\n    <xs:choice>\n", select->name);
    for (mc_type_id id = 0; id < schema->type_count; id++) {
        if (!mc_bit(select->admits, id) || !excerpt->included[id] ||
            mc_underlying(schema, id)->kind == MC_TYPE_SELECT)
            continue;
        const bool entity = mc_is_entity(schema, id);
        mc_text_format(out, "      <xs:element ref=\"ifc:%s%s\"/>\n", schema->types[id].name,
                       entity ? "" : "-wrapper");
        if (entity)
            id = schema->entities[id].last_subtype;
    }
    mc_text_add(out, "    </xs:choice>\n  </xs:group>\n");
}

static void write_element(mc_text *out, const mvdcert_schema *schema, const char *name,
                          contents held, bool required)
{
    mc_text_format(out, "          <xs:element name=\"%s\" nillable=\"true\"%s", name,
                   required ? "" : " minOccurs=\"0\"");
    if (!held.many && mc_underlying(schema, held.member)->kind == MC_TYPE_ENTITY) {
        add_reference(out, "type", mc_underlying(schema, held.member));
        mc_text_add(out, "/>\n");
        return;
    }
    mc_text_add(out, ">\n            ");
    add_holder(out, schema, held);
    mc_text_add(out, "\n          </xs:element>\n");
}

/* A mandatory attribute is left out where a subtype derives it, and where the instance stands
 * inside the inverse of that attribute. */
static bool is_required(const mc_excerpt *excerpt, mc_type_id id, unsigned position)
{
    const mvdcert_schema *schema = excerpt->schema;
    for (mc_type_id other = 0; other < schema->entity_count; other++) {
        const mc_entity *entity = &schema->entities[other];
        if (!excerpt->included[other])
            continue;
        if (mc_is_subtype(schema, other, id) && entity->attributes[position].derived)
            return false;
        for (unsigned i = 0; i < entity->inverse_count; i++)
            if (entity->inverses[i].attribute == position &&
                mc_is_subtype(schema, entity->inverses[i].source, id) &&
                mc_excerpt_has_inverse(excerpt, other, i))
                return false;
    }
    return !schema->entities[id].attributes[position].optional;
}

static bool declares(const mc_excerpt *excerpt, mc_type_id id, unsigned position, bool plain)
{
    const mc_attribute *attribute = &excerpt->schema->entities[id].attributes[position];
    return attribute->owner == id && is_plain(excerpt->schema, attribute->type) == plain &&
           mc_excerpt_has_attribute(excerpt, id, position);
}

static void write_elements(mc_text *out, const mc_excerpt *excerpt, mc_type_id id)
{
    const mvdcert_schema *schema = excerpt->schema;
    const mc_entity *entity = &schema->entities[id];
    const size_t start = out->length;
    mc_text_add(out, "        <xs:sequence>\n");
    const size_t opened = out->length;
    for (unsigned i = 0; i < entity->attribute_count; i++)
        if (declares(excerpt, id, i, false))
            write_element(out, schema, entity->attributes[i].name,
                          contents_of(schema, entity->attributes[i].type),
                          is_required(excerpt, id, i));
    for (unsigned i = 0; i < entity->inverse_count; i++) {
        const mc_inverse *inverse = &entity->inverses[i];
        if (inverse->owner == id && mc_excerpt_has_inverse(excerpt, id, i))
            write_element(out, schema, inverse->name,
                          (contents){inverse->source, inverse->upper > 1, 0, inverse->upper},
                          false);
    }
    if (out->length == opened)
        mc_text_truncate(out, start);
    else
        mc_text_add(out, "        </xs:sequence>\n");
}

/* None is required, since an element that only refers to an instance has none. */
static void write_xml_attribute(mc_text *out, const mvdcert_schema *schema,
                                const mc_attribute *attribute)
{
    const mc_type *type = &schema->types[attribute->type];
    mc_text_format(out, "        <xs:attribute name=\"%s\"", attribute->name);
    if (mc_is_aggregate(type)) {
        mc_text_add(out, "><xs:simpleType>");
        add_list(out, schema, attribute->type);
        mc_text_add(out, "</xs:simpleType></xs:attribute>\n");
    } else {
        add_reference(out, "type", type);
        mc_text_add(out, "/>\n");
    }
}

static void write_entity(mc_text *out, const mc_excerpt *excerpt, mc_type_id id)
{
    const mvdcert_schema *schema = excerpt->schema;
    const mc_entity *entity = &schema->entities[id];
    const char *name = schema->types[id].name;
    const char *parent =
        entity->supertype == MC_NO_TYPE ? "Entity" : schema->types[entity->supertype].name;
    const char *abstract = entity->abstract ? " abstract=\"true\"" : "";
    mc_text_format(out,
                   "  <xs:element name=\"%s\" type=\"ifc:%s\" substitutionGroup=\"ifc:%s\""
                   " nillable=\"true\"%s/>\n"
                   "  <xs:complexType name=\"%s\"%s>\n    <xs:complexContent>\n"
                   "      <xs:extension base=\"ifc:%s\">\n",
                   name, name, parent, abstract, name, abstract, parent);
    write_elements(out, excerpt, id);
    for (unsigned i = 0; i < entity->attribute_count; i++)
        if (declares(excerpt, id, i, true))
            write_xml_attribute(out, schema, &entity->attributes[i]);
    mc_text_add(out, "      </xs:extension>\n    </xs:complexContent>\n  </xs:complexType>\n");
}

static bool is_choice(const mc_excerpt *excerpt, mc_type_id id)
{
    for (mc_type_id select = 0; select < excerpt->schema->type_count; select++) {
        const uint8_t *admits = excerpt->schema->types[select].admits;
        if (admits && excerpt->included[select] && mc_bit(admits, id))
            return mc_underlying(excerpt->schema, id)->kind != MC_TYPE_SELECT;
    }
    return false;
}

void mc_excerpt_write_xsd(mc_text *out, const mc_excerpt *excerpt)
{
    const mvdcert_schema *schema = excerpt->schema;
    mc_text_format(out,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                   "<!-- The part of %s that a view covers. Written by mvdcert. -->\n"
                   "<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\""
                   " elementFormDefault=\"qualified\"\n"
                   "    xmlns:ifc=\"urn:ifcXML:%s\" targetNamespace=\"urn:ifcXML:%s\">\n%s",
                   schema->name, schema->name, schema->name, frame);
    for (mc_type_id id = 0; id < schema->type_count; id++) {
        const mc_type *type = &schema->types[id];
        if (!excerpt->included[id] || !type->name)
            continue;
        if (type->kind == MC_TYPE_ENTITY)
            write_entity(out, excerpt, id);
        else if (type->kind == MC_TYPE_SELECT)
            write_select(out, excerpt, type);
        else if (is_plain(schema, id))
            write_simple_type(out, schema, id);
        if (type->kind != MC_TYPE_ENTITY && is_choice(excerpt, id))
            write_wrapper(out, schema, id);
    }
    mc_text_add(out, "</xs:schema>\n");
}
