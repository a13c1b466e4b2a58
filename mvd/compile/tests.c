/* From a term whose paths are bound to the node that tests it. */
#include "engine/graph/nodes.h"
#include "engine/graph/phrase.h"
#include "mvd/compile/binder.h"

static uint32_t census_of(const mc_binder *binder, const mc_formula *term)
{
    mc_plan *plan = binder->plan;
    MC_EACH (use, &plan->censuses)
        if (use->term->origin == term->origin)
            return use->census;
    const mc_census_use use = {term, plan->compiler->graph->census_count++, binder->in_constraint};
    MC_PUSH_IN(plan->compiler->arena, &plan->censuses, use);
    return use.census;
}

static mc_hop hop_to_count(const mc_binder *binder, const mc_binding *scope,
                           const mc_reference *reference)
{
    const mc_path *site = reference->sites.items[0];
    const mc_path *anchor = mc_reference_anchor(reference, site);
    mc_hop hop = {.from = mc_binding_of(scope, anchor)->slot, .to = scope->next_slot};
    if (anchor == site)
        return hop;
    const mc_path *attribute = site->step ? site : site->parent;
    hop.step = attribute->step;
    if (attribute == site)
        return hop;
    mc_graph *graph = binder->plan->compiler->graph;
    const mc_binding member = {scope, attribute, hop.to, (uint8_t)(hop.to + 1), false};
    /* Inside a Constraint, filter by type only: the full filter would include that Constraint. */
    if (!binder->in_constraint)
        hop.filter = mc_type_filter(binder, &member, site);
    else
        hop.filter = site->wanted == MC_NO_TYPE ? mc_node_true(graph)
                                                : mc_node_is_a(graph, hop.to, site->wanted);
    return hop;
}

static mc_operand operand_of(const mc_binder *binder, const mc_binding *scope,
                             const mc_formula *term, const mc_reference *reference)
{
    mc_operand operand = {.metric = reference->metric, .literal = reference->literal};
    if (reference->metric == MC_METRIC_SIZE)
        operand.hop = hop_to_count(binder, scope, reference);
    else if (reference->metric != MC_METRIC_LITERAL)
        operand.slot = mc_binding_of(scope, reference->sites.items[0])->slot;
    if (reference->metric == MC_METRIC_UNIQUE)
        operand.census = census_of(binder, term);
    return operand;
}

static bool identifies(const char *attribute)
{
    static const char *const endings[] = {"Name", "Identifier", "Identification", "ItemReference",
                                          "GlobalId"};
    const mc_slice name = mc_slice_of(attribute);
    for (size_t i = 0; i < MC_COUNT(endings); i++) {
        const mc_slice ending = mc_slice_of(endings[i]);
        if (name.length >= ending.length &&
            mc_slice_same_word((mc_slice){name.data + name.length - ending.length, ending.length},
                               ending))
            return !mc_same_word(attribute, "LongName");
    }
    return false;
}

/* An equality that picks a member of a collection by name, identifier or entity type. */
static bool is_selector(const mc_binder *binder, const mc_binding *scope, const mc_formula *term)
{
    const mc_path *site = term->left.sites.items[0];
    const mc_relation relation = term->comparison.relation;
    if (term->negated || !term->right.literal || !site->parent)
        return false;
    if (term->left.metric == MC_METRIC_TYPE)
        return (relation == MC_EQUAL || relation == MC_AT_LEAST) &&
               mc_binding_of(scope, site)->selectable &&
               mc_is_entity(binder->plan->compiler->schema, term->right.literal->type);
    if (term->left.metric != MC_METRIC_VALUE || relation != MC_EQUAL)
        return false;
    const mc_path *attribute = site->step ? site : site->parent;
    /* In a table, RepresentationType selects: a body of another type is absent, not wrong. */
    const bool picks = identifies(attribute->name) ||
                       (term->in_row && mc_same_word(attribute->name, "RepresentationType"));
    return binder->in_constraint ||
           (attribute->step && picks && mc_binding_of(scope, attribute->parent)->selectable);
}

/* [Size] does not bind the path that it counts, so the path's fault is checked here. */
static const mc_node *unless_count_is_faulty(const mc_binder *binder, const mc_binding *scope,
                                             const mc_reference *reference, const mc_node *node)
{
    if (reference->metric != MC_METRIC_SIZE)
        return node;
    const mc_path *site = reference->sites.items[0];
    if (mc_reference_anchor(reference, site) == site)
        return node;
    return mc_unless_faulty(binder, scope, site->step ? site : site->parent, node);
}

static const mc_node *lower_comparison(const mc_binder *binder, const mc_binding *scope,
                                       const mc_formula *term)
{
    mc_compiler *compiler = binder->plan->compiler;
    mc_node node = {.op = MC_OP_TEST,
                    .test = {.left = operand_of(binder, scope, term, &term->left),
                             .right = operand_of(binder, scope, term, &term->right),
                             .comparison = term->comparison,
                             .model_precision = term->model_precision,
                             .selector = is_selector(binder, scope, term)}};
    const bool unique =
        term->left.metric == MC_METRIC_UNIQUE || term->right.metric == MC_METRIC_UNIQUE;
    if (unique && binder->plan->collecting)
        return mc_node_true(compiler->graph);
    if (term->left.name)
        node.text = mc_phrase_test(compiler->arena, &node.test, term->left.name, term->right.name);
    const mc_node *test = mc_graph_add(compiler->graph, node);
    if (term->negated)
        test = mc_node_not(compiler->graph, test, node.text);
    test = unless_count_is_faulty(binder, scope, &term->left, test);
    return unless_count_is_faulty(binder, scope, &term->right, test);
}

static const mc_node *lower_nested(const mc_binder *binder, const mc_binding *scope,
                                   const mc_formula *term)
{
    mc_graph *graph = binder->plan->compiler->graph;
    const mc_path *site = term->left.sites.items[0];
    mc_hop hop = hop_to_count(binder, scope, &term->left);
    hop.many = true;
    if (term->inner_entity != MC_NO_TYPE)
        hop.filter =
            mc_node_and(graph, hop.filter, mc_node_is_a(graph, hop.to, term->inner_entity));
    const mc_binding member = {NULL, term->inner_tree->root, hop.to, (uint8_t)(hop.to + 1), true};
    const mc_binder inner = mc_binder_for(binder->plan, term->inner);
    const size_t census_count = binder->plan->censuses.count;
    const mc_node *row = mc_bind(&inner, &member, term->inner);
    if (binder->plan->censuses.count > census_count)
        binder->plan->fault = mc_view_error(binder->plan->compiler->diagnostics, "bad-comparison",
                                            site->line, "[Unique] cannot be used in a nested row");
    return unless_count_is_faulty(binder, scope, &term->left, mc_node_some(graph, hop, row, false));
}

static const mc_path *cut_off_site(const mc_formula *term)
{
    if (term->left.sites.items[0]->repeats)
        return term->left.sites.items[0];
    return term->right.sites.count && term->right.sites.items[0]->repeats
               ? term->right.sites.items[0]
               : NULL;
}

static const mc_node *lower_recursion_limit(const mc_binder *binder, const mc_binding *scope,
                                            const mc_path *cut)
{
    mc_compiler *compiler = binder->plan->compiler;
    const mc_operand reached = {.metric = MC_METRIC_BOUND, .slot = mc_binding_of(scope, cut)->slot};
    const char *why = mc_arena_format(
        compiler->arena, "the data nests deeper than the recursive template '%s' is followed",
        cut->name);
    return mc_graph_add(compiler->graph,
                        (mc_node){.op = MC_OP_RECURSION_LIMIT, .test.left = reached, .text = why});
}

const mc_node *mc_lower_term(const mc_binder *binder, const mc_binding *scope,
                             const mc_formula *term)
{
    const mc_path *cut = cut_off_site(term);
    if (cut && term->left.metric != MC_METRIC_BOUND)
        return lower_recursion_limit(binder, scope, cut);
    if (term->kind == MC_FORMULA_NESTED)
        return lower_nested(binder, scope, term);
    if (term->kind == MC_FORMULA_TERM)
        return lower_comparison(binder, scope, term);
    const mc_operand gathered = operand_of(binder, scope, term, &term->left);
    return mc_graph_add(binder->plan->compiler->graph,
                        (mc_node){.op = MC_OP_COLLECT, .test.left = gathered});
}
