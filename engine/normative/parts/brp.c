/* BRP: boundary representations. */
#include "engine/normative/rule.h"

MC_UNWRITTEN_RULE(BRP002);
MC_UNWRITTEN_RULE(BRP003);
