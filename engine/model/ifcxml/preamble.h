/* What an ifcXML file says before its instances: its header, and which release it is in. A zeroed
 * preamble is empty. */
#ifndef MC_MODEL_IFCXML_PREAMBLE_H
#define MC_MODEL_IFCXML_PREAMBLE_H

#include "engine/base/buffer.h"

enum { MC_IFCXML_HEADER_FIELD_COUNT = 8, MC_IFCXML_RELEASE_SIZE = 16 };

typedef struct mc_ifcxml_preamble {
    char release[MC_IFCXML_RELEASE_SIZE]; /* the newest one mentioned, or "" */
    bool is_part_28;                      /* the root is not <ifcXML> */
    uint64_t line;                        /* of the header */
    mc_text fields[MC_IFCXML_HEADER_FIELD_COUNT];
} mc_ifcxml_preamble;

/* Looks for a release in a namespace, a schema location or the like. The newest counts, because
 * exporters keep an old namespace when they move on. */
void mc_ifcxml_note_release(mc_ifcxml_preamble *preamble, mc_slice text);

/* The schema's identifier as in FILE_SCHEMA. If the file mentions no release, its root element
 * decides. */
const char *mc_ifcxml_schema_identifier(const mc_ifcxml_preamble *preamble);

/* Where the text of a header element goes; NULL if the header has no such field. */
mc_text *mc_ifcxml_header_field(mc_ifcxml_preamble *preamble, const char *name);

/* Writes all that precedes the first record, and returns the line on which that ends. */
uint64_t mc_ifcxml_preamble_write(mc_buffer *spf, const mc_ifcxml_preamble *preamble);
void mc_ifcxml_preamble_free(mc_ifcxml_preamble *preamble);

#endif
