/* Finding the name that a user probably meant. */
#ifndef MC_BASE_SUGGEST_H
#define MC_BASE_SUGGEST_H

#include "engine/base/text.h"

/* Start with {.word = ...}, offer each candidate, then read `best`: NULL if none was close. */
typedef struct mc_suggestion {
    const char *word;
    size_t below; /* if not 0, a distance that the best must stay below */
    const char *best;
    size_t distance;
} mc_suggestion;

void mc_suggestion_offer(mc_suggestion *suggestion, const char *candidate);

/* " (did you mean NAME?)", or "" if none was close. */
const char *mc_suggestion_phrase(mc_arena *arena, const mc_suggestion *suggestion);

#endif
