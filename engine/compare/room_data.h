/* What a program says of a room besides its area, against the designed room. A concept applies to
 * the rooms for which the program gives the data. Every function runs inside mc_arena_run. */
#ifndef MC_COMPARE_ROOM_DATA_H
#define MC_COMPARE_ROOM_DATA_H

#include "engine/compare/room_pairs.h"

void mc_judge_room_functions(mc_compared_concept *concept, const mc_room_pairs *pairs);
void mc_judge_room_storeys(mc_compared_concept *concept, const mc_room_pairs *pairs);
void mc_judge_room_zones(mc_compared_concept *concept, const mc_room_pairs *pairs);
void mc_judge_room_properties(mc_compared_concept *concept, const mc_room_pairs *pairs);

#endif
