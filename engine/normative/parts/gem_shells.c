/* GEM: closed shells. */
#include "engine/normative/rule.h"

MC_UNWRITTEN_RULE(GEM001);
