#include "engine/graph/run/walk.h"

#include "engine/graph/derived.h"
#include "engine/graph/run/reach.h"

static bool derive(mc_walk *walk)
{
    mc_evaluator *evaluator = walk->evaluator;
    const char *attribute = walk->whole.step->name;
    if (mc_derive(&walk->whole.value, evaluator->model, walk->whole.holder, attribute))
        return true;
    if (!evaluator->problem) {
        const mc_type_id entity = mc_model_type(evaluator->model, walk->whole.holder);
        mc_undecided(evaluator, mc_arena_format(
                                    evaluator->arena, "the derived attribute %s.%s is not computed",
                                    evaluator->rules->schema->types[entity].name, attribute));
    }
    return false;
}

static bool read_place(mc_walk *walk, const mc_place *place, mc_type_id entity)
{
    mc_evaluator *evaluator = walk->evaluator;
    if (place->kind == MC_PLACE_INVERSE) {
        walk->referrers = mc_evaluator_referrers(evaluator, place, walk->whole.holder);
        return true;
    }
    if (place->kind == MC_PLACE_DERIVED ||
        evaluator->rules->schema->entities[entity].attributes[place->position].derived)
        return derive(walk);
    walk->whole.value = mc_model_attribute(evaluator->model, walk->whole.holder, place->position);
    return true;
}

bool mc_walk_open(mc_walk *walk, mc_evaluator *evaluator, const mc_hop *hop)
{
    const mc_slot *from = &evaluator->slots[hop->from];
    walk->evaluator = evaluator;
    walk->slot = &evaluator->slots[hop->to];
    walk->referrers.count = walk->bound = walk->depth = 0;
    if (!hop->step) {
        walk->whole = *from;
        return true;
    }
    walk->whole.step = hop->step;
    walk->whole.holder = MC_NO_INSTANCE;
    mc_slot_clear(&walk->whole);
    if (from->value.kind != MC_VALUE_INSTANCE)
        return true;
    walk->whole.holder = from->value.instance;
    if (hop->step->route)
        return mc_reach(&walk->referrers, evaluator, hop);
    const mc_place *place = mc_step_place(hop->step, from->value.type);
    return !place || read_place(walk, place, from->value.type);
}

static void enter_list(mc_walk *walk, const mc_value *list)
{
    const mvdcert_schema *schema = walk->evaluator->rules->schema;
    const bool named = list->type != MC_NO_TYPE && schema->types[list->type].name;
    walk->list_types[walk->depth] = named ? list->type : MC_NO_TYPE;
    walk->lists[walk->depth++] = mc_value_members(walk->evaluator->model, list);
}

static bool next_in_lists(mc_walk *walk, mc_value *member)
{
    while (walk->depth) {
        if (!mc_cursor_next(&walk->lists[walk->depth - 1], member)) {
            walk->depth--;
        } else if (member->kind == MC_VALUE_LIST && walk->depth < MC_WALK_DEPTH) {
            enter_list(walk, member);
        } else {
            /* The numbers of an IfcCompoundPlaneAngleMeasure are known by that name. */
            const mc_type_id list_type = walk->list_types[walk->depth - 1];
            if (member->kind != MC_VALUE_INSTANCE && list_type != MC_NO_TYPE)
                member->type = list_type;
            return true;
        }
    }
    return false;
}

bool mc_walk_next(mc_walk *walk)
{
    mc_slot *slot = walk->slot;
    const size_t index = walk->bound++;
    slot->holder = walk->whole.holder;
    slot->step = walk->whole.step;
    if (index < walk->referrers.count) {
        const mc_instance referrer = walk->referrers.items[index];
        slot->value = (mc_value){.kind = MC_VALUE_INSTANCE,
                                 .type = mc_model_type(walk->evaluator->model, referrer),
                                 .instance = referrer};
        return true;
    }
    if (walk->whole.value.kind != MC_VALUE_LIST) {
        if (index == 0)
            slot->value = walk->whole.value;
        return index == 0;
    }
    if (index == 0)
        enter_list(walk, &walk->whole.value);
    if (next_in_lists(walk, &slot->value))
        return true;
    mc_slot_clear(slot);
    return index == 0;
}

size_t mc_walk_size(mc_walk *walk)
{
    const mvdcert_model *model = walk->evaluator->model;
    const mc_value *value = &walk->whole.value;
    if (value->kind == MC_VALUE_MISSING)
        return walk->referrers.count;
    if (value->kind == MC_VALUE_STRING)
        return mc_utf8_length(mc_value_string(model, value, &walk->evaluator->scratch[1]));
    if (value->kind != MC_VALUE_LIST)
        return 1;
    size_t count = 0;
    mc_value member;
    for (mc_cursor members = mc_value_members(model, value); mc_cursor_next(&members, &member);)
        count++;
    return count;
}
