/* LIP: linear placement. */
#include "engine/normative/rule.h"

MC_UNWRITTEN_RULE(LIP002);
