/* GEM: the points of loops and curves. */
#include "engine/normative/rule.h"

MC_UNWRITTEN_RULE(GEM111);
MC_UNWRITTEN_RULE(GEM112);
MC_UNWRITTEN_RULE(GEM113);
