/* Waivers in one check: setting them up, waiving what goes against concepts, and saying what each
 * waiver did. The layers waive their own errors as they count them. */
#ifndef MC_CHECK_WAIVING_H
#define MC_CHECK_WAIVING_H

#include "engine/check/result.h"
#include "engine/check/selection.h"

/* The code that waives an entity outside the view, which fails under `strict`. */
#define MC_OUTSIDER_CODE "outside-view"

/* Returns NULL if `waivers` is. `rules` may be NULL. This and the two functions below run inside
 * mc_arena_run of the result's arena. */
const mc_waiving *mc_start_waiving(mvdcert_result *result, const mvdcert_waivers *waivers,
                                   const mvdcert_model *model, const mvdcert_rules *rules);

void mc_waive_outsiders(mvdcert_result *result, const mc_waiving *waiving);

/* Records each waiver's count, warns of those that waived nothing, and gives each exchange its
 * waivers. Call it before the verdicts are decided. `rules` may be NULL. */
void mc_finish_waiving(mvdcert_result *result, const mc_waiving *waiving,
                       const mvdcert_rules *rules);

/* Whether an instance with this outcome fails an exchange that gives the concept this level. */
bool mc_outcome_fails(mvdcert_outcome outcome, mvdcert_level level, bool strict);

/* The failures of a requirement that would decide the verdict: instances, and a broken bound. */
uint64_t mc_deciding_failures(const mvdcert_concept *concept, mvdcert_level level, bool strict);

/* One concept, while the waivers are applied to it. */
typedef struct mc_concept_waiving {
    const mc_waiving *waiving;
    mc_arena *arena;               /* lasts as long as the result */
    bool fails[MVDCERT_WRONG + 1]; /* whether the outcome fails a selected exchange */
    bool bound_fails;              /* whether a broken bound does */
    mc_waived_failures *waived;    /* receives them */
} mc_concept_waiving;

/* Sets the waiver of every candidate that has one. The count must hold all its candidates. */
void mc_waive_candidates(const mc_concept_waiving *job, mc_count *count);

/* Waives a broken bound, which only a waiver without a GlobalId does. */
void mc_waive_bound(const mc_concept_waiving *job, const mvdcert_concept *concept);

#endif
