/* One thread's state while it runs a graph on a model. It works inside mc_arena_run. */
#ifndef MC_RUN_EVALUATOR_H
#define MC_RUN_EVALUATOR_H

#include "engine/base/limits.h"
#include "engine/graph/rules.h"
#include "engine/graph/run/memo.h"

/* Ordered so that OR is the maximum. The first three are false. */
typedef enum mc_truth {
    MC_UNSELECTED, /* a selector failed, so the rule is not about this member */
    MC_ABSENT,
    MC_WRONG,
    MC_UNDECIDED,
    MC_HOLDS,
} mc_truth;

static inline bool mc_is_false(mc_truth truth)
{
    return truth < MC_UNDECIDED;
}

typedef struct mc_slot {
    mc_value value;
    mc_instance holder;  /* whose attribute it is; MC_NO_INSTANCE if the path ended before */
    const mc_step *step; /* NULL in slot 0 */
} mc_slot;

typedef struct mc_evaluator {
    const mvdcert_model *model;
    const mvdcert_rules *rules;
    mc_arena *arena;
    mc_slot slots[MC_MAX_SLOTS];
    mc_memo memo;
    const mc_referrers **referrers; /* by inverse_index, fetched on first use */
    struct mc_route_targets
        *reached;     /* for following routes: by route and slot, made on first use */
    uint8_t *visited; /* likewise: a bit per instance */
    struct mc_transitive_cache *transitive; /* made on first use */
    mc_map *censuses;
    mc_text scratch[2];
    mc_matcher matcher;
    struct {
        bool known; /* the rest is looked up on first use */
        mc_type_id length;
        double metres;
    } precision;
    uint64_t *row_matches; /* NULL while rows are not being counted */
    uint64_t steps_left;
    bool halted;         /* past a limit: nothing more is decided for this concept */
    const char *problem; /* the first reason for an undecided answer since it was cleared */
    /* The last concept whose selector was run, and what that selected. */
    const mc_compiled_concept *selecting;
    mc_instances selected;
} mc_evaluator;

/* Fills a zeroed evaluator. Free it with mc_evaluator_free even if the job was abandoned. */
void mc_evaluator_init(mc_evaluator *evaluator, mc_arena *arena, const mvdcert_rules *rules,
                       const mvdcert_model *model);
void mc_evaluator_free(mc_evaluator *evaluator);

/* The steps that one concept may take on this model. */
uint64_t mc_evaluator_step_budget(const mc_evaluator *evaluator);
#define MC_OUT_OF_STEPS "the search for bindings ran into the limit on a concept's work"

/* Restores the full budget, and clears `halted` and `problem`. */
void mc_evaluator_reset_budget(mc_evaluator *evaluator);

/* Binds slot 0. */
void mc_evaluator_set_instance(mc_evaluator *evaluator, mc_instance instance);

/* The instances that refer to `target` through an inverse place. */
mc_instances mc_evaluator_referrers(mc_evaluator *evaluator, const mc_place *place,
                                    mc_instance target);

/* Both record why, and return MC_UNDECIDED. */
mc_truth mc_undecided(mc_evaluator *evaluator, const char *problem);
mc_truth mc_halt(mc_evaluator *evaluator, const char *problem);

/* Takes steps from the budget. If it is used up, halts the evaluator and returns false. */
static inline bool mc_spend(mc_evaluator *evaluator, uint64_t steps)
{
    if (evaluator->steps_left < steps) {
        mc_halt(evaluator, MC_OUT_OF_STEPS);
        return false;
    }
    evaluator->steps_left -= steps;
    return true;
}

#endif
