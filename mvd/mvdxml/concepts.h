/* Reading concepts, their rules and applicability. */
#ifndef MC_MVDXML_CONCEPTS_H
#define MC_MVDXML_CONCEPTS_H

#include "mvd/mvdxml/elements.h"

mc_concept *mc_read_concept(mc_mvdxml_reader *reader, xmlNode *element);

/* Leaves the reason in `*fault` if a part of it cannot be read. */
mc_applicability *mc_read_applicability(mc_mvdxml_reader *reader, xmlNode *element,
                                        const char **fault);

/* Call this after all concepts have been read, since a base may come later in the file. */
void mc_resolve_base_concepts(mc_mvdxml_reader *reader);

#endif
