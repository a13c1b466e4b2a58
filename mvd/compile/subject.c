#include "mvd/compile/subject.h"

#include "engine/graph/nodes.h"

typedef struct subject_search {
    const mc_rule_context *context;
    const mc_template_tree *tree;
    mc_sites condition, body; /* what the two test */
} subject_search;

static void gather_from_expression(subject_search *search, mc_sites *tested,
                                   const mc_expression *expression)
{
    mc_compiler *compiler = search->context->compiler;
    MC_EACH (child, &expression->children)
        gather_from_expression(search, tested, *child);
    if (expression->kind != MC_EXPRESSION_TERM)
        return;
    const mc_reference reference = {.metric = expression->left.metric};
    const mc_sites sites = mc_tree_sites(compiler, search->tree, expression->left.text);
    MC_EACH (site, &sites)
        if (!(*site)->repeats)
            mc_sites_add(compiler->arena, tested, mc_reference_anchor(&reference, *site));
}

static void gather(subject_search *search, mc_sites *tested, const mc_rule *rule)
{
    const mc_rule_context *context = search->context;
    if (!rule)
        return;
    MC_EACH (child, &rule->children)
        gather(search, tested, *child);
    if (!rule->parameters || !*rule->parameters)
        return;
    const mc_expression *expression = mc_parse_rule(context->compiler, rule, true).expression;
    if (!expression)
        return;
    if (!search->tree)
        search->tree =
            mc_tree_for(context->compiler, context->templates, context->entity, expression);
    gather_from_expression(search, tested, expression);
}

static bool is_used_by_body(const subject_search *search, const mc_path *path)
{
    return search->body.count == 0 || mc_any_site_within(&search->body, path);
}

/* The nearest unbound collection above the site that the rule's body uses too, or NULL. */
static const mc_path *collection_above(const subject_search *search, const mc_path *site)
{
    for (const mc_path *path = site; path && !mc_binding_of(search->context->scope, path);
         path = path->parent)
        if (path->many && is_used_by_body(search, path))
            return path;
    return NULL;
}

static bool has_deeper(const mc_sites *collections, const mc_path *collection)
{
    MC_EACH (other, collections)
        if (*other != collection && mc_path_within(*other, collection))
            return true;
    return false;
}

static void bind_down_to(mc_subject *subject, const mc_binder *binder, const mc_path *path)
{
    if (mc_binding_of(subject->scope, path))
        return;
    bind_down_to(subject, binder, path->parent);
    if (path->fault)
        subject->fault = path->fault;
    if (mc_binding_of(subject->scope, path) || mc_plan_step(binder->plan, subject->scope))
        return;
    const mc_binding *before = subject->scope;
    MC_PUSH_IN(binder->plan->compiler->arena, &subject->hops,
               mc_hop_to(binder, before, path, &subject->scope));
    /* Every member is judged, so none is picked by a selector. */
    for (const mc_binding *added = subject->scope; added != before; added = added->outer)
        ((mc_binding *)added)->selectable = false;
}

static mc_subject subject_at(const subject_search *search, const mc_path *collection, uint64_t line)
{
    const mc_rule_context *context = search->context;
    mc_arena *arena = context->compiler->arena;
    mc_subject subject = {.tree = search->tree, .scope = context->scope};
    if (!context->tree) {
        const mc_binding root = {.path = search->tree->root,
                                 .next_slot = context->scope ? context->scope->next_slot : 1};
        subject.scope = mc_arena_copy(arena, &root, sizeof root);
    }
    mc_plan plan = {.compiler = context->compiler, .line = line};
    mc_binder binder = {.plan = &plan};
    MC_PUSH_IN(arena, &binder.mentioned, collection);
    bind_down_to(&subject, &binder, collection);
    subject.name = mc_arena_format(arena, "applicable %s", collection->name);
    if (plan.censuses.count)
        plan.fault =
            mc_view_error(context->compiler->diagnostics, "bad-comparison", line,
                          "an Applicability cannot lead through a Constraint with [Unique]");
    subject.fault = plan.fault ? plan.fault : subject.fault;
    return subject;
}

static mc_sites collections_of(const subject_search *search)
{
    mc_sites collections = {0};
    MC_EACH (site, &search->condition) {
        const mc_path *collection = collection_above(search, *site);
        if (collection && !search->tree->fault)
            mc_sites_add(search->context->compiler->arena, &collections, collection);
    }
    return collections;
}

/* Bounds count members even where the condition and the rule have no collection in common. */
static mc_sites collections_to_count(subject_search *search, const mc_applicability *applicability)
{
    if (!applicability->rule)
        search->condition = search->body;
    search->body = (mc_sites){0};
    return collections_of(search);
}

/* A condition without a collection is only true or false, so it can serve only the bounds 0 and 1.
 */
static mc_subject plain_condition(const mc_rule_context *context,
                                  const mc_applicability *applicability, bool foreign)
{
    mc_subject subject = {.tree = context->tree,
                          .scope = context->scope,
                          .name = "matches of the rule's Applicability"};
    const bool counts =
        applicability->min > 1 || (applicability->max > 0 && applicability->max < UINT64_MAX);
    if (foreign && counts)
        subject.fault =
            mc_view_error(context->compiler->diagnostics, "bad-attribute", applicability->line,
                          "to count members, an Applicability needs the templates of its rule");
    return subject;
}

mc_subjects mc_find_subjects(const mc_rule_context *context, const mc_rule *rule)
{
    const mc_applicability *applicability = rule->applicability;
    subject_search search = {.context = context, .tree = context->tree};
    const bool foreign = applicability->templates.count &&
                         !mc_same_templates(&applicability->templates, context->templates);
    if (!foreign) {
        gather(&search, &search.condition, applicability->rule);
        gather(&search, &search.body, rule);
    }
    mc_sites collections = collections_of(&search);
    if (collections.count == 0 && applicability->bounded)
        collections = collections_to_count(&search, applicability);
    mc_subjects subjects = {0};
    MC_EACH (collection, &collections)
        if (!has_deeper(&collections, *collection))
            MC_PUSH_IN(context->compiler->arena, &subjects,
                       subject_at(&search, *collection, applicability->line));
    if (subjects.count == 0)
        MC_PUSH_IN(context->compiler->arena, &subjects,
                   plain_condition(context, applicability, foreign));
    return subjects;
}
