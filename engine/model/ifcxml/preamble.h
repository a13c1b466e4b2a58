/* What an ifcXML file says before its instances: its header, and which release it is in. A zeroed
 * preamble is empty. */
#ifndef MC_MODEL_IFCXML_PREAMBLE_H
#define MC_MODEL_IFCXML_PREAMBLE_H

#include "engine/base/buffer.h"

enum { MC_XML_HEADER_FIELD_COUNT = 8, MC_XML_RELEASE_SIZE = 16 };

typedef struct mc_xml_preamble {
    char release[MC_XML_RELEASE_SIZE]; /* the newest one mentioned, or "" */
    bool is_part_28;                   /* the root is not <ifcXML> */
    uint64_t line;                     /* of the header */
    mc_text fields[MC_XML_HEADER_FIELD_COUNT];
} mc_xml_preamble;

/* Looks for a release in a namespace, a schema location or the like. The newest counts, because
 * exporters keep an old namespace when they move on. */
void mc_xml_note_release(mc_xml_preamble *preamble, mc_slice text);

/* As SPF would name it. A file that mentions none is taken for the release of its form. */
const char *mc_xml_schema_identifier(const mc_xml_preamble *preamble);

/* Where the text of a header element goes; NULL if the header has no such field. */
mc_text *mc_xml_header_field(mc_xml_preamble *preamble, const char *name);

/* Writes all that precedes the first record, and returns the line on which that ends. */
uint64_t mc_xml_preamble_write(mc_buffer *spf, const mc_xml_preamble *preamble);
void mc_xml_preamble_free(mc_xml_preamble *preamble);

#endif
