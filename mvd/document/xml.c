#include "mvd/document/xml.h"

#include "engine/base/limits.h"
#include "engine/base/xml_error.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

typedef struct first_fault {
    const char *path;
    mvdcert_error *error;
    mvdcert_status status;
    unsigned depth; /* of the element being read */
} first_fault;

static void keep_first_fault(void *context, mc_xml_error *fault)
{
    first_fault *first = ((xmlParserCtxt *)context)->_private;
    if (first->status != MVDCERT_OK)
        return;
    if (fault->code == XML_ERR_NO_MEMORY) {
        first->status = mc_fail_memory(first->error);
    } else if (fault->level == XML_ERR_FATAL) {
        const char *cause = fault->message ? fault->message : "unknown fault";
        first->status =
            mc_fail(first->error, MVDCERT_ERROR_INPUT, first->path, (uint64_t)fault->line,
                    "not well-formed XML: %.*s", (int)strcspn(cause, "\n"), cause);
    }
}

static void refuse_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                          const xmlChar *system_id, xmlChar *content)
{
    (void)type, (void)public_id, (void)system_id, (void)content;
    xmlParserCtxt *parser = context;
    first_fault *first = parser->_private;
    if (first->status == MVDCERT_OK)
        first->status = mc_fail(
            first->error, MVDCERT_ERROR_INPUT, first->path, (uint64_t)parser->input->line,
            "declares the XML entity '%s'; entities are never expanded", (const char *)name);
    xmlStopParser(parser);
}

static void start_element(void *context, const xmlChar *name, const xmlChar *prefix,
                          const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                          int attribute_count, int defaulted_count, const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    first_fault *first = parser->_private;
    if (++first->depth <= MC_MAX_DOCUMENT_DEPTH) {
        xmlSAX2StartElementNs(context, name, prefix, uri, namespace_count, namespaces,
                              attribute_count, defaulted_count, attributes);
        return;
    }
    if (first->status == MVDCERT_OK)
        first->status = mc_fail(
            first->error, MVDCERT_ERROR_LIMIT, first->path, (uint64_t)xmlSAX2GetLineNumber(context),
            "elements are nested deeper than the limit of %u", MC_MAX_DOCUMENT_DEPTH);
    xmlStopParser(parser);
}

static void end_element(void *context, const xmlChar *name, const xmlChar *prefix,
                        const xmlChar *uri)
{
    first_fault *first = ((xmlParserCtxt *)context)->_private;
    first->depth--;
    xmlSAX2EndElementNs(context, name, prefix, uri);
}

/* Encoding faults bypass the parser's handler and would be printed. The parser reports them too. */
static void stay_silent(void *context, mc_xml_error *fault)
{
    (void)context, (void)fault;
}

static xmlDoc *read_document(xmlParserCtxt *parser, mc_slice bytes)
{
    /* HUGE lifts the limits of libxml2. Ours on size and depth apply, and entities are refused. */
    const int options = XML_PARSE_HUGE | XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_COMPACT;
    const xmlStructuredErrorFunc handler = xmlStructuredError;
    void *const handler_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(NULL, stay_silent);
    xmlDoc *document =
        xmlCtxtReadMemory(parser, bytes.data, (int)bytes.length, NULL, NULL, options);
    xmlSetStructuredErrorFunc(handler_context, handler);
    return document;
}

mvdcert_status mc_xml_parse(xmlDoc **document, mc_slice bytes, const char *path,
                            mvdcert_error *error)
{
    *document = NULL;
    if (mc_slice_trim(bytes).length == 0)
        return mc_fail(error, MVDCERT_ERROR_INPUT, path, 0, "the file is empty");
    if (bytes.length > MC_MAX_DOCUMENT_BYTES)
        return mc_fail(error, MVDCERT_ERROR_LIMIT, path, 0, "larger than the limit of %zu MiB",
                       MC_MAX_DOCUMENT_BYTES >> 20);
    xmlInitParser();
    mc_watch_memory();
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser)
        return mc_fail_memory(error);
    first_fault first = {.path = path, .error = error};
    parser->_private = &first;
    parser->sax->serror = keep_first_fault;
    parser->sax->entityDecl = refuse_entity;
    parser->sax->startElementNs = start_element;
    parser->sax->endElementNs = end_element;
    xmlDoc *parsed = read_document(parser, bytes);
    first.status = mc_unless_memory_ran_out(first.status, error);
    xmlFreeParserCtxt(parser);
    if (first.status == MVDCERT_OK && !xmlDocGetRootElement(parsed))
        first.status = mc_fail(error, MVDCERT_ERROR_INPUT, path, 0, "not well-formed XML");
    if (first.status == MVDCERT_OK)
        *document = parsed;
    else
        xmlFreeDoc(parsed);
    return first.status;
}

uint64_t mc_xml_line(const xmlNode *element)
{
    const long line = xmlGetLineNo(element);
    return line > 0 ? (uint64_t)line : 0;
}

xmlNode *mc_xml_child(xmlNode *parent, const char *name)
{
    MC_EACH_ELEMENT (child, parent)
        if (mc_xml_is(child, name))
            return child;
    return NULL;
}

const char *mc_xml_attribute(const xmlNode *element, const char *name)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        if (!mc_same_word((const char *)attribute->name, name))
            continue;
        const xmlNode *value = attribute->children;
        return value && value->content ? (const char *)value->content : "";
    }
    return NULL;
}

static bool has_attributes_of(const xmlNode *element, const xmlNode *other)
{
    for (const xmlAttr *attribute = other->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name;
        const char *value = mc_xml_attribute(element, name);
        if (!value || strcmp(value, mc_xml_attribute(other, name)) != 0)
            return false;
    }
    return true;
}

bool mc_xml_same_elements(xmlNode *a, xmlNode *b)
{
    if (!a || !b)
        return a == b;
    if (!mc_xml_is(a, mc_xml_name(b)) || !has_attributes_of(a, b) || !has_attributes_of(b, a))
        return false;
    xmlNode *counterpart = xmlFirstElementChild(b);
    MC_EACH_ELEMENT (child, a) {
        if (!mc_xml_same_elements(child, counterpart))
            return false;
        counterpart = xmlNextElementSibling(counterpart);
    }
    return !counterpart;
}

const char *mc_xml_text(mc_arena *arena, const xmlNode *element)
{
    mc_text text = {.arena = arena};
    for (const xmlNode *child = element->children; child; child = child->next)
        if ((child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE) &&
            child->content)
            mc_text_add(&text, (const char *)child->content);
    return mc_text_string(&text);
}
