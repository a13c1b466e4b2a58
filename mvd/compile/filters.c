/* Which members a path admits. A member must match a type and its Constraints, and so must the
 * guarding attributes below that type: a representation whose identifier is not 'Body' is no body.
 *
 * A lenient rule holds on missing values. There a member must also lead on to something that the
 * rule mentions, or a quantity set would pass for a property set without a name. */
#include "engine/graph/nodes.h"
#include "mvd/compile/binder.h"

static mc_graph *graph_of(const mc_binder *binder)
{
    return binder->plan->compiler->graph;
}

/* An object has one type, so a type of another class is a wrong one, not one among several. IFC4
 * says so by SET [0:1]; IFC2X3 lists the typing relationship in IsDefinedBy with the others. */
static bool is_selectable(const mc_path *path, const mc_binding *parent)
{
    if (!path->step && path->name && mc_same_word(path->name, "IfcRelDefinesByType") &&
        path->parent->parent)
        return mc_binding_of(parent, path->parent->parent)->selectable;
    return (path->many && !path->at_most_one) || parent->selectable;
}

static const mc_binding *enter(const mc_binder *binder, const mc_binding *scope,
                               const mc_path *path, const mc_binding *sharing_slot)
{
    const mc_binding *parent = mc_binding_of(scope, path->parent);
    mc_binding *inside = MC_NEW(binder->plan->compiler->arena, mc_binding);
    *inside = (mc_binding){.outer = scope,
                           .path = path,
                           .slot = sharing_slot ? sharing_slot->slot : scope->next_slot,
                           .next_slot = (uint8_t)(scope->next_slot + !sharing_slot),
                           .selectable = is_selectable(path, parent)};
    return inside;
}

static mc_hop hop_into(const mc_binding *inside, const mc_node *filter)
{
    const mc_path *path = inside->path;
    return (mc_hop){.step = path->step,
                    .filter = filter,
                    .from = mc_binding_of(inside, path->parent)->slot,
                    .to = inside->slot,
                    .many = path->many};
}

static const mc_node *or_nothing(const mc_binder *binder, const mc_binding *scope,
                                 const mc_node *node)
{
    mc_graph *graph = graph_of(binder);
    return mc_node_or(
        graph, node,
        mc_node_unless(graph, mc_node_flag(graph, MC_METRIC_BOUND, scope->slot, true)));
}

const mc_node *mc_unless_faulty(const mc_binder *binder, const mc_binding *scope,
                                const mc_path *path, const mc_node *node)
{
    if (!path->fault)
        return node;
    mc_graph *graph = graph_of(binder);
    const mc_node *reached =
        mc_node_flag(graph, MC_METRIC_BOUND, mc_binding_of(scope, path->parent)->slot, true);
    return mc_node_or(graph, mc_node_and(graph, mc_node_unless(graph, reached), node),
                      mc_node_and(graph, mc_node_unless(graph, mc_node_unless(graph, reached)),
                                  mc_node_broken(graph, path->fault)));
}

/* The node that tests all Constraints of the scope's innermost path. */
static const mc_node *constraints_hold(const mc_binder *binder, const mc_binding *scope)
{
    mc_graph *graph = graph_of(binder);
    const mc_node *all = mc_node_true(graph);
    MC_EACH (constraint, &scope->path->constraints) {
        const mc_node *node;
        if (constraint->formula) {
            mc_binder inner = mc_binder_for(binder->plan, constraint->formula);
            inner.in_constraint = true;
            node = mc_bind(&inner, scope, constraint->formula);
        } else {
            node = mc_node_broken(graph, constraint->fault);
        }
        all = mc_node_and(graph, all, mc_node_message(graph, node, constraint->rule->message));
    }
    return all;
}

static const mc_node *type_test(const mc_binder *binder, const mc_binding *scope,
                                const mc_path *type)
{
    if (type->fault)
        return or_nothing(binder, scope, mc_node_broken(graph_of(binder), type->fault));
    return type->wanted == MC_NO_TYPE ? mc_node_true(graph_of(binder))
                                      : mc_node_is_a(graph_of(binder), scope->slot, type->wanted);
}

/* A missing entity satisfies the Constraints below it, but a missing value fails its Constraint. */
static const mc_node *guard_holds(const mc_binder *binder, const mc_binding *scope,
                                  const mc_path *attribute)
{
    mc_graph *graph = graph_of(binder);
    const mc_binding *inside = enter(binder, scope, attribute, NULL);
    const mc_node *any_type = NULL;
    MC_EACH (type, &attribute->children) {
        const mc_node *matches =
            mc_path_holds_entities(binder->plan->compiler->schema, *type)
                ? or_nothing(binder, inside, mc_type_filter(binder, inside, *type))
                : mc_node_and(graph, or_nothing(binder, inside, type_test(binder, inside, *type)),
                              constraints_hold(binder, enter(binder, inside, *type, inside)));
        any_type = mc_node_or(graph, any_type, matches);
    }
    const mc_node *holds = mc_node_and(graph, any_type, constraints_hold(binder, inside));
    return mc_unless_faulty(binder, scope, attribute,
                            mc_node_some(graph, hop_into(inside, NULL), holds, false));
}

/* The scope's innermost path is a type. */
static const mc_node *matches_type(const mc_binder *binder, const mc_binding *scope)
{
    mc_graph *graph = graph_of(binder);
    const mc_node *limit_node = mc_plan_step(binder->plan, scope);
    if (limit_node)
        return limit_node;
    const mc_node *matches =
        mc_node_and(graph, type_test(binder, scope, scope->path), constraints_hold(binder, scope));
    MC_EACH (child, &scope->path->children)
        if ((*child)->step && (*child)->guards)
            matches = mc_node_and(graph, matches, guard_holds(binder, scope, *child));
    return matches;
}

const mc_node *mc_type_filter(const mc_binder *binder, const mc_binding *scope, const mc_path *path)
{
    return matches_type(binder, enter(binder, scope, path, scope));
}

static const mc_node *leads_to_tested_path(const mc_binder *binder, const mc_binding *scope)
{
    mc_graph *graph = graph_of(binder);
    const mc_node *any = NULL;
    if (!binder->lenient || mc_sites_have(&binder->mentioned, scope->path))
        return NULL;
    MC_EACH (child, &scope->path->children) {
        if (!mc_any_site_within(&binder->mentioned, *child))
            continue;
        const mc_binding *inside;
        mc_hop hop = mc_hop_to(binder, scope, *child, &inside);
        const mc_node *admitted =
            hop.filter ? or_nothing(binder, inside, hop.filter) : mc_node_true(graph);
        if (admitted->op == MC_OP_TRUE)
            return NULL;
        hop.filter = NULL;
        any = mc_node_or(graph, any, mc_node_some(graph, hop, admitted, false));
    }
    return any;
}

static const mc_node *admits_as_type(const mc_binder *binder, const mc_binding *scope)
{
    const mc_node *matches = matches_type(binder, scope);
    return binder->plan->fault
               ? matches
               : mc_node_and(graph_of(binder), matches, leads_to_tested_path(binder, scope));
}

/* If the attribute itself is tested, all its types count; else those that lead to a tested path. */
static mc_sites types_that_matter(const mc_binder *binder, const mc_path *attribute)
{
    const bool all = binder->mentioned.count == 0 || mc_sites_have(&binder->mentioned, attribute);
    mc_sites types = {0};
    MC_EACH (type, &attribute->children)
        if (all || mc_any_site_within(&binder->mentioned, *type))
            MC_PUSH_IN(binder->plan->compiler->arena, &types, *type);
    return types;
}

mc_hop mc_hop_to(const mc_binder *binder, const mc_binding *scope, const mc_path *path,
                 const mc_binding **inside)
{
    mc_graph *graph = graph_of(binder);
    const mc_binding *own = *inside = enter(binder, scope, path, NULL);
    if (path->sub_template)
        mc_note_sub_template(binder->plan->compiler, path->sub_template, path->wanted);
    if (!path->step)
        return hop_into(own, admits_as_type(binder, own));
    const mc_sites types = types_that_matter(binder, path);
    const bool tested = mc_sites_have(&binder->mentioned, path);
    const mc_node *any_type = NULL;
    if (types.count == 1 && !types.items[0]->fault) {
        *inside = enter(binder, own, types.items[0], own);
        any_type = tested ? matches_type(binder, *inside) : admits_as_type(binder, *inside);
    } else if (tested || binder->lenient) {
        MC_EACH (type, &types) {
            const mc_binding *as_type = enter(binder, own, *type, own);
            any_type = mc_node_or(graph, any_type,
                                  tested ? matches_type(binder, as_type)
                                         : admits_as_type(binder, as_type));
        }
    }
    return hop_into(own, mc_node_and(graph, any_type, constraints_hold(binder, own)));
}
