#include "engine/graph/run/reach.h"

#include "engine/graph/route.h"

/* The last result of one route from one slot. The rules of a concept ask for it repeatedly. */
typedef struct mc_route_targets {
    bool known;
    mc_instance origin;
    MC_VECTOR(mc_instance) list;
} mc_route_targets;

typedef struct route_walk {
    mc_evaluator *evaluator;
    mc_route_targets *reached;
    const mc_route_path *path;
} route_walk;

static void add_target(const route_walk *walk, mc_instance instance)
{
    mc_evaluator *evaluator = walk->evaluator;
    if (mc_bit(evaluator->visited, instance))
        return;
    MC_PUSH_IN(evaluator->arena, &walk->reached->list, instance);
    mc_set_bit(evaluator->visited, instance);
}

static void follow(const route_walk *walk, size_t depth, mc_instance instance);

static void follow_value(const route_walk *walk, size_t depth, mc_value value)
{
    if (value.kind == MC_VALUE_INSTANCE)
        follow(walk, depth, value.instance);
    if (value.kind != MC_VALUE_LIST)
        return;
    mc_value member;
    for (mc_cursor members = mc_value_members(walk->evaluator->model, &value);
         mc_cursor_next(&members, &member);)
        follow_value(walk, depth, member);
}

static void follow(const route_walk *walk, size_t depth, mc_instance instance)
{
    if (depth == walk->path->count) {
        add_target(walk, instance);
        return;
    }
    const mvdcert_model *model = walk->evaluator->model;
    const mc_place *place = mc_step_place(walk->path->items[depth], mc_model_type(model, instance));
    if (!place)
        return;
    if (place->kind == MC_PLACE_ATTRIBUTE) {
        follow_value(walk, depth + 1, mc_model_attribute(model, instance, place->position));
        return;
    }
    const mc_instances referrers = mc_evaluator_referrers(walk->evaluator, place, instance);
    for (size_t i = 0; i < referrers.count; i++)
        follow(walk, depth + 1, referrers.items[i]);
}

static void follow_paths(route_walk walk, const mc_route *route, mc_instance start)
{
    MC_EACH (path, &route->paths) {
        walk.path = path;
        follow(&walk, 0, start);
        if (route->kind == MC_ROUTE_FIRST && walk.reached->list.count)
            return;
    }
}

static void walk_route(mc_route_targets *reached, mc_evaluator *evaluator, const mc_route *route,
                       size_t enough)
{
    const route_walk walk = {.evaluator = evaluator, .reached = reached};
    reached->list.count = 0;
    if (route->kind == MC_ROUTE_ZERO_OR_MORE)
        add_target(&walk, reached->origin);
    else
        follow_paths(walk, route, reached->origin);
    const bool repeats = route->kind >= MC_ROUTE_ONE_OR_MORE;
    for (size_t i = 0; repeats && i < reached->list.count && reached->list.count < enough; i++)
        follow_paths(walk, route, reached->list.items[i]);
    MC_EACH (instance, &reached->list)
        evaluator->visited[*instance / 8] = 0;
}

static mc_route_targets *last_answer(mc_evaluator *evaluator, const mc_hop *hop)
{
    if (!evaluator->reached) {
        const size_t routes = evaluator->rules->graph.steps.route_count;
        evaluator->visited =
            MC_NEW_ARRAY(evaluator->arena, uint8_t, mc_model_count(evaluator->model) / 8 + 1);
        evaluator->reached =
            MC_NEW_ARRAY(evaluator->arena, mc_route_targets, routes * MC_MAX_SLOTS);
    }
    return &evaluator->reached[(size_t)hop->step->route->index * MC_MAX_SLOTS + hop->from];
}

bool mc_reach(mc_instances *reached, mc_evaluator *evaluator, const mc_hop *hop)
{
    mc_route_targets *answer = last_answer(evaluator, hop);
    const mc_instance origin = evaluator->slots[hop->from].value.instance;
    if (!answer->known || answer->origin != origin) {
        answer->known = true;
        answer->origin = origin;
        walk_route(answer, evaluator, hop->step->route, SIZE_MAX);
    }
    *reached = (mc_instances){answer->list.items, answer->list.count};
    return mc_spend(evaluator, answer->list.count);
}

mc_instances mc_reach_nearest(mc_evaluator *evaluator, const mc_hop *hop, mc_instance start,
                              size_t enough)
{
    mc_route_targets *reached = last_answer(evaluator, hop);
    reached->known = false;
    reached->origin = start;
    walk_route(reached, evaluator, hop->step->route, enough);
    mc_spend(evaluator, reached->list.count);
    return (mc_instances){reached->list.items, reached->list.count};
}
