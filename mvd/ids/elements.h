/* Reading single elements, attributes and values of an IDS. Anything unknown is an error and is
 * never skipped, because a misspelt requirement that went unread would pass every model. */
#ifndef MC_IDS_ELEMENTS_H
#define MC_IDS_ELEMENTS_H

#include "mvd/document/diagnostics.h"
#include "mvd/document/xml.h"
#include "mvd/ids/specification.h"

typedef struct mc_ids_reader {
    mc_arena *arena;
    mc_diagnostics *diagnostics;
    const char *language; /* as in mc_ids */
    bool is_draft;
    const char **fault; /* where the first error of the part being read goes */
} mc_ids_reader;

MC_PRINTF(4, 5)
void mc_ids_error(mc_ids_reader *reader, const xmlNode *element, const char *code,
                  const char *format, ...);

/* Reports each attribute and child of the element that is not listed. The lists are names separated
 * by spaces. A child may repeat if its name is followed by `*`. */
void mc_ids_expect(mc_ids_reader *reader, xmlNode *element, const char *attributes,
                   const char *children);

/* As mc_xml_child, reporting a missing one. */
xmlNode *mc_ids_needed_child(mc_ids_reader *reader, xmlNode *element, const char *name);

/* A copy of the attribute's value, or NULL. */
const char *mc_ids_attribute(mc_ids_reader *reader, const xmlNode *element, const char *name);

/* The content of an element such as <name> or <value>; NULL if `element` is. */
const mc_ids_value *mc_ids_read_value(mc_ids_reader *reader, xmlNode *element);

#endif
