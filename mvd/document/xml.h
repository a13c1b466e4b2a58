/* Reading a user's XML document safely: no DTD, entity or URL is ever loaded. Elements are known
 * by their local names, because real files come in every namespace and in none. */
#ifndef MC_DOCUMENT_XML_H
#define MC_DOCUMENT_XML_H

#include "engine/base/text.h"

#include <libxml/tree.h>

/* `path` is for messages. Free the document with xmlFreeDoc. */
mvdcert_status mc_xml_parse(xmlDoc **document, mc_slice bytes, const char *path,
                            mvdcert_error *error);

#define MC_EACH_ELEMENT(child, parent)                                                             \
    for (xmlNode *child = xmlFirstElementChild(parent); child; child = xmlNextElementSibling(child))

static inline const char *mc_xml_name(const xmlNode *element)
{
    return (const char *)element->name;
}

static inline bool mc_xml_is(const xmlNode *element, const char *name)
{
    return strcmp(mc_xml_name(element), name) == 0;
}

uint64_t mc_xml_line(const xmlNode *element);

/* The first child element of that name, or NULL. */
xmlNode *mc_xml_child(xmlNode *parent, const char *name);

/* An attribute's value, owned by the document, or NULL. The name's case is ignored. */
const char *mc_xml_attribute(const xmlNode *element, const char *name);

/* Whether two elements, or two NULLs, have the same names and attributes all the way down. */
bool mc_xml_same_elements(xmlNode *a, xmlNode *b);

/* The text directly inside an element. */
const char *mc_xml_text(mc_arena *arena, const xmlNode *element);

#endif
