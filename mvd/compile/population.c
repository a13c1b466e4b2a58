#include "mvd/compile/population.h"

#include "engine/graph/nodes.h"
#include "mvd/compile/rule_groups.h"

mc_type_id mc_root_entity(mc_compiler *compiler, const mc_root *root, const char **fault)
{
    if (root->fault && !*root->entity) {
        *fault = root->fault;
        return MC_NO_TYPE;
    }
    const mc_type_id type = mc_resolve_type(compiler, root->entity, root->line, fault);
    if (type == MC_NO_TYPE || mc_is_entity(compiler->schema, type))
        return type;
    *fault = mc_view_error(compiler->diagnostics, "unknown-entity", root->line,
                           "%s is a type, and a root needs an entity", root->entity);
    return MC_NO_TYPE;
}

static mc_type_id entity_of(mc_compiler *compiler, const mc_root *root)
{
    const char *fault;
    return mc_root_entity(compiler, root, &fault);
}

/* NULL if the root has no condition. */
static const mc_node *condition_of(mc_compiler *compiler, const mc_root *root,
                                   mc_rule_output *output)
{
    const mc_applicability *applicability = root->applicability;
    mc_rule_context context = {.compiler = compiler,
                               .entity = entity_of(compiler, root),
                               .precision = compiler->document->precision,
                               .output = output};
    if (root->fault)
        return mc_faulty_rule(&context, root->fault);
    if (!applicability || !applicability->rule)
        return NULL;
    context.templates = &applicability->templates;
    return mc_compile_rule(&context, applicability->rule);
}

static const mc_node *selected_by(mc_compiler *compiler, const mc_root *root,
                                  mc_rule_output *output)
{
    const mc_node *of_entity = mc_node_is_a(compiler->graph, 0, entity_of(compiler, root));
    return mc_node_and(compiler->graph, of_entity, condition_of(compiler, root, output));
}

static bool is_below(const mvdcert_schema *schema, mc_type_id entity, mc_type_id ancestor)
{
    return entity != ancestor && mc_type_conforms(schema, entity, ancestor);
}

static bool has_namesake_above(mc_compiler *compiler, const mc_concept *concept, mc_type_id entity)
{
    MC_EACH (root, &compiler->document->roots)
        MC_EACH (other, &(*root)->concepts)
            if (strcmp((*other)->name, concept->name) == 0 &&
                is_below(compiler->schema, entity, entity_of(compiler, *root)))
                return true;
    return false;
}

/* The official views give no baseConcept. Theirs is the supertype's concept of the same name, or
 * else of the same template. */
static bool overrides(mc_compiler *compiler, const mc_overrider *overrider,
                      const mc_concept *concept, mc_type_id entity)
{
    const mc_concept *other = overrider->concept;
    if (other->base)
        return other->base == concept;
    const mc_type_id other_entity = entity_of(compiler, overrider->root);
    if (!is_below(compiler->schema, other_entity, entity))
        return false;
    return strcmp(other->name, concept->name) == 0 ||
           (mc_same_templates(&other->templates, &concept->templates) &&
            !has_namesake_above(compiler, other, other_entity));
}

static mc_type_id common_supertype(const mvdcert_schema *schema, mc_type_id a, mc_type_id b)
{
    while (a != MC_NO_TYPE && !mc_is_subtype(schema, b, a))
        a = schema->entities[a].supertype;
    return a;
}

static void take_in(mc_compiler *compiler, mc_population *population, const mc_root *other)
{
    mc_graph *graph = compiler->graph;
    const mc_type_id wider =
        common_supertype(compiler->schema, population->entity, entity_of(compiler, other));
    if (wider == MC_NO_TYPE) {
        const mc_rule_context context = {.compiler = compiler, .output = &population->output};
        population->applies = mc_faulty_rule(
            &context, mc_view_error(compiler->diagnostics, "misplaced-element", other->line,
                                    "%s specializes a root with which it shares no supertype",
                                    other->entity));
        return;
    }
    const mc_node *so_far =
        mc_node_and(graph, mc_node_is_a(graph, 0, population->entity), population->applies);
    population->applies =
        mc_node_or(graph, so_far, selected_by(compiler, other, &population->output));
    population->entity = wider;
}

static void leave_out(mc_compiler *compiler, mc_population *population, const mc_root *other)
{
    const mc_node *taken = selected_by(compiler, other, &population->output);
    population->applies =
        mc_node_and(compiler->graph, population->applies, mc_node_unless(compiler->graph, taken));
}

static void apply_specializations(mc_compiler *compiler, mc_population *population,
                                  const mc_root *root, bool overriding)
{
    MC_EACH (other, &compiler->document->roots) {
        MC_EACH (specialization, &(*other)->specializations) {
            if (specialization->root != root || specialization->override != overriding ||
                entity_of(compiler, *other) == MC_NO_TYPE)
                continue;
            if (overriding)
                leave_out(compiler, population, *other);
            else
                take_in(compiler, population, *other);
        }
    }
}

mc_population mc_compile_population(mc_compiler *compiler, const mc_root *root,
                                    const mc_concept *concept)
{
    mc_population population = {0};
    const mc_type_id entity = population.entity =
        mc_root_entity(compiler, root, &population.output.fault);
    if (entity == MC_NO_TYPE)
        return population;
    population.applies = condition_of(compiler, root, &population.output);
    if (!concept)
        return population;
    apply_specializations(compiler, &population, root, false);
    apply_specializations(compiler, &population, root, true);
    MC_EACH (overrider, &compiler->overriders)
        if (entity_of(compiler, overrider->root) != MC_NO_TYPE &&
            overrides(compiler, overrider, concept, entity))
            leave_out(compiler, &population, overrider->root);
    return population;
}
