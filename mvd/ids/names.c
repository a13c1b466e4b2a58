#include "mvd/ids/names.h"

static uint8_t *empty_set(const mc_ids_builder *builder)
{
    return MC_NEW_ARRAY(builder->arena, uint8_t, mc_type_set_size(builder->schema));
}

static mc_type_id find_entity(const mvdcert_schema *schema, mc_slice name)
{
    const mc_type_id type = mc_schema_find(schema, name);
    return mc_is_entity(schema, type) ? type : MC_NO_TYPE;
}

static bool admits_in_capitals(const mc_ids_builder *builder, const mc_ids_value *value,
                               mc_slice name)
{
    char capitals[UINT8_MAX + 1] = {0};
    for (size_t i = 0; i < name.length && i < UINT8_MAX; i++)
        capitals[i] = mc_upper(name.data[i]);
    return mc_ids_admits(builder, value, capitals);
}

/* "IfcPump" of IfcPumpType; empty for a name that does not end so. */
static mc_slice stem_of(const mvdcert_schema *schema, mc_type_id type)
{
    const mc_slice name = mc_slice_of(schema->types[type].name);
    const size_t length = name.length > strlen("Type") ? name.length - strlen("Type") : 0;
    return (mc_slice){name.data, mc_same_word(name.data + length, "Type") ? length : 0};
}

static void add_typed(const mc_ids_builder *builder, mc_ids_entities *found, mc_type_id occurrence,
                      mc_type_id type)
{
    if (occurrence == MC_NO_TYPE || mc_bit(found->named, occurrence))
        return;
    MC_PUSH_IN(builder->arena, &found->typed, (mc_ids_typed_entity){occurrence, type});
    mc_set_bit(found->possible, occurrence);
}

/* Finds the IFC2X3 occurrences that a later name such as IfcPump stands for. The schema gives them:
 * the supertype of IfcPumpType is IfcFlowMovingDeviceType, so the occurrence is
 * IfcFlowMovingDevice. buildingSMART's table agrees, except that a vibration isolator is an
 * IfcEquipmentElement. */
static void find_typed(const mc_ids_builder *builder, mc_ids_entities *found,
                       const mc_ids_value *name)
{
    const mvdcert_schema *schema = builder->schema;
    const mc_type_id first = find_entity(schema, mc_slice_of("IfcElementType"));
    if (first == MC_NO_TYPE || strncmp(schema->name, "IFC2X", strlen("IFC2X")) != 0)
        return;
    for (mc_type_id type = first + 1; type <= schema->entities[first].last_subtype; type++) {
        const mc_slice stem = stem_of(schema, type);
        if (!stem.length || find_entity(schema, stem) != MC_NO_TYPE ||
            !admits_in_capitals(builder, name, stem))
            continue;
        add_typed(builder, found,
                  find_entity(schema, stem_of(schema, schema->entities[type].supertype)), type);
        if (mc_slice_same_word(stem, mc_slice_of("IfcVibrationIsolator")))
            add_typed(builder, found, find_entity(schema, mc_slice_of("IfcEquipmentElement")),
                      type);
    }
}

static void add_if_admitted(const mc_ids_builder *builder, mc_ids_entities *found,
                            const mc_ids_value *name, mc_type_id entity)
{
    if (entity == MC_NO_TYPE ||
        !admits_in_capitals(builder, name, mc_slice_of(builder->schema->types[entity].name)))
        return;
    mc_set_bit(found->named, entity);
    mc_set_bit(found->possible, entity);
}

static mc_ids_entities search_entities(const mc_ids_builder *builder, const mc_ids_value *name)
{
    const mvdcert_schema *schema = builder->schema;
    mc_ids_entities found = {.named = empty_set(builder), .possible = empty_set(builder)};
    MC_EACH (choice, &name->choices)
        add_if_admitted(builder, &found, name, find_entity(schema, mc_slice_of(*choice)));
    for (mc_type_id entity = 0; name->choices.count == 0 && entity < schema->entity_count; entity++)
        add_if_admitted(builder, &found, name, entity);
    find_typed(builder, &found, name);
    return found;
}

mc_ids_entities mc_ids_find_entities(const mc_ids_builder *builder, const mc_ids_value *name)
{
    if (name->patterns.count != 1 || name->choices.count || name->limits.count)
        return search_entities(builder, name);
    const char *key = mc_arena_format(builder->arena, "%p %s", (const void *)builder->schema,
                                      name->patterns.items[0].text);
    void **known = mc_map_place(&builder->search->entities, builder->arena, mc_slice_of(key));
    if (*known)
        return *(const mc_ids_entities *)*known;
    const mc_ids_entities found = search_entities(builder, name);
    if (!builder->search->over_limit)
        *known = mc_arena_copy(builder->arena, &found, sizeof found);
    return found;
}

bool mc_ids_overlap(const mvdcert_schema *schema, const uint8_t *set, const uint8_t *other)
{
    for (size_t i = 0; i < mc_type_set_size(schema); i++)
        if (set[i] & (other ? other[i] : UINT8_MAX))
            return true;
    return false;
}

static void add_with_subtypes(const mvdcert_schema *schema, uint8_t *set, const char *name)
{
    const mc_type_id ancestor = mc_schema_find(schema, mc_slice_of(name));
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        if (mc_type_conforms(schema, entity, ancestor))
            mc_set_bit(set, entity);
}

uint8_t *mc_ids_with_subtypes(const mc_ids_builder *builder, const char *entity)
{
    uint8_t *set = empty_set(builder);
    add_with_subtypes(builder->schema, set, entity);
    return set;
}

static bool is_admitted(const mc_ids_builder *builder, const mc_ids_value *name,
                        const mc_attribute *attribute)
{
    return !attribute->derived && mc_ids_admits(builder, name, attribute->name);
}

static uint8_t *entities_with_attribute(const mc_ids_builder *builder, const mc_ids_value *name)
{
    uint8_t *set = empty_set(builder);
    for (mc_type_id id = 0; id < builder->schema->entity_count; id++) {
        const mc_entity *entity = &builder->schema->entities[id];
        for (size_t i = 0; i < entity->attribute_count && !mc_bit(set, id); i++)
            if (is_admitted(builder, name, &entity->attributes[i]))
                mc_set_bit(set, id);
    }
    return set;
}

/* The entities that could meet a facet. Where an applicability has no entity facet, this avoids
 * searching all of a model's geometry for properties. */
static uint8_t *candidates_for(const mc_ids_builder *builder, const mc_ids_facet *facet)
{
    static const char *const owners[] = {"IfcMaterial", "IfcMaterialDefinition", "IfcProfileDef",
                                         "IfcResourceObjectSelect", "IfcPropertyDefinition"};
    enum { OWNERS_OF_PROPERTIES = 3 };
    if (facet->kind == MC_IDS_ATTRIBUTE)
        return entities_with_attribute(builder, facet->name);
    uint8_t *set = mc_ids_with_subtypes(builder, "IfcObjectDefinition");
    size_t count = facet->kind == MC_IDS_PROPERTY ? OWNERS_OF_PROPERTIES : 0;
    if (facet->kind == MC_IDS_CLASSIFICATION)
        count = MC_COUNT(owners);
    for (size_t i = 0; i < count; i++)
        add_with_subtypes(builder->schema, set, owners[i]);
    return set;
}

const uint8_t *mc_ids_population(const mc_ids_builder *builder, const mc_ids_facets *facets)
{
    const mc_ids_facet *entity = mc_ids_entity_facet(facets);
    if (entity)
        return mc_ids_find_entities(builder, entity->name).possible;
    uint8_t *population = candidates_for(builder, &facets->items[0]);
    for (size_t other = 1; other < facets->count; other++) {
        const uint8_t *candidates = candidates_for(builder, &facets->items[other]);
        for (size_t i = 0; i < mc_type_set_size(builder->schema); i++)
            population[i] &= candidates[i];
    }
    return population;
}

static mc_ids_attribute_use *use_of(mc_arena *arena, mc_ids_attribute_uses *uses, const char *name)
{
    MC_EACH (use, uses)
        if (strcmp(use->name, name) == 0)
            return use;
    MC_PUSH_IN(arena, uses, (mc_ids_attribute_use){.name = name});
    return &uses->items[uses->count - 1];
}

mc_ids_attribute_uses mc_ids_find_attributes(const mc_ids_builder *builder, const uint8_t *entities,
                                             size_t first, const mc_ids_value *name)
{
    const mvdcert_schema *schema = builder->schema;
    mc_ids_attribute_uses uses = {0};
    for (mc_type_id id = 0; id < schema->entity_count; id++) {
        const mc_entity *entity = &schema->entities[id];
        for (size_t i = first; mc_bit(entities, id) && i < entity->attribute_count; i++)
            if (is_admitted(builder, name, &entity->attributes[i]))
                use_of(builder->arena, &uses, entity->attributes[i].name)->domains |=
                    1U << mc_ids_domain_of(schema, entity->attributes[i].type);
    }
    return uses;
}
