/* The aspects that tie an object to other objects. Runs inside mc_arena_run. */
#ifndef MC_COMPARE_ROUNDTRIP_LINKS_H
#define MC_COMPARE_ROUNDTRIP_LINKS_H

#include "engine/compare/roundtrip/aspects.h"

mc_aspect_comparer mc_compare_type, mc_compare_structure, mc_compare_groups;

#endif
