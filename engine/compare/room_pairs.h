/* The rooms of a program and of a design, paired by name. Runs inside mc_arena_run. */
#ifndef MC_COMPARE_ROOM_PAIRS_H
#define MC_COMPARE_ROOM_PAIRS_H

#include "engine/compare/room.h"

typedef MC_VECTOR(const mc_room *) mc_room_refs;

typedef struct mc_room_pair {
    const mc_room *planned;
    mc_room_refs spaces; /* those of the design with its name */
} mc_room_pair;

typedef struct mc_room_pairs {
    const mc_rooms *program, *design;
    MC_VECTOR(mc_room_pair) all; /* in the program's order */
    mc_room_refs unplanned;
} mc_room_pairs;

/* Where either file uses a name more than once, the building's name must agree too. */
mc_room_pairs mc_pair_rooms(const mc_rooms *program, const mc_rooms *design, mc_arena *arena);

/* The designed room, or NULL unless there is exactly one. */
static inline const mc_room *mc_designed_room(const mc_room_pair *pair)
{
    return pair->spaces.count == 1 ? pair->spaces.items[0] : NULL;
}

static inline mc_compared_item mc_designed_item(const mc_room_pairs *pairs, const mc_room *room)
{
    return mc_compared_instance(pairs->design->reader, room->instance, false);
}

/* The concepts that say whether every programmed room exists once, and whether others do. */
void mc_judge_room_existence(mc_compared_concept *concept, const mc_room_pairs *pairs);
void mc_judge_unplanned_rooms(mc_compared_concept *concept, const mc_room_pairs *pairs);

#endif
