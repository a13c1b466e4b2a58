/* Holding a property or quantity set against the standard's definition, for PSE001 and QTY001. */
#ifndef MC_NORMATIVE_STANDARD_SETS_H
#define MC_NORMATIVE_STANDARD_SETS_H

#include "engine/normative/rule.h"

/* Reports a name that the standard lacks, or else each way in which the set's owners and members
 * depart from its definition. All findings are put on the set. */
void mc_judge_standard_set(mc_judge *judge, mc_instance set, mc_slice name);

#endif
