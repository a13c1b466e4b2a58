#include "engine/graph/run/evaluator.h"

void mc_evaluator_init(mc_evaluator *evaluator, mc_arena *arena, const mvdcert_rules *rules,
                       const mvdcert_model *model)
{
    evaluator->model = model;
    evaluator->rules = rules;
    evaluator->arena = arena;
    evaluator->scratch[0].arena = evaluator->scratch[1].arena = arena;
    mc_memo_init(&evaluator->memo, arena, rules->graph.all_nodes.count, mc_model_count(model));
    evaluator->referrers =
        MC_NEW_ARRAY(arena, const mc_referrers *, rules->graph.steps.inverse_count);
    evaluator->censuses = MC_NEW_ARRAY(arena, mc_map, rules->graph.census_count);
}

void mc_evaluator_free(mc_evaluator *evaluator)
{
    mc_matcher_free(&evaluator->matcher);
}

uint64_t mc_evaluator_step_budget(const mc_evaluator *evaluator)
{
    return MC_MAX_CONCEPT_STEPS +
           (uint64_t)MC_MAX_STEPS_PER_INSTANCE * mc_model_count(evaluator->model);
}

void mc_evaluator_reset_budget(mc_evaluator *evaluator)
{
    evaluator->steps_left = mc_evaluator_step_budget(evaluator);
    evaluator->halted = false;
    evaluator->problem = NULL;
}

void mc_evaluator_set_instance(mc_evaluator *evaluator, mc_instance instance)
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
