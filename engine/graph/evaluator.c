#include "engine/graph/evaluator.h"

/* The largest memo still fits a core's cache. */
enum { FEWEST_MEMO_BITS = 8, MOST_MEMO_BITS = 15 };

void mc_evaluator_init(mc_evaluator *evaluator, mc_arena *arena, const mvdcert_rules *rules,
                       const mvdcert_model *model)
{
    evaluator->model = model;
    evaluator->rules = rules;
    evaluator->arena = arena;
    evaluator->scratch[0].arena = evaluator->scratch[1].arena = arena;
    unsigned bits = FEWEST_MEMO_BITS;
    while (bits < MOST_MEMO_BITS && (size_t)1 << bits < mc_model_count(model))
        bits++;
    evaluator->memo_bits = bits;
    evaluator->memo = MC_NEW_ARRAY(arena, mc_memo_entry, (size_t)1 << bits);
    evaluator->referrers =
        MC_NEW_ARRAY(arena, const mc_referrers *, rules->graph.steps.inverse_count);
    evaluator->censuses = MC_NEW_ARRAY(arena, mc_map, rules->graph.census_count);
}

void mc_evaluator_free(mc_evaluator *evaluator)
{
    mc_matcher_free(&evaluator->matcher);
}

void mc_evaluator_refuel(mc_evaluator *evaluator)
{
    evaluator->steps_left = MC_MAX_CONCEPT_STEPS +
                            (uint64_t)MC_MAX_STEPS_PER_INSTANCE * mc_model_count(evaluator->model);
    evaluator->halted = false;
    evaluator->problem = NULL;
}

void mc_evaluator_focus(mc_evaluator *evaluator, mc_instance instance)
{
    const mc_value value = {.kind = MC_VALUE_INSTANCE,
                            .type = mc_model_type(evaluator->model, instance),
                            .instance = instance};
    evaluator->slots[0] = (mc_slot){.value = value, .holder = MC_NO_INSTANCE};
}

mc_instances mc_evaluator_referrers(mc_evaluator *evaluator, const mc_place *place,
                                    mc_instance target)
{
    const mc_referrers **index = &evaluator->referrers[place->inverse_index];
    if (!*index)
        *index = mc_model_referrers(evaluator->model, place->type, place->position);
    if (!*index)
        mc_arena_fail(evaluator->arena);
    return mc_referrers_of(*index, target);
}

mc_truth mc_undecided(mc_evaluator *evaluator, const char *problem)
{
    if (!evaluator->problem)
        evaluator->problem = problem;
    return MC_UNDECIDED;
}

mc_truth mc_halt(mc_evaluator *evaluator, const char *problem)
{
    if (!evaluator->halted)
        evaluator->problem = problem;
    evaluator->halted = true;
    evaluator->steps_left = 0;
    return MC_UNDECIDED;
}
