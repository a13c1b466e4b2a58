/* An excerpt as an XML Schema in the manner of ifcXML 4: plain values and lists of them are XML
 * attributes, instances are elements, and a plain value in a select has a wrapper element. */
#ifndef MC_MVD_SUBSCHEMA_XSD_H
#define MC_MVD_SUBSCHEMA_XSD_H

#include "mvd/subschema/excerpt.h"

void mc_excerpt_write_xsd(mc_text *out, const mc_excerpt *excerpt);

#endif
