#include "mvd/compile/template_rule.h"

#include "engine/graph/nodes.h"
#include "mvd/compile/presence.h"
#include "mvd/compile/unsatisfiable.h"

const mc_node *mc_faulty_rule(const mc_rule_context *context, const char *fault)
{
    if (!context->output->fault)
        context->output->fault = fault;
    return mc_node_broken(context->compiler->graph, fault);
}

static const mc_formula *formula_of(const mc_rule_context *context, mc_rule_text *text,
                                    const mc_template_tree *tree);

/* A table under a row: its name is the RuleID of an attribute, and its template describes members
 * of that attribute. */
typedef struct nested_table {
    const mc_rule_context *context;
    mc_formula row; /* all but its inner formula */
    mc_formulas rows;
    const char **fault;
} nested_table;

static void add_nested_rows(nested_table *table, const mc_rule *rule)
{
    mc_compiler *compiler = table->context->compiler;
    if (rule->fault || rule->negated || rule->applicability || rule->joined_by == MC_OPERATOR_XOR) {
        *table->fault = rule->fault
                            ? rule->fault
                            : mc_view_error(compiler->diagnostics, "misplaced-element", rule->line,
                                            "a nested table takes plain rows only");
        return;
    }
    MC_EACH (child, &rule->children)
        add_nested_rows(table, *child);
    if (rule->parameters && !*rule->parameters)
        mc_view_warning(compiler->diagnostics, "empty-row", rule->line,
                        "this nested row has no Parameters, so it is left out");
    if (!rule->parameters || !*rule->parameters)
        return;
    mc_rule_text text = mc_parse_rule(compiler, rule, true);
    text.is_row = true;
    table->row.inner = formula_of(table->context, &text, table->row.inner_tree);
    if (text.fault)
        *table->fault = text.fault;
    else
        MC_PUSH_IN(compiler->arena, &table->rows, mc_formula_copy(compiler->arena, table->row));
}

static void add_nested_table(nested_table *table, const mc_template_tree *outer,
                             const mc_concept *concept)
{
    mc_compiler *compiler = table->context->compiler;
    const mc_template_tree *tree = mc_tree_of(compiler, &concept->templates, MC_NO_TYPE);
    const mc_template *template =
        concept->templates.count ? concept->templates.items[0].template : NULL;
    const char *entity = template && template->entities.count ? template->entities.items[0] : "";
    table->row = (mc_formula){
        .kind = MC_FORMULA_NESTED,
        .left = {.metric = MC_METRIC_SIZE, .sites = mc_tree_sites(compiler, outer, concept->name)},
        .inner_tree = tree,
        .inner_entity = mc_schema_find(compiler->schema, mc_slice_of(entity)),
    };
    if (concept->fault || tree->fault)
        *table->fault = concept->fault ? concept->fault : tree->fault;
    else if (table->row.left.sites.count == 0)
        *table->fault = mc_view_error(compiler->diagnostics, "unknown-rule-id", concept->line,
                                      "the template '%s' has no RuleID '%s' for this nested table",
                                      outer->name, concept->name);
    else if (concept->rule)
        add_nested_rows(table, concept->rule);
}

static void report_useless_terms(mc_compiler *compiler, const mc_rule *rule,
                                 const mc_formula *formula)
{
    const char *unsatisfiable = mc_why_unsatisfiable(compiler, formula);
    if (unsatisfiable)
        mc_view_error(compiler->diagnostics, "never-holds", rule->line,
                      "this rule can never hold: %s", unsatisfiable);
    const char *vacuous = mc_why_vacuous(compiler, formula);
    if (vacuous)
        mc_view_warning(compiler->diagnostics, "rules-out-nothing", rule->line,
                        "a term of this rule rules out nothing: %s", vacuous);
}

/* NULL beside a fault. */
static const mc_formula *formula_of(const mc_rule_context *context, mc_rule_text *text,
                                    const mc_template_tree *tree)
{
    mc_compiler *compiler = context->compiler;
    const mc_rule *rule = text->rule;
    const mc_term_place place = {.tree = tree,
                                 .self = tree->root,
                                 .prefix = "",
                                 .precision =
                                     rule->precision.given ? rule->precision : context->precision,
                                 .subject = tree == context->tree ? context->scope->path : NULL};
    const mc_formula *formula = mc_resolve_terms(compiler, text, &place);
    nested_table table = {.context = context, .fault = &text->fault};
    MC_EACH (concept, &rule->nested)
        add_nested_table(&table, tree, *concept);
    if (text->fault)
        return NULL;
    if (formula)
        report_useless_terms(compiler, rule, formula);
    if (table.rows.count == 0)
        return formula;
    const mc_formula_kind reading = compiler->rules->all_rows ? MC_FORMULA_AND : MC_FORMULA_OR;
    const mc_formula *rows = mc_formula_join(compiler->arena, reading, &table.rows);
    return formula ? mc_formula_pair(compiler->arena, MC_FORMULA_AND, formula, rows) : rows;
}

static const char *fault_on_path(const mc_path *path)
{
    for (; path; path = path->parent) {
        if (path->fault)
            return path->fault;
        MC_EACH (constraint, &path->constraints)
            if (constraint->fault)
                return constraint->fault;
    }
    return NULL;
}

/* The fault of a RuleID that no sound path leads to, or NULL. */
static const char *unreachable_reference(mc_arena *arena, const mc_formula *formula)
{
    mc_references references = {0};
    mc_formula_references(arena, formula, &references);
    MC_EACH (reference, &references) {
        size_t faulty = 0;
        MC_EACH (site, &(*reference)->sites)
            faulty += fault_on_path(*site) != NULL;
        if (faulty == (*reference)->sites.count)
            return fault_on_path((*reference)->sites.items[0]);
    }
    return NULL;
}

/* A Constraint's [Unique] looks at all values on its path; a rule's, at those that meet the rest.
 */
static void add_collectors(const mc_rule_context *context, mc_plan *plan, const mc_binding *scope,
                           const mc_formula *formula)
{
    mc_arena *arena = context->compiler->arena;
    plan->collecting = true;
    for (size_t i = 0; i < plan->censuses.count && !plan->fault; i++) {
        const mc_census_use use = plan->censuses.items[i];
        const mc_formula *source = use.in_constraint ? use.term : formula;
        const mc_binder binder = mc_binder_for(plan, source);
        const mc_formula *collector = mc_formula_collector(arena, source, use.term->origin);
        MC_PUSH_IN(arena, &context->output->collectors, mc_bind(&binder, scope, collector));
    }
}

static const mc_node *compile_presence(const mc_rule_context *context, uint64_t line)
{
    mc_compiler *compiler = context->compiler;
    mc_template_tree *tree = mc_tree_for(compiler, context->templates, context->entity, NULL);
    if (tree->fault)
        return mc_faulty_rule(context, tree->fault);
    if (tree->root->children.count == 0)
        return mc_faulty_rule(
            context,
            mc_view_error(compiler->diagnostics, "nothing-to-test", line,
                          "neither the concept nor its template '%s' has any rule", tree->name));
    const mc_binding root = {.path = tree->root,
                             .next_slot = context->scope ? context->scope->next_slot : 1};
    mc_plan plan = {.compiler = compiler, .line = line};
    const bool shared = !context->scope && !context->in_table;
    const mc_node *node = tree->presence && shared
                              ? tree->presence
                              : mc_bind_presence(&plan, &root, context->in_table);
    add_collectors(context, &plan, &root, NULL);
    if (plan.fault)
        return mc_faulty_rule(context, plan.fault);
    if (plan.censuses.count == 0 && shared)
        tree->presence = node;
    context->output->sound_rules++;
    return node;
}

static bool has_parameters(const mc_rule *rule)
{
    MC_EACH (child, &rule->children)
        if (has_parameters(*child))
            return true;
    return rule->parameters && *rule->parameters;
}

static bool has_nested_rows(const mc_rule *rule)
{
    MC_EACH (table, &rule->nested)
        if ((*table)->rule && has_parameters((*table)->rule))
            return true;
    return false;
}

const mc_node *mc_compile_template_rule(const mc_rule_context *context, const mc_rule *rule,
                                        uint64_t line)
{
    mc_compiler *compiler = context->compiler;
    if (!rule || (!*rule->parameters && !has_nested_rows(rule)))
        return compile_presence(context, line);
    mc_rule_text text =
        *rule->parameters ? mc_parse_rule(compiler, rule, true) : (mc_rule_text){.rule = rule};
    if (text.fault)
        return mc_faulty_rule(context, text.fault);
    const mc_template_tree *tree =
        context->tree ? context->tree
                      : mc_tree_for(compiler, context->templates, context->entity, text.expression);
    const mc_formula *formula = tree->fault ? NULL : formula_of(context, &text, tree);
    if (!formula)
        return mc_faulty_rule(context, tree->fault ? tree->fault : text.fault);
    const mc_binding root = {.path = tree->root,
                             .next_slot = context->scope ? context->scope->next_slot : 1};
    const mc_binding *scope = context->tree ? context->scope : &root;
    mc_plan plan = {.compiler = compiler, .line = rule->line};
    const mc_binder binder = mc_binder_for(&plan, formula);
    const mc_node *node = mc_bind(&binder, scope, formula);
    add_collectors(context, &plan, scope, formula);
    if (plan.fault)
        return mc_faulty_rule(context, plan.fault);
    /* Where the data ends before the faulty part of a path, the rule is still decided. */
    const char *unreachable = unreachable_reference(compiler->arena, formula);
    if (unreachable)
        mc_faulty_rule(context, unreachable);
    else
        context->output->sound_rules++;
    return node;
}
