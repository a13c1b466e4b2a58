/* Reading concept roots. */
#ifndef MC_MVDXML_ROOTS_H
#define MC_MVDXML_ROOTS_H

#include "mvd/mvdxml/elements.h"

/* Adds the roots in a <Roots> list to the document. */
void mc_read_roots(mc_mvdxml_reader *reader, xmlNode *list);

/* Adds a required concept that is not evaluable, for a part of the view that is lost. No exchange
 * can then conform. Does nothing if `fault` is NULL. */
void mc_add_unreadable_part(mc_mvdxml_reader *reader, const xmlNode *element, const char *fault);

#endif
