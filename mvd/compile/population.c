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

/* A named check is no node of the graph, so its selection cannot be joined with another root's. */
static const mc_node *refuse_selector(mc_compiler *compiler, const mc_root *root,
                                      mc_rule_output *output)
{
    const mc_rule_context context = {.compiler = compiler, .output = output};
    return mc_faulty_rule(&context,
                          mc_view_error(compiler->diagnostics, "named-check", root->line,
                                        "a root that selects by a named check cannot override "
                                        "concepts, specialize a root or be specialized"));
}

static const mc_node *selected_by(mc_compiler *compiler, const mc_root *root,
                                  mc_rule_output *output)
{
    if (mc_has_selector(root))
        return refuse_selector(compiler, root, output);
    const mc_node *of_entity = mc_node_is_a(compiler->graph, 0, entity_of(compiler, root));
    return mc_node_and(compiler->graph, of_entity, condition_of(compiler, root, output));
}

static bool is_below(const mvdcert_schema *schema, mc_type_id entity, mc_type_id ancestor)
{
    return entity != ancestor && mc_type_conforms(schema, entity, ancestor);
}

/* The official views give no baseConcept. The base is then the supertype's concept of the same
 * name, or else its only concept of the same template. If several use the template, none is taken.
 */
static bool is_base_by_template(mc_compiler *compiler, const mc_overrider *overrider,
                                const mc_concept *base)
{
    const mc_concept *concept = overrider->concept;
    const mc_type_id entity = entity_of(compiler, overrider->root);
    if (!mc_same_templates(&concept->templates, &base->templates))
        return false;
    MC_EACH (root, &compiler->document->roots) {
        MC_EACH (entry, &(*root)->concepts) {
            const mc_concept *other = *entry;
            const bool duplicate = strcmp(other->name, concept->name) == 0 ||
                                   (strcmp(other->name, base->name) != 0 &&
                                    mc_same_templates(&other->templates, &base->templates));
            if (duplicate && is_below(compiler->schema, entity, entity_of(compiler, *root)))
                return false;
        }
    }
    return true;
}

static bool overrides(mc_compiler *compiler, const mc_overrider *overrider,
                      const mc_concept *concept, mc_type_id entity)
{
    const mc_concept *other = overrider->concept;
    if (other->base)
        return other->base == concept;
    return is_below(compiler->schema, entity_of(compiler, overrider->root), entity) &&
           (strcmp(other->name, concept->name) == 0 ||
            is_base_by_template(compiler, overrider, concept));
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
    const char *fault = NULL;
    const mc_type_id entity = mc_root_entity(compiler, other, &fault);
    const mc_type_id wider = entity == MC_NO_TYPE
                                 ? MC_NO_TYPE
                                 : common_supertype(compiler->schema, population->entity, entity);
    if (wider == MC_NO_TYPE) {
        const mc_rule_context context = {.compiler = compiler, .output = &population->output};
        if (!fault)
            fault = mc_view_error(compiler->diagnostics, "misplaced-element", other->line,
                                  "%s specializes a root with which it shares no supertype",
                                  other->entity);
        population->applies = mc_faulty_rule(&context, fault);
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

typedef MC_VECTOR(const mc_root *) root_list;

static bool specializes(const mc_root *root, const mc_root *other, bool overriding)
{
    MC_EACH (specialization, &root->specializations)
        if (specialization->root == other && specialization->override == overriding)
            return true;
    return false;
}

static bool is_listed(const root_list *roots, const mc_root *root)
{
    MC_EACH (listed, roots)
        if (*listed == root)
            return true;
    return false;
}

/* Specializations are transitive, so the list grows while it is read. */
static void apply_specializations(mc_compiler *compiler, mc_population *population,
                                  const mc_root *root)
{
    root_list holders = {0};
    MC_PUSH_IN(compiler->arena, &holders, root);
    for (size_t i = 0; i < holders.count; i++) {
        MC_EACH (other, &compiler->document->roots) {
            if (!specializes(*other, holders.items[i], false) || is_listed(&holders, *other))
                continue;
            MC_PUSH_IN(compiler->arena, &holders, *other);
            take_in(compiler, population, *other);
        }
    }
    if (holders.count > 1 && mc_has_selector(root))
        population->applies = refuse_selector(compiler, root, &population->output);
    MC_EACH (other, &compiler->document->roots)
        if (specializes(*other, root, true) && entity_of(compiler, *other) != MC_NO_TYPE)
            leave_out(compiler, population, *other);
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
    apply_specializations(compiler, &population, root);
    MC_EACH (overrider, &compiler->overriders)
        if (entity_of(compiler, overrider->root) != MC_NO_TYPE &&
            overrides(compiler, overrider, concept, entity))
            leave_out(compiler, &population, overrider->root);
    return population;
}
