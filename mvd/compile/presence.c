#include "mvd/compile/presence.h"

#include "engine/graph/nodes.h"

static bool has_guard_below(const mc_path *path)
{
    MC_EACH (child, &path->children)
        if (!(*child)->fallback && ((*child)->guards || has_guard_below(*child)))
            return true;
    return false;
}

static const mc_node *present_below(const mc_binder *binder, const mc_binding *scope, bool guarded);

static const mc_node *present(const mc_binder *binder, const mc_binding *scope, const mc_path *path,
                              bool guarded)
{
    const mc_binding *inside;
    const mc_hop hop = mc_hop_to(binder, scope, path, &inside);
    const mc_node *below = present_below(binder, inside, guarded);
    return mc_unless_faulty(binder, scope, path,
                            mc_node_some(binder->plan->compiler->graph, hop, below, false));
}

/* mvdXML 1.0 marks the attributes that must all be there, or must be empty. */
static const mc_node *demands_met(const mc_binder *binder, const mc_binding *scope, bool guarded)
{
    mc_graph *graph = binder->plan->compiler->graph;
    const mc_node *all = NULL;
    MC_EACH (entry, &scope->path->children) {
        const mc_path *child = *entry;
        if (!child->step || child->demand == MC_DEMAND_NONE)
            continue;
        const mc_node *there = present(binder, scope, child, guarded);
        if (child->demand == MC_DEMAND_EMPTY)
            there = mc_node_not(
                graph, there,
                mc_arena_format(binder->plan->compiler->arena, "%s has a value", child->name));
        all = mc_node_and(graph, all, there);
    }
    return all;
}

/* Until a Constraint has been passed, paths that have one are the only ones that count: the name of
 * a product's shape does not show that it has a tessellated body. */
static const mc_node *present_below(const mc_binder *binder, const mc_binding *scope, bool guarded)
{
    mc_graph *graph = binder->plan->compiler->graph;
    const mc_path *path = scope->path;
    const mc_node *given_up = mc_plan_step(binder->plan, scope);
    if (given_up)
        return given_up;
    guarded |= path->guards && path->parent;
    const mc_node *demands = demands_met(binder, scope, guarded);
    if (demands)
        return demands;
    const bool seek_guard = !guarded && path->parent && !path->step && has_guard_below(path);
    mc_nodes paths = {0};
    MC_EACH (child, &path->children)
        if (!(*child)->fallback && (!seek_guard || has_guard_below(*child)))
            MC_PUSH_IN(binder->plan->compiler->arena, &paths,
                       present(binder, scope, *child, guarded));
    return paths.count ? mc_node_join(graph, MC_OP_OR, paths.items, paths.count)
                       : mc_node_flag(graph, MC_METRIC_EXISTS, scope->slot, true);
}

const mc_node *mc_bind_presence(mc_plan *plan, const mc_binding *scope)
{
    return present_below(&(mc_binder){.plan = plan}, scope, false);
}
