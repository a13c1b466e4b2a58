#include "engine/graph/route.h"

static const mc_step *step_named(mc_steps *steps, char *name)
{
    char *dot = strchr(name, '.');
    if (!dot)
        return mc_steps_stored(steps, name);
    *dot = '\0';
    return mc_steps_backwards(steps, name, dot + 1);
}

static bool read_path(mc_route_path *path, mc_steps *steps, const char *text)
{
    for (char *rest = mc_arena_string(steps->arena, text); rest;) {
        const mc_step *step = step_named(steps, strsep(&rest, "/"));
        if (step->places.count == 0)
            return false;
        MC_PUSH_IN(steps->arena, path, step);
    }
    return true;
}

const mc_step *mc_steps_route(mc_steps *steps, const mc_route_plan *plan)
{
    void **known = mc_map_place(&steps->routes, steps->arena, mc_slice_of(plan->name));
    if (*known)
        return *known;
    mc_route *route = MC_NEW(steps->arena, mc_route);
    *route = (mc_route){.kind = plan->kind, .index = steps->route_count++};
    for (size_t i = 0; i < MC_MOST_ROUTE_PATHS && plan->paths[i]; i++) {
        mc_route_path path = {0};
        if (read_path(&path, steps, plan->paths[i]))
            MC_PUSH_IN(steps->arena, &route->paths, path);
    }
    mc_step *step = mc_step_new(steps, plan->name);
    step->route = route;
    return *known = step;
}
