/* The reader's state, and what all kinds of mvdXML element have in common. */
#ifndef MC_MVDXML_ELEMENTS_H
#define MC_MVDXML_ELEMENTS_H

#include "mvd/document/diagnostics.h"
#include "mvd/document/document.h"
#include "mvd/document/xml.h"

/* A reference that is resolved once all concepts and roots are read. */
typedef struct mc_base_reference {
    mc_concept *concept;
    const char *uuid;
} mc_base_reference;

typedef struct mc_mvdxml_reader {
    mc_arena *arena;
    mc_diagnostics *diagnostics;
    mc_document *document;
    const char *language;
    bool version_1_0;
    mc_map elements; /* each of these by uuid in lower case */
    mc_map templates, ambiguous_templates, concepts;
    MC_VECTOR(mc_base_reference) bases;
    bool has_requirements;
} mc_mvdxml_reader;

/* A copy of the attribute without surrounding space, or NULL if it is missing or blank. */
const char *mc_read_word(mc_mvdxml_reader *reader, const xmlNode *element, const char *name);
const char *mc_read_uuid(mc_mvdxml_reader *reader, const xmlNode *element, const char *name);

/* These two leave the reason in `*fault` if the value is malformed. */
bool mc_read_flag(mc_mvdxml_reader *reader, const xmlNode *element, const char *name,
                  const char **fault);
mc_precision mc_read_precision(mc_mvdxml_reader *reader, const xmlNode *element,
                               const char **fault);

/* Makes the element's uuid lead to `item`, unless an earlier one has taken it. */
void mc_register(mc_mvdxml_reader *reader, mc_map *map, const char *uuid, void *item);

/* The Definition body with that tag, or with NULL the first one that no tag of ours claims. */
const char *mc_read_definition(mc_mvdxml_reader *reader, xmlNode *element, const char *tag);

/* The text of a Body on one line, if it has that tag; else NULL. */
const char *mc_read_tagged_body(mc_mvdxml_reader *reader, const xmlNode *body, const char *tag);

/* The RuleMessage for a failure, in the reader's language if there is one. */
const char *mc_read_message(mc_mvdxml_reader *reader, xmlNode *element);

/* Reports an element that does not belong where it stands. Returns a fault if passing over it
 * would drop a rule, else NULL. */
const char *mc_report_stray(mc_mvdxml_reader *reader, xmlNode *element);

/* Returns a fault if the element has an attribute that is not among the space-separated `known`. */
const char *mc_refuse_unknown_attributes(mc_mvdxml_reader *reader, const xmlNode *element,
                                         const char *known);

/* For elements to which tools add their own attributes. An unknown attribute is a fault only if it
 * looks like a misspelt known one or would state a rule. The others get a warning. */
const char *mc_report_stray_attributes(mc_mvdxml_reader *reader, const xmlNode *element,
                                       const char *known);

/* Keeps the first fault. */
static inline void mc_add_fault(const char **fault, const char *another)
{
    if (!*fault)
        *fault = another;
}

#endif
