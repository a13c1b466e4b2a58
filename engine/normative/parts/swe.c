/* SWE: swept solids and their profiles. */
#include "engine/normative/rule.h"

MC_UNWRITTEN_RULE(SWE001);
MC_UNWRITTEN_RULE(SWE002);
