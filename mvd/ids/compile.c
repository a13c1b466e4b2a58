#include "mvd/ids/compile.h"

#include "engine/schema/catalogue.h"
#include "mvd/ids/audit.h"
#include "mvd/ids/facets.h"
#include "mvd/ids/names.h"
#include "mvd/ids/wording.h"

/* Reports list the entities that a pattern matches, up to this many. Beyond, they show the pattern.
 */
enum { ENTITIES_FOR_A_PATTERN = 12 };

static const mc_node *all_facets(const mc_ids_builder *builder, const mc_ids_facets *facets,
                                 const uint8_t *population)
{
    mc_nodes nodes = {0};
    MC_EACH (facet, facets)
        MC_PUSH_IN(builder->arena, &nodes, mc_ids_facet_node(builder, facet, population));
    return mc_node_join(builder->graph, MC_OP_AND, nodes.items, nodes.count);
}

static void add_entity_names(mc_ids_words *names, const mc_ids_builder *builder,
                             const mc_ids_value *name)
{
    const uint8_t *entities = mc_ids_find_entities(builder, name).named;
    for (mc_type_id id = 0; id < builder->schema->entity_count; id++)
        if (mc_bit(entities, id) && names->count <= ENTITIES_FOR_A_PATTERN)
            mc_ids_add_once(builder->arena, names, builder->schema->types[id].name);
}

/* The heading under which reports group a specification, such as "IfcWall or IfcSlab". It does not
 * depend on the model's schema. */
static const char *subject_of(mc_ids_builder builder, const mc_ids_specification *specification,
                              bool valid)
{
    const mc_ids_facet *entity = mc_ids_entity_facet(&specification->applicability);
    if (!entity || !entity->name)
        return "instances";
    mc_ids_value named = {0};
    for (size_t i = 0; valid && entity->name->patterns.count && i < specification->versions.count;
         i++) {
        builder.schema = mc_builtin_schema(specification->versions.items[i]);
        add_entity_names(&named.choices, &builder, entity->name);
    }
    const bool few = named.choices.count && named.choices.count <= ENTITIES_FOR_A_PATTERN;
    return mc_ids_word_entities(builder.arena, few ? &named : entity->name);
}

static void compile_facets(const mc_ids_builder *builder, mc_compiled_concept *concept,
                           const mc_ids_specification *specification)
{
    const uint8_t *population = mc_ids_population(builder, &specification->applicability);
    const mc_node *applies = all_facets(builder, &specification->applicability, population);
    concept->entities =
        mc_arena_copy(builder->graph->arena, population, mc_type_set_size(builder->schema));
    concept->applies = applies->op == MC_OP_TRUE ? NULL : applies;
    concept->rule = all_facets(builder, &specification->requirements, population);
    concept->bounded = specification->min > 0 || specification->max != UINT64_MAX;
    concept->min = specification->min;
    concept->max = specification->max;
}

static mc_compiled_concept compile_specification(mc_ids_builder builder,
                                                 mc_diagnostics *diagnostics,
                                                 const mc_ids_specification *specification)
{
    builder.search->over_limit = NULL;
    const char *fault = specification->fault;
    if (!fault)
        fault = mc_ids_audit(builder, diagnostics, specification);
    mc_compiled_concept concept = {.entity = MC_NO_TYPE, .line = specification->line};
    if (!fault)
        compile_facets(&builder, &concept, specification);
    const mc_ids_pattern *over_limit = builder.search->over_limit;
    if (over_limit)
        fault = mc_view_error(diagnostics, "syntax", over_limit->line,
                              "the pattern '%s' ran into the match limit", over_limit->text);
    const mvdcert_concept info = {.uuid = specification->identifier,
                                  .entity = subject_of(builder, specification, !fault),
                                  .name = specification->name,
                                  .description = specification->description,
                                  .instructions = specification->instructions,
                                  .evaluable = !fault,
                                  .problem = fault};
    concept.info = mc_copy_concept_info(builder.graph->arena, info);
    return concept;
}

/* An optional specification is optional only in that nothing need be applicable, which its bounds
 * say. Whatever is applicable must meet it, so its level is required too. */
static void compile_exchange(mvdcert_rules *rules, const mc_ids *ids)
{
    mvdcert_level *levels = MC_NEW_ARRAY(&rules->arena, mvdcert_level, rules->concepts.count);
    for (size_t i = 0; i < rules->concepts.count; i++)
        levels[i] =
            ids->specifications.items[i].max ? MVDCERT_LEVEL_REQUIRED : MVDCERT_LEVEL_EXCLUDED;
    const mvdcert_exchange info = {
        .name = ids->title, .description = ids->purpose, .process = ids->milestone};
    MC_PUSH_IN(&rules->arena, &rules->exchanges,
               (mc_compiled_exchange){mc_copy_exchange_info(&rules->arena, info), levels});
}

static void compare_in_si_units(mvdcert_rules *rules)
{
    const mvdcert_schema *schema = rules->schema;
    mc_view_unit *units = MC_NEW_ARRAY(&rules->arena, mc_view_unit, schema->type_count);
    for (mc_type_id type = schema->entity_count; type < schema->type_count; type++) {
        const mc_ids_domain domain = mc_ids_domain_of(schema, type);
        units[type].given =
            (domain == MC_IDS_REALS || domain == MC_IDS_INTEGERS) && mc_unit_kind(schema, type);
        units[type].scale = (mc_scale){.factor = 1};
    }
    rules->units = units;
}

static void note_other_versions(mvdcert_rules *rules, const mc_ids *ids, mc_arena *scratch)
{
    const mc_ids_specification *first = NULL;
    size_t count = 0;
    MC_EACH (specification, &ids->specifications) {
        const char *versions = mc_ids_join(scratch, &specification->versions, " ");
        if (*versions && mc_schema_fit_of_view(rules->schema->name, versions) >= MC_FIT_NEAREST &&
            count++ == 0)
            first = specification;
    }
    if (!first)
        return;
    const char *others = count > 1 ? mc_arena_format(scratch, " and %zu more", count - 1) : "";
    MC_PUSH_IN(&rules->arena, &rules->notes,
               mc_arena_format(&rules->arena,
                               "Warning: the model is %s, which the ifcVersion of the "
                               "specification '%s' (%s)%s does not list. Names were matched as "
                               "they are.",
                               rules->schema->name, first->name,
                               mc_ids_join(scratch, &first->versions, " "), others));
}

void mc_ids_compile(mvdcert_rules *rules, const mc_ids *ids, mc_diagnostics *diagnostics)
{
    mc_ids_name_search search = {0};
    const mc_ids_builder builder = {diagnostics->arena, &rules->graph, rules->schema, &search};
    MC_EACH (specification, &ids->specifications)
        MC_PUSH_IN(&rules->arena, &rules->concepts,
                   compile_specification(builder, diagnostics, specification));
    compile_exchange(rules, ids);
    compare_in_si_units(rules);
    note_other_versions(rules, ids, diagnostics->arena);
    if (ids->fault)
        rules->doubt = mc_arena_format(&rules->arena, "the IDS is in error (%s)", ids->fault);
}
