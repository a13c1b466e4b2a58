/* Binding a hop's slot to each member in turn. Lists within lists are walked as one.
 *
 *     if (mc_walk_open(&walk, evaluator, hop))
 *         do ... while (mc_walk_next(&walk));
 *
 * Most hops reach one value, so that case is inline and touches little but the slot. */
#ifndef MC_RUN_WALK_H
#define MC_RUN_WALK_H

#include "engine/graph/run/evaluator.h"

/* IFC nests a typed list in a list of lists at the most. */
enum { MC_WALK_DEPTH = 4 };

typedef struct mc_walk {
    mc_evaluator *evaluator;
    mc_slot *slot;
    mc_instance holder; /* these two as the slot has them for each member */
    const mc_step *step;
    mc_instances referrers; /* those still to come; or what a route reaches */
    size_t depth;
    mc_cursor lists[MC_WALK_DEPTH];
    mc_type_id list_types[MC_WALK_DEPTH];
} mc_walk;

static inline bool mc_slot_is_bound(const mc_slot *slot)
{
    return slot->value.kind != MC_VALUE_MISSING;
}

static inline void mc_slot_clear(mc_slot *slot)
{
    slot->value = (mc_value){.kind = MC_VALUE_MISSING, .type = MC_NO_TYPE};
}

/* The parts of a walk that are not inline. */
bool mc_walk_fetch(mc_walk *walk, const mc_hop *hop, const mc_place *place);
void mc_walk_enter_list(mc_walk *walk);
bool mc_walk_next_in_lists(mc_walk *walk);

/* Puts the attribute's whole value into the walk's slot, or for an inverse sets `referrers`. */
MC_INLINE bool mc_walk_follow(mc_walk *walk, const mc_hop *hop)
{
    const mc_slot *from = &walk->evaluator->slots[hop->from];
    mc_slot *slot = walk->slot;
    walk->referrers.count = walk->depth = 0;
    if (!hop->step) {
        walk->holder = from->holder;
        walk->step = from->step;
        *slot = *from;
        return true;
    }
    const bool from_instance = from->value.kind == MC_VALUE_INSTANCE;
    slot->step = walk->step = hop->step;
    slot->holder = walk->holder = from_instance ? from->value.instance : MC_NO_INSTANCE;
    if (!from_instance) {
        mc_slot_clear(slot);
        return true;
    }
    const mc_place *place = mc_step_place(hop->step, from->value.type);
    if (place && place->kind == MC_PLACE_ATTRIBUTE &&
        mc_memo_recall_value(&slot->value, &walk->evaluator->memo, walk->holder, place->position))
        return true;
    return mc_walk_fetch(walk, hop, place);
}

MC_INLINE bool mc_walk_next(mc_walk *walk)
{
    if (walk->referrers.count == 0)
        return walk->depth && mc_walk_next_in_lists(walk);
    const mc_instance referrer = *walk->referrers.items++;
    walk->referrers.count--;
    *walk->slot = (mc_slot){{.kind = MC_VALUE_INSTANCE,
                             .type = mc_model_type(walk->evaluator->model, referrer),
                             .instance = referrer},
                            walk->holder,
                            walk->step};
    return true;
}

/* Binds the first member, or a missing value if there is none. The filter is not applied. False,
 * with the problem recorded, if the members cannot be had. */
MC_INLINE bool mc_walk_open(mc_walk *walk, mc_evaluator *evaluator, const mc_hop *hop)
{
    walk->evaluator = evaluator;
    walk->slot = &evaluator->slots[hop->to];
    if (!mc_walk_follow(walk, hop))
        return false;
    if (walk->referrers.count)
        mc_walk_next(walk);
    else if (walk->slot->value.kind == MC_VALUE_LIST)
        mc_walk_enter_list(walk);
    return true;
}

/* A hop's [Size] without its filter: members of the outermost list, or characters of a string. It
 * binds nothing, and fails as mc_walk_open does. */
bool mc_walk_size(size_t *size, mc_evaluator *evaluator, const mc_hop *hop);

#endif
