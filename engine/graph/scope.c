#include "engine/graph/scope.h"

#include "engine/base/limits.h"
#include "engine/graph/phrase.h"

#include <stdlib.h>

mc_scope *mc_scope_new(mc_arena *arena, const mvdcert_schema *schema)
{
    mc_scope *scope =
        mc_arena_alloc(arena, 1, sizeof *scope + schema->entity_count * sizeof *scope->entities);
    scope->schema = schema;
    return scope;
}

void mc_scope_cover(mc_scope *scope, mc_type_id entity)
{
    for (; entity != MC_NO_TYPE; entity = scope->schema->entities[entity].supertype)
        scope->entities[entity].covered = true;
}

bool mc_scope_has_attribute(const mc_scope *scope, mc_type_id entity, size_t position)
{
    return !scope->schema->entities[entity].attributes[position].optional ||
           mc_attribute_set_has(scope->entities[entity].attributes, position);
}

static int compare_outsiders(const void *left, const void *right)
{
    const mvdcert_outsider *a = left, *b = right;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return strcmp(a->entity, b->entity);
}

static mvdcert_outsider describe_outsider(mc_arena *arena, const mvdcert_model *model,
                                          mc_type_id entity, uint64_t max_examples)
{
    const char *name = mc_arena_string(arena, mvdcert_model_schema(model)->types[entity].name);
    const size_t count = mc_model_population(model, entity);
    const size_t kept = count < max_examples ? count : (size_t)max_examples;
    /* An extent starts with the instances of the entity itself. */
    const mc_instance *instances = mc_model_extent(model, entity).items;
    mvdcert_example *examples = MC_NEW_ARRAY(arena, mvdcert_example, kept);
    for (size_t i = 0; i < kept; i++)
        examples[i] = (mvdcert_example){
            .id = mc_model_id(model, instances[i]),
            .line = mc_model_line(model, instances[i]),
            .entity = name,
            .global_id = mc_string_attribute(arena, model, instances[i], "GlobalId"),
            .name = mc_string_attribute(arena, model, instances[i], "Name"),
            .outcome = MVDCERT_WRONG,
            .reason = "",
            .message = "",
        };
    return (mvdcert_outsider){name, count, examples, .example_count = kept};
}

size_t mc_scope_outsiders(mvdcert_outsider **outsiders, mc_arena *arena, const mc_scope *scope,
                          const mvdcert_model *model, uint64_t max_examples)
{
    if (max_examples == 0 || max_examples > MC_MAX_KEPT_FINDINGS)
        max_examples = MC_MAX_KEPT_FINDINGS;
    MC_VECTOR(mvdcert_outsider) found = {0};
    for (mc_type_id entity = 0; entity < scope->schema->entity_count; entity++)
        if (!scope->entities[entity].covered && mc_model_population(model, entity))
            MC_PUSH_IN(arena, &found, describe_outsider(arena, model, entity, max_examples));
    if (found.count)
        qsort(found.items, found.count, sizeof *found.items, compare_outsiders);
    *outsiders = found.items;
    return found.count;
}
