#include "mvd/compile/trees.h"

static void resolve_constraints(mc_compiler *compiler, const mc_template_tree *tree, mc_path *path)
{
    MC_EACH (constraint, &path->constraints) {
        const mc_rule *rule = constraint->rule;
        const mc_term_place place = {
            .tree = tree,
            .self = path,
            .prefix = constraint->prefix,
            .precision = rule->precision.given ? rule->precision : compiler->document->precision};
        mc_rule_text text = mc_parse_rule(compiler, rule, false);
        constraint->formula = rule->fault ? NULL : mc_resolve_terms(compiler, &text, &place);
        constraint->fault = rule->fault ? rule->fault : text.fault;
    }
}

/* The root entity matters only if the templates' own entities do not cover it. */
static bool covers(const mvdcert_schema *schema, const mc_template_uses *uses, mc_type_id entity)
{
    MC_EACH (use, uses) {
        if (use->anchor || !use->template)
            continue;
        bool covered = false;
        MC_EACH (name, &use->template->entities)
            covered |= mc_type_conforms(schema, entity, mc_schema_find(schema, mc_slice_of(*name)));
        if (!covered)
            return false;
    }
    return true;
}

mc_template_tree *mc_tree_of(mc_compiler *compiler, const mc_template_uses *uses, mc_type_id entity)
{
    if (covers(compiler->schema, uses, entity))
        entity = MC_NO_TYPE;
    mc_text key = {.arena = compiler->arena};
    mc_text_format(&key, "%u", entity);
    MC_EACH (use, uses)
        mc_text_format(&key, "|%p|%s|%s|%s", (const void *)use->template,
                       use->prefix ? use->prefix : "", use->anchor ? use->anchor : "",
                       use->fault ? use->fault : "");
    void **known = mc_map_place(&compiler->trees, compiler->arena, mc_slice_of(key.data));
    if (!*known) {
        mc_template_tree *tree = *known = mc_build_tree(compiler, uses, entity);
        for (size_t i = 0; i < tree->paths.count && !tree->fault; i++)
            resolve_constraints(compiler, tree, tree->paths.items[i]);
    }
    return *known;
}

static bool is_usable(const mc_template_tree *tree, const mc_expression *expression)
{
    return expression ? mc_tree_serves(tree, expression) : tree->root->children.count > 0;
}

typedef struct sub_template_search {
    mc_compiler *compiler;
    mc_template_use use;
    mc_type_id entity;
    const mc_expression *expression;
    mc_template_tree *best;
    const mc_template *best_template;
    mc_type_id best_entity;
} sub_template_search;

static void search_below(sub_template_search *search, const mc_template *template)
{
    const mvdcert_schema *schema = search->compiler->schema;
    MC_EACH (sub, &template->sub_templates) {
        MC_EACH (name, &(*sub)->entities) {
            const mc_type_id own = mc_schema_find(schema, mc_slice_of(*name));
            /* Among the supertypes of one entity, the nearest has the highest number. */
            if (!mc_type_conforms(schema, search->entity, own) ||
                (search->best && own <= search->best_entity))
                continue;
            search->use.template = *sub;
            mc_template_tree *tree = mc_tree_of(
                search->compiler, &(mc_template_uses){&search->use, 1, 1}, search->entity);
            if (is_usable(tree, search->expression)) {
                search->best = tree;
                search->best_template = *sub;
                search->best_entity = own;
            }
        }
        search_below(search, *sub);
    }
}

mc_template_tree *mc_tree_for(mc_compiler *compiler, const mc_template_uses *uses,
                              mc_type_id entity, const mc_expression *expression)
{
    mc_template_tree *tree = mc_tree_of(compiler, uses, entity);
    if (tree->fault || uses->count != 1 || is_usable(tree, expression))
        return tree;
    sub_template_search search = {
        .compiler = compiler, .use = uses->items[0], .entity = entity, .expression = expression};
    search_below(&search, uses->items[0].template);
    if (!search.best)
        return tree;
    mc_note_sub_template(compiler, search.best_template, entity);
    return search.best;
}
