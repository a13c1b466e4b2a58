#include "mvd/compile/presence.h"

#include "engine/graph/nodes.h"

typedef struct search {
    const mc_binder *binder;
    bool entities_suffice;
    bool guarded;     /* a Constraint has been passed on the way here */
    bool kind_tested; /* the kind test of an entity further up covers this path */
} search;

/* ---- Kinds ----
 *
 * A template for swept bodies lists IfcSweptAreaSolid under Items, and beside it the shape's Name
 * and context. A B-rep has those too, so they prove nothing. An instance is of the template's kind
 * only if each of its intrinsic attributes that has a value holds a listed entity, and so on down.
 * Inverses and optional collections are exempt, since unrelated things stand side by side in them.
 */

static bool limits_kind(const mvdcert_schema *schema, const mc_path *attribute);

static bool excludes_some(const mvdcert_schema *schema, const mc_path *type)
{
    MC_EACH (child, &type->children)
        if (limits_kind(schema, *child))
            return true;
    return type->wanted != MC_NO_TYPE;
}

static bool limits_kind(const mvdcert_schema *schema, const mc_path *attribute)
{
    if (!attribute->step || !attribute->intrinsic || attribute->fault ||
        attribute->demand == MC_DEMAND_EMPTY || !mc_path_holds_entities(schema, attribute))
        return false;
    bool lists_any = false;
    MC_EACH (type, &attribute->children) {
        if ((*type)->step || (*type)->fallback || (*type)->impossible)
            continue;
        if (!excludes_some(schema, *type))
            return false;
        lists_any = true;
    }
    return lists_any;
}

/* NULL if every value in the scope's innermost slot is of the right kind. */
static const mc_node *is_of_kind(const mc_binder *binder, const mc_binding *scope)
{
    mc_graph *graph = binder->plan->compiler->graph;
    const mc_node *node = mc_plan_step(binder->plan, scope);
    if (node)
        return node;
    const bool at_attribute = scope->path->step != NULL;
    MC_EACH (child, &scope->path->children) {
        if (at_attribute ? (*child)->step || (*child)->fallback
                         : !limits_kind(binder->plan->compiler->schema, *child))
            continue;
        const mc_binding *inside;
        mc_hop hop = mc_hop_to(binder, scope, *child, &inside);
        const mc_node *below = is_of_kind(binder, inside);
        const mc_node *fits = mc_node_some(graph, hop, below ? below : mc_node_true(graph), false);
        if (at_attribute) {
            node = mc_node_or(graph, node, fits);
            continue;
        }
        hop.filter = NULL;
        const mc_node *has_value =
            mc_node_some(graph, hop, mc_node_flag(graph, MC_METRIC_BOUND, hop.to, true), false);
        node = mc_node_and(graph, node, mc_node_or(graph, fits, mc_node_unless(graph, has_value)));
    }
    return node;
}

/* ---- Paths ---- */

static bool has_guard_below(const mc_path *path)
{
    MC_EACH (child, &path->children)
        if (!(*child)->fallback && ((*child)->guards || has_guard_below(*child)))
            return true;
    return false;
}

static bool leads_to_entity(const mvdcert_schema *schema, const mc_path *path)
{
    MC_EACH (child, &path->children)
        if (mc_path_holds_entities(schema, *child))
            return true;
    return false;
}

static const mc_node *present_below(search state, const mc_binding *scope);

static const mc_node *present(search state, const mc_binding *scope, const mc_path *path)
{
    const mc_binder *binder = state.binder;
    if (path->step)
        state.kind_tested = limits_kind(binder->plan->compiler->schema, path);
    const mc_binding *inside;
    const mc_hop hop = mc_hop_to(binder, scope, path, &inside);
    const mc_node *below = present_below(state, inside);
    return mc_unless_faulty(binder, scope, path,
                            mc_node_some(binder->plan->compiler->graph, hop, below, false));
}

/* mvdXML 1.0 marks the attributes that must all be there, or must be empty. */
static const mc_node *demands_met(search state, const mc_binding *scope)
{
    mc_compiler *compiler = state.binder->plan->compiler;
    const mc_node *all = NULL;
    MC_EACH (entry, &scope->path->children) {
        const mc_path *child = *entry;
        if (!child->step || child->demand == MC_DEMAND_NONE)
            continue;
        const mc_node *there = present(state, scope, child);
        if (child->demand == MC_DEMAND_EMPTY)
            there = mc_node_not(compiler->graph, there,
                                mc_arena_format(compiler->arena, "%s has a value", child->name));
        all = mc_node_and(compiler->graph, all, there);
    }
    return all;
}

/* Until a Constraint has been passed, paths that have one are the only ones that count: the name of
 * a product's shape does not show that it has a tessellated body. */
static const mc_node *any_path_present(search state, const mc_binding *scope)
{
    mc_compiler *compiler = state.binder->plan->compiler;
    const mc_path *path = scope->path;
    const bool at_type = path->parent && !path->step;
    const bool seek_guard = !state.guarded && at_type && has_guard_below(path);
    const bool ends_here =
        state.entities_suffice && at_type && !leads_to_entity(compiler->schema, path);
    mc_nodes paths = {0};
    MC_EACH (child, &path->children)
        if (!ends_here && !(*child)->fallback && (!seek_guard || has_guard_below(*child)))
            MC_PUSH_IN(compiler->arena, &paths, present(state, scope, *child));
    return paths.count ? mc_node_join(compiler->graph, MC_OP_OR, paths.items, paths.count)
                       : mc_node_flag(compiler->graph, MC_METRIC_EXISTS, scope->slot, true);
}

static const mc_node *present_below(search state, const mc_binding *scope)
{
    const mc_path *path = scope->path;
    const mc_node *limit_node = mc_plan_step(state.binder->plan, scope);
    if (limit_node)
        return limit_node;
    state.guarded |= path->guards && path->parent;
    const mc_node *kind = state.kind_tested || path->step ? NULL : is_of_kind(state.binder, scope);
    const mc_node *demands = demands_met(state, scope);
    return mc_node_and(state.binder->plan->compiler->graph, kind,
                       demands ? demands : any_path_present(state, scope));
}

const mc_node *mc_bind_presence(mc_plan *plan, const mc_binding *scope, bool entities_suffice)
{
    const mc_binder binder = {.plan = plan};
    return present_below((search){.binder = &binder, .entities_suffice = entities_suffice}, scope);
}
