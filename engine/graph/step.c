#include "engine/graph/step.h"

static mc_place declared(const mvdcert_schema *schema, mc_place_kind kind, mc_type_id owner,
                         mc_type_id type)
{
    return (mc_place){.kind = kind,
                      .owner = owner,
                      .type = type,
                      .many = mc_is_aggregate(mc_underlying(schema, type))};
}

/* Looks only at what the entity itself declares, which comes last in each of its lists. */
static bool find_own_place(mc_place *place, mc_steps *steps, mc_type_id owner, const char *name)
{
    const mc_entity *entity = &steps->schema->entities[owner];
    for (size_t i = entity->attribute_count; i-- > 0 && entity->attributes[i].owner == owner;) {
        if (mc_same_word(entity->attributes[i].name, name)) {
            *place = declared(steps->schema, MC_PLACE_ATTRIBUTE, owner, entity->attributes[i].type);
            place->position = (uint16_t)i;
            return true;
        }
    }
    for (size_t i = entity->inverse_count; i-- > 0 && entity->inverses[i].owner == owner;) {
        const mc_inverse *inverse = &entity->inverses[i];
        if (mc_same_word(inverse->name, name)) {
            *place = (mc_place){MC_PLACE_INVERSE,   owner,
                                inverse->source,    inverse->attribute,
                                inverse->aggregate, steps->inverse_count++};
            return true;
        }
    }
    for (size_t i = entity->derived_count; i-- > 0 && entity->derived[i].owner == owner;) {
        if (mc_same_word(entity->derived[i].name, name)) {
            *place = declared(steps->schema, MC_PLACE_DERIVED, owner, entity->derived[i].type);
            return true;
        }
    }
    return false;
}

/* A one-bit hash of a name, from its length and its first and last letters. */
static uint64_t signature_of(const char *name)
{
    const size_t length = strlen(name);
    const size_t letters =
        length ? (size_t)(mc_upper(name[0]) * 7 + mc_upper(name[length - 1])) : 0;
    return (uint64_t)1 << (length * 11 + letters) % 64;
}

/* For each entity, the hash bits of the names that it declares, to skip most entities quickly. */
static const uint64_t *hash_entity_names(const mc_steps *steps)
{
    uint64_t *signatures = MC_NEW_ARRAY(steps->arena, uint64_t, steps->schema->entity_count);
    for (mc_type_id owner = 0; owner < steps->schema->entity_count; owner++) {
        const mc_entity *entity = &steps->schema->entities[owner];
        for (size_t i = entity->attribute_count; i-- > 0 && entity->attributes[i].owner == owner;)
            signatures[owner] |= signature_of(entity->attributes[i].name);
        for (size_t i = entity->inverse_count; i-- > 0 && entity->inverses[i].owner == owner;)
            signatures[owner] |= signature_of(entity->inverses[i].name);
        for (size_t i = entity->derived_count; i-- > 0 && entity->derived[i].owner == owner;)
            signatures[owner] |= signature_of(entity->derived[i].name);
    }
    return signatures;
}

mc_step *mc_step_new(mc_steps *steps, const char *name)
{
    mc_step *step = MC_NEW(steps->arena, mc_step);
    step->name = mc_arena_string(steps->arena, name);
    step->place_numbers = MC_NEW_ARRAY(steps->arena, uint16_t, steps->schema->entity_count);
    return step;
}

const mc_step *mc_steps_get(mc_steps *steps, const char *name)
{
    void **known = mc_map_place(&steps->by_name, steps->arena, mc_slice_of(name));
    if (*known)
        return *known;
    const mvdcert_schema *schema = steps->schema;
    mc_step *step = mc_step_new(steps, name);
    const uint64_t signature = signature_of(name);
    if (!steps->signatures)
        steps->signatures = hash_entity_names(steps);
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++) {
        mc_place place;
        if (!(steps->signatures[entity] & signature) ||
            !find_own_place(&place, steps, entity, name))
            continue;
        MC_PUSH_IN(steps->arena, &step->places, place);
        for (size_t heir = entity; heir <= schema->entities[entity].last_subtype; heir++)
            step->place_numbers[heir] = (uint16_t)step->places.count;
    }
    return *known = step;
}

static void add_stored_places(mc_step *step, mc_steps *steps, const mc_step *named)
{
    const mc_entity *entities = steps->schema->entities;
    MC_EACH (place, &named->places) {
        if (place->kind != MC_PLACE_ATTRIBUTE)
            continue;
        MC_PUSH_IN(steps->arena, &step->places, *place);
        for (size_t heir = place->owner; heir <= entities[place->owner].last_subtype; heir++)
            if (!step->place_numbers[heir] && !entities[heir].attributes[place->position].derived)
                step->place_numbers[heir] = (uint16_t)step->places.count;
    }
}

const mc_step *mc_steps_stored(mc_steps *steps, const char *names)
{
    void **known = mc_map_place(&steps->stored, steps->arena, mc_slice_of(names));
    if (*known)
        return *known;
    mc_step *step = NULL;
    for (char *rest = mc_arena_string(steps->arena, names); rest;) {
        const char *name = strsep(&rest, "|");
        step = step ? step : mc_step_new(steps, name);
        add_stored_places(step, steps, mc_steps_get(steps, name));
    }
    return *known = step;
}

const mc_step *mc_steps_backwards(mc_steps *steps, const char *entity, const char *attribute)
{
    const char *name = mc_arena_format(steps->arena, "%s.%s", entity, attribute);
    void **known = mc_map_place(&steps->backwards, steps->arena, mc_slice_of(name));
    if (*known)
        return *known;
    const mvdcert_schema *schema = steps->schema;
    mc_step *step = mc_step_new(steps, name);
    const mc_type_id source = mc_schema_find(schema, mc_slice_of(entity));
    const int position =
        mc_is_entity(schema, source) ? mc_find_attribute(schema, source, attribute) : -1;
    if (position >= 0) {
        MC_PUSH_IN(steps->arena, &step->places,
                   (mc_place){MC_PLACE_INVERSE, MC_NO_TYPE, source, (uint16_t)position, true,
                              steps->inverse_count++});
        for (size_t i = 0; i < schema->entity_count; i++)
            step->place_numbers[i] = 1;
    }
    return *known = step;
}

mc_type_id mc_place_member_type(const mvdcert_schema *schema, const mc_place *place)
{
    mc_type_id type = place->type;
    while (!schema->types[type].name && mc_is_aggregate(&schema->types[type]))
        type = schema->types[type].base;
    return type;
}
