#include "mvd/compile/compile.h"

#include "engine/base/suggest.h"
#include "engine/graph/nodes.h"
#include "engine/schema/catalogue.h"
#include "mvd/compile/population.h"
#include "mvd/compile/rule_groups.h"
#include "mvd/document/named_checks.h"

static mc_nodes keep_nodes(mc_arena *arena, const mc_nodes *nodes)
{
    const mc_node **items =
        mc_arena_copy(arena, (const void *)nodes->items, nodes->count * sizeof *items);
    return (mc_nodes){items, nodes->count, nodes->count};
}

/* A root's concepts are compiled one after another, and share its selector. */
static mc_bound_check selector_of(mc_compiler *compiler, const mc_root *root)
{
    mc_bound_check *const selector = &compiler->selector;
    if (compiler->selector_root == root)
        return *selector;
    compiler->selector_root = root;
    *selector = mc_selector_bind(&compiler->rules->arena, compiler->schema, root);
    if (selector->fault)
        selector->fault = mc_view_error(compiler->diagnostics, "named-check",
                                        root->applicability->line, "%s", selector->fault);
    return *selector;
}

static mc_compiled_concept start_concept(mc_compiler *compiler, const mc_root *root,
                                         const mc_concept *concept)
{
    const mc_population population = mc_compile_population(compiler, root, concept);
    const mc_type_id entity = mc_schema_find(compiler->schema, mc_slice_of(root->entity));
    const mc_rule_output *output = &population.output;
    const mc_bound_check selector = selector_of(compiler, root);
    return (mc_compiled_concept){
        .info = {.entity =
                     entity == MC_NO_TYPE ? root->entity : compiler->schema->types[entity].name,
                 .evaluable = !selector.fault && (!output->fault || output->sound_rules),
                 .problem = selector.fault ? selector.fault : output->fault},
        .entity = population.entity,
        .applies = population.applies,
        .selector = selector.check,
        .selector_arguments = selector.prepared,
        .applicability_collectors = keep_nodes(&compiler->rules->arena, &output->collectors),
    };
}

static void add_concept(mc_compiler *compiler, mc_compiled_concept compiled)
{
    mvdcert_rules *rules = compiler->rules;
    compiled.info = mc_copy_concept_info(&rules->arena, compiled.info);
    MC_PUSH_IN(&rules->arena, &rules->concepts, compiled);
}

/* A concept that extends its base adds its rules to the base's; one that overrides it does not. */
static const mc_node *compile_with_bases(mc_rule_context *context, const mc_concept *concept)
{
    const mc_node *all = NULL;
    for (; concept; concept = concept->override ? NULL : concept->base) {
        const mc_node *own = NULL;
        context->templates = &concept->templates;
        if (concept->fault)
            own = mc_faulty_rule(context, concept->fault);
        else if (concept->rule)
            own = mc_compile_rule(context, concept->rule);
        else if (!concept->base && !concept->override)
            own = mc_compile_template_rule(context, NULL, concept->line);
        all = mc_node_and(context->compiler->graph, own, all);
    }
    return all;
}

static void warn_if_template_is_foreign(mc_compiler *compiler, const mc_template_use *use,
                                        mc_type_id entity)
{
    if (!use->template || use->anchor || entity == MC_NO_TYPE || use->template->entities.count == 0)
        return;
    MC_EACH (name, &use->template->entities) {
        const mc_type_id own = mc_schema_find(compiler->schema, mc_slice_of(*name));
        if (own == MC_NO_TYPE || mc_types_overlap(compiler->schema, own, entity))
            return;
    }
    mc_view_warning(compiler->diagnostics, "type-mismatch", use->line,
                    "the template '%s' is for %s, not for %s", use->template->name,
                    use->template->entities.items[0], compiler->schema->types[entity].name);
}

static void compile_rules(mc_compiler *compiler, mc_compiled_concept *compiled,
                          const mc_concept *concept)
{
    mc_arena *keep = &compiler->rules->arena;
    mc_rule_output output = {0};
    mc_rule_context context = {.compiler = compiler,
                               .entity = compiled->entity,
                               .precision = compiler->document->precision,
                               .output = &output};
    MC_EACH (use, &concept->templates)
        warn_if_template_is_foreign(compiler, use, compiled->entity);
    compiled->rule = compile_with_bases(&context, concept);
    compiled->collectors = keep_nodes(keep, &output.collectors);
    MC_EACH (row, &output.rows)
        MC_PUSH_IN(keep, &compiled->rows, mc_arena_string(keep, *row));
    compiled->info.evaluable &= !output.fault || output.sound_rules;
    compiled->info.problem = compiled->info.problem ? compiled->info.problem : output.fault;
}

/* False if the concept invokes none. */
static bool bind_named_check(mc_compiler *compiler, mc_compiled_concept *compiled,
                             const mc_concept *concept)
{
    const mc_bound_check bound = mc_check_bind(&compiler->rules->arena, compiler->schema, concept);
    const char *fault = concept->fault;
    if (!bound.check && !bound.fault)
        return false;
    if (bound.fault)
        fault =
            mc_view_error(compiler->diagnostics, "named-check", concept->line, "%s", bound.fault);
    compiled->check = bound.check;
    compiled->check_arguments = bound.prepared;
    compiled->info.evaluable &= !fault;
    compiled->info.problem = compiled->info.problem ? compiled->info.problem : fault;
    return true;
}

static void compile_concept(mc_compiler *compiler, const mc_root *root, const mc_concept *concept)
{
    mc_compiled_concept compiled = start_concept(compiler, root, concept);
    compiled.info.uuid = concept->uuid;
    compiled.info.name = concept->name;
    compiled.info.description = concept->description;
    compiled.info.instructions = concept->advice;
    compiled.line = concept->line;
    if (!bind_named_check(compiler, &compiled, concept))
        compile_rules(compiler, &compiled, concept);
    /* An override with no rules says that the concept does not apply here at all. */
    if (concept->override && !concept->rule && !concept->fault)
        compiled.applies = mc_node_unless(compiler->graph, mc_node_true(compiler->graph));
    add_concept(compiler, compiled);
}

static void compile_bounds(mc_compiler *compiler, const mc_root *root)
{
    const mc_applicability *bounds = root->applicability;
    mc_compiled_concept compiled = start_concept(compiler, root, NULL);
    compiled.info.uuid = root->uuid;
    compiled.info.name = root->name ? root->name : "Occurrences";
    compiled.info.description = root->description;
    compiled.info.kind = MVDCERT_CONCEPT_OCCURRENCE;
    compiled.rule = mc_node_true(compiler->graph);
    compiled.bounded = true;
    compiled.min = bounds->min;
    compiled.max = bounds->max;
    compiled.bounds_message = mc_graph_text(compiler->graph, bounds->message);
    compiled.line = bounds->line;
    add_concept(compiler, compiled);
}

/* Concepts in the document's order, then a required one for each root with occurrence bounds. */
static void compile_exchange(mc_compiler *compiler, size_t index)
{
    mvdcert_rules *rules = compiler->rules;
    const mc_exchange *exchange = &compiler->document->exchanges.items[index];
    const mvdcert_exchange info = {.name = exchange->name,
                                   .description = exchange->description,
                                   .process = exchange->process,
                                   .sender = exchange->sender,
                                   .receiver = exchange->receiver};
    mvdcert_level *levels = MC_NEW_ARRAY(&rules->arena, mvdcert_level, rules->concepts.count);
    size_t count = 0;
    MC_EACH (root, &compiler->document->roots)
        MC_EACH (concept, &(*root)->concepts)
            levels[count++] = mc_concept_level(*concept, index);
    while (count < rules->concepts.count)
        levels[count++] = MVDCERT_LEVEL_REQUIRED;
    MC_PUSH_IN(&rules->arena, &rules->exchanges,
               (mc_compiled_exchange){mc_copy_exchange_info(&rules->arena, info), levels});
}

/* A misspelt UnitType makes the measures of the nearest kind not evaluable, rather than
 * unconverted. */
static mc_default_unit with_known_kind(mc_compiler *compiler, mc_default_unit unit)
{
    const mvdcert_schema *schema = compiler->schema;
    mc_suggestion suggestion = {.word = unit.kind};
    for (mc_type_id type = schema->entity_count; type < schema->type_count; type++) {
        const char *kind = mc_unit_kind(schema, type);
        if (kind && mc_same_word(kind, unit.kind))
            return unit;
        if (kind)
            mc_suggestion_offer(&suggestion, kind);
    }
    const char *complaint =
        mc_arena_format(compiler->arena, "no measure of %s has the UnitType '%s'%s", schema->name,
                        unit.kind, mc_suggestion_phrase(compiler->arena, &suggestion));
    const size_t typo_distance = 2;
    if (suggestion.best && suggestion.distance <= typo_distance) {
        unit.fault =
            mc_view_error(compiler->diagnostics, "unknown-unit", unit.line, "%s", complaint);
        unit.kind = suggestion.best;
    } else {
        mc_view_warning(compiler->diagnostics, "ignored-element", unit.line, "%s", complaint);
    }
    return unit;
}

static void compile_units(mc_compiler *compiler)
{
    const mvdcert_schema *schema = compiler->schema;
    if (compiler->document->units.count == 0)
        return;
    mc_view_unit *units = MC_NEW_ARRAY(&compiler->rules->arena, mc_view_unit, schema->type_count);
    MC_EACH (written, &compiler->document->units) {
        const mc_default_unit unit = with_known_kind(compiler, *written);
        for (mc_type_id type = schema->entity_count; type < schema->type_count; type++) {
            const char *kind = mc_unit_kind(schema, type);
            if (kind && mc_same_word(kind, unit.kind))
                units[type] = (mc_view_unit){
                    true, {unit.factor, unit.offset}, mc_graph_text(compiler->graph, unit.fault)};
        }
    }
    compiler->rules->units = units;
}

static void look_at_unused_parts(mc_compiler *compiler)
{
    MC_EACH (template, &compiler->document->templates) {
        /* A file may hold views of several releases, each with templates of its own. */
        const char *const schemas = (*template)->schemas;
        if (schemas && mc_schema_fit_of_view(compiler->schema->name, schemas) == MC_FIT_NONE)
            continue;
        mc_template_use use = {.template = *template};
        mc_tree_of(compiler, &(mc_template_uses){&use, 1, 1}, MC_NO_TYPE);
    }
    MC_EACH (root, &compiler->document->roots)
        if ((*root)->concepts.count == 0)
            mc_compile_population(compiler, *root, NULL);
}

mc_applied_templates mc_compile_document(mvdcert_rules *rules, const mc_document *document,
                                         mc_diagnostics *diagnostics, bool thorough)
{
    mc_compiler compiler = {.arena = diagnostics->arena,
                            .diagnostics = diagnostics,
                            .document = document,
                            .schema = rules->schema,
                            .rules = rules,
                            .graph = &rules->graph};
    MC_EACH (root, &document->roots)
        MC_EACH (concept, &(*root)->concepts)
            if ((*concept)->override)
                MC_PUSH_IN(compiler.arena, &compiler.overriders, (mc_overrider){*root, *concept});
    MC_EACH (root, &document->roots)
        MC_EACH (concept, &(*root)->concepts)
            compile_concept(&compiler, *root, *concept);
    MC_EACH (root, &document->roots)
        if ((*root)->applicability && (*root)->applicability->bounded)
            compile_bounds(&compiler, *root);
    for (size_t i = 0; i < document->exchanges.count; i++)
        compile_exchange(&compiler, i);
    compile_units(&compiler);
    if (thorough)
        look_at_unused_parts(&compiler);
    return compiler.sub_templates;
}
