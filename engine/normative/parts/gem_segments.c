/* GEM: the segments of composite curves. */
#include "engine/normative/rule.h"

MC_UNWRITTEN_RULE(GEM011);
