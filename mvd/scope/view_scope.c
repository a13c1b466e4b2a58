#include "mvd/scope/view_scope.h"

#include "mvd/scope/mentions.h"

/* What any model needs of an entity once `given` is covered, or always. */
static const struct {
    const char *entity, *given, *needed;
} demands[] = {
    {"IfcRoot", NULL, "OwnerHistory"},
    {"IfcProject", NULL, "UnitsInContext"},
    {"IfcProject", NULL, "RepresentationContexts"},
    {"IfcSIUnit", NULL, "Prefix"},
    {"IfcSpatialStructureElement", NULL, "Decomposes"},
    {"IfcProduct", "Representation", "ObjectPlacement"},
};

/* In a view about particular products, these are covered only if named. A view that demands a
 * GlobalId of every IfcRoot, and has roots for walls and spaces, is not about tasks. */
static const char *const separate_domains[] = {
    "IfcProcess",
    "IfcResource",
    "IfcControl",
    "IfcActor",
    "IfcTypeProcess",
    "IfcTypeResource",
    "IfcStructuralItem",
    "IfcStructuralActivity",
    "IfcStructuralAnalysisModel",
    "IfcStructuralLoadGroup",
    "IfcStructuralResultGroup",
    "IfcRelationship",
    "IfcPropertyDefinition",
};

static bool is_a(const mc_scope_builder *job, mc_type_id entity, const char *ancestor_name)
{
    const mc_type_id ancestor = mc_scope_entity(job, ancestor_name);
    return ancestor != MC_NO_TYPE && mc_is_subtype(job->schema, entity, ancestor);
}

static bool has_root_for_a_kind_of_product(const mc_scope_builder *job)
{
    const mc_type_id product = mc_scope_entity(job, "IfcProduct");
    if (product == MC_NO_TYPE)
        return false;
    for (mc_type_id kind = product + 1; kind <= mc_last_subtype(job, product); kind++)
        if (job->mentions[kind].by_root)
            return true;
    return false;
}

/* Covers the subtypes, but for the separate domains below the entity. */
static void cover_within_domain(mc_scope_builder *job, mc_type_id entity)
{
    mc_scope_cover(job->scope, entity);
    for (mc_type_id subtype = entity + 1; subtype <= mc_last_subtype(job, entity); subtype++) {
        if (job->mentions[subtype].starts_domain)
            subtype = mc_last_subtype(job, subtype);
        else
            job->scope->entities[subtype].covered = true;
    }
}

static void mark_domains(mc_scope_builder *job)
{
    if (!has_root_for_a_kind_of_product(job))
        return;
    for (size_t i = 0; i < MC_COUNT(separate_domains); i++) {
        const mc_type_id entity = mc_scope_entity(job, separate_domains[i]);
        if (entity != MC_NO_TYPE)
            job->mentions[entity].starts_domain = true;
    }
}

static void cover_named(mc_scope_builder *job, mc_type_id entity)
{
    const mc_mention *named = &job->mentions[entity];
    if (!named->by_template && !named->by_rule)
        return;
    const bool chosen =
        named->has_named_subtype && !job->scope->entities[entity].root &&
        (is_a(job, entity, "IfcRepresentationItem") || is_a(job, entity, "IfcProfileDef"));
    if (chosen)
        mc_scope_cover(job->scope, entity);
    else
        cover_within_domain(job, entity);
}

static void admit_entity(mc_scope_builder *job, mc_type_id entity)
{
    if (!job->mentions[entity].has_named_subtype && !job->mentions[entity].admitted)
        cover_within_domain(job, entity);
    job->mentions[entity].admitted = true;
}

/* Brings in the entities that a type can hold, through aggregates and selects. */
static void admit_type(mc_scope_builder *job, mc_type_id type, bool *visited)
{
    while (mc_is_aggregate(mc_underlying(job->schema, type)) && !visited[type]) {
        visited[type] = true;
        type = mc_underlying(job->schema, type)->base;
    }
    if (visited[type])
        return;
    visited[type] = true;
    const mc_type *shape = mc_underlying(job->schema, type);
    if (shape->kind == MC_TYPE_ENTITY)
        admit_entity(job, job->schema->types[type].underlying);
    for (size_t i = 0; shape->kind == MC_TYPE_SELECT && i < shape->count; i++)
        admit_type(job, shape->members[i], visited);
}

static void complete_entity(mc_scope_builder *job, mc_type_id entity, bool *visited)
{
    const mc_entity *declared = &job->schema->entities[entity];
    job->mentions[entity].completed = true;
    for (size_t i = 0; i < declared->attribute_count; i++)
        if (!declared->attributes[i].derived && mc_scope_has_attribute(job->scope, entity, i) &&
            !(job->mentions[entity].restricted & mc_attribute_bit(i)))
            admit_type(job, declared->attributes[i].type, visited);
    for (size_t i = 0; i < declared->inverse_count; i++)
        if (declared->inverses[i].lower > 0)
            admit_type(job, declared->inverses[i].source, visited);
}

static void complete(mc_scope_builder *job)
{
    bool *visited = MC_NEW_ARRAY(job->arena, bool, job->schema->type_count);
    for (bool grown = true; grown;) {
        grown = false;
        for (mc_type_id entity = 0; entity < job->schema->entity_count; entity++) {
            if (job->scope->entities[entity].covered && !job->mentions[entity].completed &&
                !job->schema->entities[entity].abstract) {
                complete_entity(job, entity, visited);
                grown = true;
            }
        }
    }
}

static void meet_demands(mc_scope_builder *job)
{
    for (size_t i = 0; i < MC_COUNT(demands); i++) {
        const mc_type_id entity = mc_scope_entity(job, demands[i].entity);
        if (entity == MC_NO_TYPE)
            continue;
        if (!demands[i].given) {
            mc_scope_cover(job->scope, entity);
            mc_mention_attribute(job, entity, demands[i].needed, false);
            continue;
        }
        const int given = mc_find_attribute(job->schema, entity, demands[i].given);
        const int needed = mc_find_attribute(job->schema, entity, demands[i].needed);
        for (mc_type_id subtype = entity; given >= 0 && subtype <= mc_last_subtype(job, entity);
             subtype++)
            if (mc_scope_has_attribute(job->scope, subtype, (size_t)given))
                job->scope->entities[subtype].attributes |= mc_attribute_bit((size_t)needed);
    }
}

mc_scope *mc_view_scope(mc_arena *arena, const mc_document *document,
                        const mc_applied_templates *sub_templates, const mvdcert_schema *schema)
{
    mc_scope_builder job = {.arena = arena,
                            .schema = schema,
                            .scope = mc_scope_new(arena, schema),
                            .mentions = MC_NEW_ARRAY(arena, mc_mention, schema->entity_count)};
    if (document->whole_schema) {
        const mc_attribute_set all = ~(mc_attribute_set)0;
        for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
            job.scope->entities[entity] = (mc_entity_scope){true, true, all, all};
        return job.scope;
    }
    mc_find_mentions(&job, document, sub_templates);
    meet_demands(&job);
    mark_domains(&job);
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        cover_named(&job, entity);
    complete(&job);
    return job.scope;
}
