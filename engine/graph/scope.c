#include "engine/graph/scope.h"

#include "engine/base/vector.h"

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

size_t mc_scope_outsiders(mvdcert_outsider **outsiders, mc_arena *arena, const mc_scope *scope,
                          const mvdcert_model *model)
{
    MC_VECTOR(mvdcert_outsider) found = {0};
    for (mc_type_id entity = 0; entity < scope->schema->entity_count; entity++) {
        const size_t count = mc_model_population(model, entity);
        if (count && !scope->entities[entity].covered)
            MC_PUSH_IN(arena, &found,
                       (mvdcert_outsider){mc_arena_string(arena, scope->schema->types[entity].name),
                                          count});
    }
    if (found.count)
        qsort(found.items, found.count, sizeof *found.items, compare_outsiders);
    *outsiders = found.items;
    return found.count;
}
