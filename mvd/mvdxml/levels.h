/* Reading exchanges, and the level that each gives a concept. */
#ifndef MC_MVDXML_LEVELS_H
#define MC_MVDXML_LEVELS_H

#include "mvd/mvdxml/elements.h"

/* Adds an <ExchangeRequirement>, unless it is there already. Returns its index. */
size_t mc_read_exchange(mc_mvdxml_reader *reader, xmlNode *element);

/* Reads a <Requirements> list, which may be NULL, for the exchanges that the concept has no level
 * in yet. */
void mc_read_levels(mc_mvdxml_reader *reader, mc_concept *concept, xmlNode *list);

/* Gives a view without any requirement its one exchange. */
void mc_supply_default_exchange(mc_mvdxml_reader *reader);

#endif
