/* Designed areas against planned ones: of each room, and summed over zones and buildings. The
 * tolerance is relative to the planned area. Every function runs inside mc_arena_run. */
#ifndef MC_COMPARE_ROOM_AREAS_H
#define MC_COMPARE_ROOM_AREAS_H

#include "engine/compare/room_pairs.h"

void mc_judge_room_areas(mc_compared_concept *concept, const mc_room_pairs *pairs,
                         double tolerance);
void mc_judge_zone_areas(mc_compared_concept *concept, const mc_room_pairs *pairs,
                         double tolerance);
void mc_judge_building_areas(mc_compared_concept *concept, const mc_room_pairs *pairs,
                             double tolerance);

/* Adds every room with its status and deviation, and a note on where the areas came from. */
void mc_record_rooms(mc_file_comparison *comparison, const mc_room_pairs *pairs, double tolerance);

#endif
