#include "mvd/subschema/excerpt.h"

enum { LONGEST_NAME = 80 };

bool mc_excerpt_has_attribute(const mc_excerpt *excerpt, mc_type_id entity, unsigned position)
{
    const mc_entity *entities = excerpt->schema->entities;
    const mc_type_id owner = entities[entity].attributes[position].owner;
    if (!excerpt->possible[entities[owner].attributes[position].type])
        return false;
    for (mc_type_id heir = owner; heir <= entities[owner].last_subtype; heir++)
        if (excerpt->possible[heir] && mc_scope_has_attribute(excerpt->scope, heir, position))
            return true;
    return false;
}

bool mc_excerpt_has_inverse(const mc_excerpt *excerpt, mc_type_id entity, unsigned index)
{
    const mc_entity *entities = excerpt->schema->entities;
    const mc_inverse *inverse = &entities[entity].inverses[index];
    if (!excerpt->possible[inverse->source] ||
        !mc_excerpt_has_attribute(excerpt, inverse->source, inverse->attribute))
        return false;
    for (mc_type_id heir = inverse->owner; heir <= entities[inverse->owner].last_subtype; heir++)
        if (excerpt->possible[heir] &&
            mc_attribute_set_has(excerpt->scope->entities[heir].inverses, index))
            return true;
    return inverse->lower > 0;
}

static bool has_values(const mc_excerpt *excerpt, const mc_type *type)
{
    for (unsigned i = 0; type->members && i < type->count; i++)
        if (excerpt->possible[type->members[i]])
            return true;
    return type->base == MC_NO_TYPE ? !type->members : excerpt->possible[type->base];
}

static void find_possible(mc_excerpt *excerpt)
{
    const mvdcert_schema *schema = excerpt->schema;
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        excerpt->possible[entity] = excerpt->scope->entities[entity].covered;
    for (bool grown = true; grown;) {
        grown = false;
        for (mc_type_id type = schema->entity_count; type < schema->type_count; type++)
            if (!excerpt->possible[type] && has_values(excerpt, &schema->types[type]))
                excerpt->possible[type] = grown = true;
    }
}

static void include(mc_excerpt *excerpt, mc_type_id id)
{
    for (; id != MC_NO_TYPE && excerpt->possible[id] && !excerpt->included[id];
         id = excerpt->schema->types[id].base) {
        const mc_type *type = &excerpt->schema->types[id];
        excerpt->included[id] = true;
        for (unsigned i = 0; type->members && i < type->count; i++)
            include(excerpt, type->members[i]);
    }
}

static const char *identifier(mc_arena *arena, const char *schema_name, const char *view_name)
{
    mc_text name = {.arena = arena};
    mc_text_add(&name, schema_name);
    bool in_word = false;
    for (const char *at = view_name; *at && name.length < LONGEST_NAME; at++) {
        const bool usable = mc_is_letter(*at) || mc_is_digit(*at);
        if (usable)
            mc_text_format(&name, "%s%c", in_word ? "" : "_", mc_upper(*at));
        in_word = usable;
    }
    if (name.length == strlen(schema_name))
        mc_text_add(&name, "_SUBSET");
    return name.data;
}

mc_excerpt mc_excerpt_of(mc_arena *arena, const mc_scope *scope, const char *view_name)
{
    const mvdcert_schema *schema = scope->schema;
    mc_excerpt excerpt = {.name = identifier(arena, schema->name, view_name),
                          .schema = schema,
                          .scope = scope,
                          .possible = MC_NEW_ARRAY(arena, bool, schema->type_count),
                          .included = MC_NEW_ARRAY(arena, bool, schema->type_count)};
    find_possible(&excerpt);
    for (mc_type_id id = 0; id < schema->entity_count; id++) {
        include(&excerpt, id);
        const mc_entity *entity = &schema->entities[id];
        for (unsigned i = 0; excerpt.included[id] && i < entity->attribute_count; i++)
            if (entity->attributes[i].owner == id && mc_excerpt_has_attribute(&excerpt, id, i))
                include(&excerpt, entity->attributes[i].type);
    }
    return excerpt;
}
