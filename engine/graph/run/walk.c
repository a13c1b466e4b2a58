#include "engine/graph/run/walk.h"

#include "engine/graph/derived.h"
#include "engine/graph/run/reach.h"

static bool derive(mc_walk *walk)
{
    mc_evaluator *evaluator = walk->evaluator;
    const char *attribute = walk->step->name;
    mc_slot_clear(walk->slot);
    if (mc_derive(&walk->slot->value, evaluator->model, walk->holder, attribute))
        return true;
    if (!evaluator->problem) {
        const mc_type_id entity = mc_model_type(evaluator->model, walk->holder);
        mc_undecided(evaluator, mc_arena_format(
                                    evaluator->arena, "the derived attribute %s.%s is not computed",
                                    evaluator->rules->schema->types[entity].name, attribute));
    }
    return false;
}

static bool read_attribute(mc_walk *walk, unsigned position)
{
    mc_evaluator *evaluator = walk->evaluator;
    const mc_type_id entity = mc_model_type(evaluator->model, walk->holder);
    if (evaluator->rules->schema->entities[entity].attributes[position].derived)
        return derive(walk);
    mc_value *kept = mc_memo_value_place(&evaluator->memo, walk->holder, position);
    mc_model_read_attribute(kept, evaluator->model, walk->holder, position);
    walk->slot->value = *kept;
    return true;
}

bool mc_walk_fetch(mc_walk *walk, const mc_hop *hop, const mc_place *place)
{
    if (place && place->kind != MC_PLACE_INVERSE)
        return place->kind == MC_PLACE_DERIVED ? derive(walk)
                                               : read_attribute(walk, place->position);
    bool reached = true;
    if (place)
        walk->referrers = mc_evaluator_referrers(walk->evaluator, place, walk->holder);
    else if (hop->step->route)
        reached = mc_reach(&walk->referrers, walk->evaluator, hop);
    mc_slot_clear(walk->slot);
    return reached;
}

static void enter_list(mc_walk *walk, const mc_value *list)
{
    const mvdcert_schema *schema = walk->evaluator->rules->schema;
    const bool named = list->type != MC_NO_TYPE && schema->types[list->type].name;
    walk->list_types[walk->depth] = named ? list->type : MC_NO_TYPE;
    walk->lists[walk->depth++] = mc_value_members(walk->evaluator->model, list);
}

void mc_walk_enter_list(mc_walk *walk)
{
    enter_list(walk, &walk->slot->value);
    mc_walk_next_in_lists(walk);
}

bool mc_walk_next_in_lists(mc_walk *walk)
{
    mc_value *member = &walk->slot->value;
    walk->slot->holder = walk->holder;
    walk->slot->step = walk->step;
    while (walk->depth) {
        if (!mc_cursor_next(&walk->lists[walk->depth - 1], member)) {
            walk->depth--;
        } else if (member->kind == MC_VALUE_LIST && walk->depth < MC_WALK_DEPTH) {
            enter_list(walk, member);
        } else {
            /* Members of a list type such as IfcCompoundPlaneAngleMeasure report the list's type.
             */
            const mc_type_id list_type = walk->list_types[walk->depth - 1];
            if (member->kind != MC_VALUE_INSTANCE && list_type != MC_NO_TYPE)
                member->type = list_type;
            return true;
        }
    }
    mc_slot_clear(walk->slot);
    return false;
}

static size_t size_of(mc_evaluator *evaluator, const mc_value *value)
{
    const mvdcert_model *model = evaluator->model;
    if (value->kind == MC_VALUE_STRING)
        return mc_utf8_length(mc_value_string(model, value, &evaluator->scratch[1]));
    if (value->kind != MC_VALUE_LIST)
        return 1;
    size_t count = 0;
    mc_value member;
    for (mc_cursor members = mc_value_members(model, value); mc_cursor_next(&members, &member);)
        count++;
    return count;
}

bool mc_walk_size(size_t *size, mc_evaluator *evaluator, const mc_hop *hop)
{
    mc_slot whole;
    mc_walk walk = {.evaluator = evaluator, .slot = &whole};
    if (!mc_walk_follow(&walk, hop))
        return false;
    *size = mc_slot_is_bound(&whole) ? size_of(evaluator, &whole.value) : walk.referrers.count;
    return true;
}
