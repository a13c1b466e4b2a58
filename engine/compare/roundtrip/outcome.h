/* What became of one aspect of one object, such as its properties. */
#ifndef MC_COMPARE_ROUNDTRIP_OUTCOME_H
#define MC_COMPARE_ROUNDTRIP_OUTCOME_H

#include "engine/base/text.h"

/* In rising order of weight. */
typedef enum mc_carriage {
    MC_NOTHING_TO_CARRY,
    MC_CARRIED,
    MC_CARRIAGE_UNDECIDED,
    MC_LOST,
    MC_CHANGED,
} mc_carriage;

/* Start with `reason.arena` set and the rest zeroed. */
typedef struct mc_carried {
    mc_carriage state; /* the weightiest so far */
    size_t differences, named;
    mc_text reason; /* describes the `named` ones */
} mc_carried;

enum { MC_DIFFERENCES_NAMED = 3 };

static inline void mc_restart_outcome(mc_carried *outcome)
{
    outcome->state = MC_NOTHING_TO_CARRY;
    outcome->differences = outcome->named = 0;
    mc_text_truncate(&outcome->reason, 0);
}

static inline void mc_note_carried(mc_carried *outcome)
{
    if (outcome->state < MC_CARRIED)
        outcome->state = MC_CARRIED;
}

/* Counts a difference. Returns the text to append its description to, or NULL if enough are named.
 */
static inline mc_text *mc_note_difference(mc_carried *outcome, mc_carriage state)
{
    if (outcome->state < state)
        outcome->state = state;
    outcome->differences++;
    if (outcome->named >= MC_DIFFERENCES_NAMED)
        return NULL;
    mc_text_add(&outcome->reason, outcome->named++ ? "; " : "");
    return &outcome->reason;
}

static inline void mc_add_outcome(mc_carried *sum, const mc_carried *part)
{
    sum->state = part->state > sum->state ? part->state : sum->state;
    sum->differences += part->differences;
    if (!part->named || sum->named >= MC_DIFFERENCES_NAMED)
        return;
    mc_text_format(&sum->reason, "%s%s", sum->named ? "; " : "", part->reason.data);
    sum->named += part->named;
}

#endif
