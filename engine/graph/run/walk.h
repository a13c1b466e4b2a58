/* Binding a hop's slot to each member in turn. Lists within lists are walked as one. */
#ifndef MC_RUN_WALK_H
#define MC_RUN_WALK_H

#include "engine/graph/run/evaluator.h"

/* IFC nests a typed list in a list of lists at the most. */
enum { MC_WALK_DEPTH = 4 };

typedef struct mc_walk {
    mc_evaluator *evaluator;
    mc_slot *slot;
    mc_slot whole;          /* the attribute as it stands; missing for an inverse */
    mc_instances referrers; /* or what a route reaches */
    size_t bound;           /* members so far */
    size_t depth;
    mc_cursor lists[MC_WALK_DEPTH];
    mc_type_id list_types[MC_WALK_DEPTH];
} mc_walk;

/* False, with the problem recorded, if the members cannot be had. */
bool mc_walk_open(mc_walk *walk, mc_evaluator *evaluator, const mc_hop *hop);

/* Where there is no member, the first call binds a missing value. The filter is not applied. */
bool mc_walk_next(mc_walk *walk);

/* An unstarted walk's [Size]: members of the outermost list, or characters of a string. */
size_t mc_walk_size(mc_walk *walk);

static inline bool mc_slot_is_bound(const mc_slot *slot)
{
    return slot->value.kind != MC_VALUE_MISSING;
}

static inline void mc_slot_clear(mc_slot *slot)
{
    slot->value = (mc_value){.kind = MC_VALUE_MISSING, .type = MC_NO_TYPE};
}

#endif
