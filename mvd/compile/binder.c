#include "mvd/compile/binder.h"

#include "engine/base/limits.h"
#include "engine/graph/nodes.h"

/* Multiplying out more alternatives than this would cost more than the nested loops it saves. */
enum { MOST_CASES = 256 };

static mc_arena *arena_of(const mc_binder *binder)
{
    return binder->plan->compiler->arena;
}

static mc_graph *graph_of(const mc_binder *binder)
{
    return binder->plan->compiler->graph;
}

mc_binder mc_binder_for(mc_plan *plan, const mc_formula *formula)
{
    mc_arena *arena = plan->compiler->arena;
    mc_binder binder = {.plan = plan,
                        .lenient = mc_formula_holds_on_missing(plan->compiler->schema, formula)};
    mc_references references = {0};
    mc_formula_references(arena, formula, &references);
    MC_EACH (reference, &references)
        MC_EACH (site, &(*reference)->sites)
            mc_sites_add(arena, &binder.mentioned, mc_reference_anchor(*reference, *site));
    return binder;
}

const mc_binding *mc_binding_of(const mc_binding *scope, const mc_path *path)
{
    while (scope && scope->path != path)
        scope = scope->outer;
    return scope;
}

const mc_node *mc_plan_step(mc_plan *plan, const mc_binding *scope)
{
    const bool too_deep = scope->next_slot >= MC_MAX_SLOTS - 2;
    if (!plan->fault && (++plan->steps > MC_MAX_COMPILE_STEPS || too_deep))
        plan->fault = mc_view_error(plan->compiler->diagnostics, "too-large", plan->line,
                                    too_deep ? "the rule's paths are too long, or its Constraints "
                                               "refer to each other in a circle"
                                             : "the rule is too intricate to compile");
    return plan->fault ? mc_node_broken(plan->compiler->graph, plan->fault) : NULL;
}

/* The next path to bind on the way to `path`, or NULL if that is bound. */
static const mc_path *next_toward(const mc_binding *scope, const mc_path *path)
{
    const mc_path *next = NULL;
    for (; !mc_binding_of(scope, path); path = path->parent)
        next = path;
    return next;
}

static mc_sites frontier_of(const mc_binder *binder, const mc_binding *scope,
                            const mc_formula *formula)
{
    mc_references references = {0};
    mc_sites frontier = {0};
    mc_formula_references(arena_of(binder), formula, &references);
    MC_EACH (reference, &references) {
        MC_EACH (site, &(*reference)->sites) {
            const mc_path *next = next_toward(scope, mc_reference_anchor(*reference, *site));
            if (next)
                mc_sites_add(arena_of(binder), &frontier, next);
        }
    }
    return frontier;
}

static const mc_node *bind_each(const mc_binder *binder, const mc_binding *scope, mc_op op,
                                const mc_formulas *formulas)
{
    mc_nodes nodes = {0};
    MC_EACH (formula, formulas)
        MC_PUSH_IN(arena_of(binder), &nodes, mc_bind(binder, scope, *formula));
    return mc_node_join(graph_of(binder), op, nodes.items, nodes.count);
}

typedef struct conjunct_group {
    mc_formulas members;
    mc_sites frontier;
} conjunct_group;

static bool share_a_path(const mc_sites *a, const mc_sites *b)
{
    MC_EACH (path, a)
        if (mc_sites_have(b, *path))
            return true;
    return false;
}

static void absorb(mc_arena *arena, conjunct_group *group, conjunct_group *other)
{
    MC_EACH (member, &other->members)
        MC_PUSH_IN(arena, &group->members, *member);
    MC_EACH (path, &other->frontier)
        mc_sites_add(arena, &group->frontier, *path);
    *other = (conjunct_group){0};
}

/* The conjuncts in groups that have no unbound path in common. */
static mc_formulas independent_parts(const mc_binder *binder, const mc_binding *scope,
                                     const mc_formulas *conjuncts)
{
    mc_arena *arena = arena_of(binder);
    conjunct_group *groups = MC_NEW_ARRAY(arena, conjunct_group, conjuncts->count);
    for (size_t i = 0; i < conjuncts->count; i++) {
        conjunct_group *joined = &groups[i];
        MC_PUSH_IN(arena, &joined->members, conjuncts->items[i]);
        joined->frontier = frontier_of(binder, scope, conjuncts->items[i]);
        for (size_t j = i; j-- > 0;) {
            if (share_a_path(&groups[j].frontier, &joined->frontier)) {
                absorb(arena, &groups[j], joined);
                joined = &groups[j];
            }
        }
    }
    mc_formulas parts = {0};
    for (size_t i = 0; i < conjuncts->count; i++)
        if (groups[i].members.count)
            MC_PUSH_IN(arena, &parts, mc_formula_join(arena, MC_FORMULA_AND, &groups[i].members));
    return parts;
}

/* The branch that a site lies in: the next unbound path on the way to it. */
static const mc_path *branch_of(const mc_binding *scope, const mc_path *site)
{
    const mc_path *next = next_toward(scope, site);
    return next ? next : site;
}

static mc_sites find_fork(const mc_binder *binder, const mc_binding *scope,
                          const mc_formula *formula)
{
    mc_references references = {0};
    mc_formula_references(arena_of(binder), formula, &references);
    MC_EACH (reference, &references) {
        mc_sites branches = {0};
        for (size_t i = 0; (*reference)->sites.count > 1 && i < (*reference)->sites.count; i++)
            mc_sites_add(arena_of(binder), &branches,
                         branch_of(scope, (*reference)->sites.items[i]));
        if (branches.count > 1)
            return branches;
    }
    return (mc_sites){0};
}

static void narrow_reference(mc_arena *arena, const mc_binding *scope, mc_reference *reference,
                             const mc_path *branch)
{
    mc_sites inside = {0};
    MC_EACH (site, &reference->sites)
        if (branch_of(scope, *site) == branch)
            MC_PUSH_IN(arena, &inside, *site);
    if (inside.count)
        reference->sites = inside;
}

/* Restricts each RuleID that has a site in the branch to that site. This keeps the name of an
 * occurrence's set from being combined with a property of the type. */
static const mc_formula *narrowed(mc_arena *arena, const mc_binding *scope,
                                  const mc_formula *formula, const mc_path *branch)
{
    mc_formula copy = *formula;
    narrow_reference(arena, scope, &copy.left, branch);
    narrow_reference(arena, scope, &copy.right, branch);
    copy.children = (mc_formulas){0};
    MC_EACH (child, &formula->children)
        MC_PUSH_IN(arena, &copy.children, narrowed(arena, scope, *child, branch));
    return mc_formula_copy(arena, copy);
}

static const mc_formula *is_bound(const mc_binder *binder, const mc_path *path)
{
    mc_formula term = {.kind = MC_FORMULA_TERM, .left = {.metric = MC_METRIC_BOUND}};
    term.right.literal = mc_graph_literal(graph_of(binder), mc_scalar_logical(true));
    MC_PUSH_IN(arena_of(binder), &term.left.sites, path);
    return mc_formula_copy(arena_of(binder), term);
}

/* A RuleID is missing only if it is missing in all branches, not just in the one taken. */
static const mc_node *bind_fork(const mc_binder *binder, const mc_binding *scope,
                                const mc_formula *formula, const mc_sites *branches)
{
    mc_arena *arena = arena_of(binder);
    mc_formulas cases = {0};
    mc_formulas presences = {0};
    MC_EACH (branch, branches) {
        const mc_formula *taken = narrowed(arena, scope, formula, *branch);
        if (binder->lenient) {
            MC_PUSH_IN(arena, &presences, is_bound(binder, *branch));
            taken = mc_formula_pair(arena, MC_FORMULA_AND, taken, is_bound(binder, *branch));
        }
        MC_PUSH_IN(arena, &cases, taken);
    }
    const mc_node *in_a_branch = bind_each(binder, scope, MC_OP_OR, &cases);
    if (!binder->lenient)
        return in_a_branch;
    mc_graph *graph = graph_of(binder);
    const mc_node *in_none = mc_node_unless(graph, bind_each(binder, scope, MC_OP_OR, &presences));
    const mc_node *missing =
        mc_bind(binder, scope, narrowed(arena, scope, formula, branches->items[0]));
    return mc_node_or(graph, in_a_branch, mc_node_and(graph, in_none, missing));
}

/* (a OR b) AND c, with a and b on different branches, as (a AND c) OR (b AND c). Else NULL. */
static const mc_formula *multiplied_out(const mc_binder *binder, const mc_binding *scope,
                                        const mc_formula *formula)
{
    mc_arena *arena = arena_of(binder);
    const mc_formula *spanning = NULL;
    mc_formulas rest = {0};
    size_t case_count = 1;
    MC_EACH (conjunct, &formula->children) {
        const bool spans =
            (*conjunct)->kind == MC_FORMULA_OR && frontier_of(binder, scope, *conjunct).count > 1;
        if (spans && (case_count *= (*conjunct)->children.count) > MOST_CASES)
            return NULL;
        if (spans && !spanning)
            spanning = *conjunct;
        else
            MC_PUSH_IN(arena, &rest, *conjunct);
    }
    if (!spanning)
        return NULL;
    const mc_formula *others = mc_formula_join(arena, MC_FORMULA_AND, &rest);
    mc_formulas cases = {0};
    MC_EACH (alternative, &spanning->children)
        MC_PUSH_IN(arena, &cases, mc_formula_pair(arena, MC_FORMULA_AND, others, *alternative));
    return mc_formula_join(arena, MC_FORMULA_OR, &cases);
}

static const mc_node *bind_path(const mc_binder *binder, const mc_binding *scope,
                                const mc_path *path, const mc_formula *formula)
{
    const mc_binding *inside;
    const mc_hop hop = mc_hop_to(binder, scope, path, &inside);
    const mc_node *loop =
        mc_node_some(graph_of(binder), hop, mc_bind(binder, inside, formula), true);
    return mc_unless_faulty(binder, scope, path, loop);
}

const mc_node *mc_bind(const mc_binder *binder, const mc_binding *scope, const mc_formula *formula)
{
    const mc_node *limit_node = mc_plan_step(binder->plan, scope);
    if (limit_node)
        return limit_node;
    if (formula->kind == MC_FORMULA_OR)
        return bind_each(binder, scope, MC_OP_OR, &formula->children);
    if (formula->kind == MC_FORMULA_AND) {
        const mc_formulas parts = independent_parts(binder, scope, &formula->children);
        if (parts.count != 1)
            return bind_each(binder, scope, MC_OP_AND, &parts);
    }
    const mc_sites branches = find_fork(binder, scope, formula);
    if (branches.count)
        return bind_fork(binder, scope, formula, &branches);
    const mc_sites frontier = frontier_of(binder, scope, formula);
    if (frontier.count == 0)
        return mc_lower_term(binder, scope, formula);
    const mc_formula *cases = frontier.count > 1 ? multiplied_out(binder, scope, formula) : NULL;
    return cases ? mc_bind(binder, scope, cases)
                 : bind_path(binder, scope, frontier.items[0], formula);
}
