#include "engine/graph/filter/part.h"

#include "engine/base/map.h"
#include "engine/model/access.h"

/* Lists of lists of references go no deeper in any schema; the reader limits the rest. */
enum { DEEPEST_LIST = 8 };

static bool is_a(const mc_part *part, mc_type_id entity, mc_type_id ancestor)
{
    return ancestor != MC_NO_TYPE && mc_is_subtype(part->scope->schema, entity, ancestor);
}

/* A relationship loses the related objects that are not covered, as long as one is left. */
bool mc_part_follows(const mc_part *part, mc_type_id entity, size_t position)
{
    const mvdcert_schema *schema = part->scope->schema;
    if (!is_a(part, entity, part->root) || position >= schema->entities[entity].attribute_count ||
        mc_attribute_set_has(part->scope->entities[entity].attributes, position))
        return true;
    const mc_attribute *attribute = &schema->entities[entity].attributes[position];
    return !attribute->optional && !(is_a(part, entity, part->relationship) &&
                                     mc_is_aggregate(mc_underlying(schema, attribute->type)));
}

static void keep(mc_part *part, mc_instance instance)
{
    if (!part->kept[instance])
        MC_PUSH_IN(part->arena, &part->queue, instance);
    part->kept[instance] = true;
}

static void keep_all(mc_part *part, mc_instances instances)
{
    for (size_t i = 0; i < instances.count; i++)
        keep(part, instances.items[i]);
}

static void keep_targets(mc_part *part, const mc_value *value, unsigned depth)
{
    if (value->kind == MC_VALUE_INSTANCE)
        keep(part, value->instance);
    if (value->kind != MC_VALUE_LIST || depth == DEEPEST_LIST)
        return;
    mc_cursor members = mc_value_members(part->model, value);
    for (mc_value member; mc_cursor_next(&members, &member);)
        keep_targets(part, &member, depth + 1);
}

static void keep_attribute(mc_part *part, mc_instance instance, unsigned position)
{
    const mc_value value = mc_model_attribute(part->model, instance, position);
    keep_targets(part, &value, 0);
}

static void keep_referrers(mc_part *part, mc_instance target, mc_type_id source, unsigned position)
{
    const mc_referrers *referrers = mc_model_referrers(part->model, source, position);
    if (referrers)
        keep_all(part, mc_referrers_of(referrers, target));
    else
        mc_arena_fail(part->arena);
}

static void follow(mc_part *part, mc_instance instance)
{
    const mc_type_id type = mc_model_type(part->model, instance);
    if (type == MC_NO_TYPE)
        return;
    const mc_entity *entity = &part->scope->schema->entities[type];
    for (unsigned i = 0; i < entity->attribute_count; i++)
        if (mc_part_follows(part, type, i))
            keep_attribute(part, instance, i);
    for (size_t i = 0; i < entity->inverse_count; i++) {
        const mc_inverse *inverse = &entity->inverses[i];
        if (inverse->lower || mc_attribute_set_has(part->scope->entities[type].inverses, i))
            keep_referrers(part, instance, inverse->source, inverse->attribute);
    }
    MC_EACH (back, &part->scope->back_references)
        keep_referrers(part, instance, back->source, back->position);
}

static bool keeps_a_member(const mc_part *part, mc_instance instance, unsigned position)
{
    const mc_value list = mc_model_attribute(part->model, instance, position);
    if (list.kind != MC_VALUE_LIST)
        return false;
    mc_cursor members = mc_value_members(part->model, &list);
    for (mc_value member; mc_cursor_next(&members, &member);)
        if (member.kind == MC_VALUE_INSTANCE && part->kept[member.instance])
            return true;
    return false;
}

static void fill_mandatory_lists(mc_part *part, mc_instance instance)
{
    const mc_type_id type = mc_model_type(part->model, instance);
    if (!is_a(part, type, part->relationship))
        return;
    const mc_entity *entity = &part->scope->schema->entities[type];
    for (unsigned i = 0; i < entity->attribute_count; i++)
        if (!entity->attributes[i].optional && !mc_part_follows(part, type, i) &&
            !keeps_a_member(part, instance, i))
            keep_attribute(part, instance, i);
}

static void name_everywhere(mc_scope *scope, const char *name)
{
    for (mc_type_id entity = 0; entity < scope->schema->entity_count; entity++) {
        scope->entities[entity].attributes |=
            mc_attribute_bit((size_t)mc_find_attribute(scope->schema, entity, name));
        scope->entities[entity].inverses |=
            mc_attribute_bit((size_t)mc_find_inverse(scope->schema, entity, name));
    }
}

/* A model's IfcReference chains name attributes too. They are followed if the view reads them. */
static void name_reference_paths(mc_scope *scope, mc_arena *arena, const mvdcert_model *model)
{
    const mc_instances steps = mc_named_extent(model, "IfcReference");
    if (!steps.count)
        return;
    const mc_type_id reference = mc_model_type(model, steps.items[0]);
    const int position = mc_find_attribute(scope->schema, reference, "AttributeIdentifier");
    if (position < 0 || !mc_scope_has_attribute(scope, reference, (size_t)position))
        return;
    mc_map seen = {0};
    for (size_t i = 0; i < steps.count; i++) {
        const mc_value written = mc_model_attribute(model, steps.items[i], (unsigned)position);
        const mc_slice name = mc_slice_trim(mc_slice_of(mc_copy_string(arena, model, written)));
        void **place = mc_map_place(&seen, arena, name);
        if (!*place)
            name_everywhere(scope, mc_arena_copy(arena, name.data, name.length));
        *place = scope;
    }
}

static const mc_scope *widen(mc_arena *arena, const mc_scope *scope, const mvdcert_model *model)
{
    /* A shape that is reached through its layer is valid only with its owner, of whichever kind. */
    static const char *const owners[] = {"OfProductRepresentation", "RepresentationMap",
                                         "OfShapeAspect"};
    mc_scope *wider = mc_scope_new(arena, scope->schema);
    memcpy(wider->entities, scope->entities, scope->schema->entity_count * sizeof *scope->entities);
    wider->back_references = scope->back_references;
    for (size_t i = 0; i < MC_COUNT(owners); i++)
        name_everywhere(wider, owners[i]);
    name_reference_paths(wider, arena, model);
    return wider;
}

void mc_find_part(mc_part *part, mc_arena *arena, const mc_scope *scope, const mvdcert_model *model)
{
    const size_t count = mc_model_count(model);
    scope = widen(arena, scope, model);
    *part = (mc_part){.model = model,
                      .scope = scope,
                      .arena = arena,
                      .root = mc_named_entity(scope->schema, "IfcRoot"),
                      .relationship = mc_named_entity(scope->schema, "IfcRelationship"),
                      .kept = MC_NEW_ARRAY(arena, bool, count + 1)};
    keep_all(part, mc_named_extent(model, "IfcProject"));
    for (mc_instance instance = 0; instance < count; instance++) {
        const mc_type_id type = mc_model_type(model, instance);
        if (type != MC_NO_TYPE && scope->entities[type].root)
            keep(part, instance);
    }
    /* An empty mandatory list gets its members back only after everything else has been followed.
     */
    for (size_t followed = 0, filled = 0; filled < part->queue.count;) {
        if (followed < part->queue.count)
            follow(part, part->queue.items[followed++]);
        else
            fill_mandatory_lists(part, part->queue.items[filled++]);
    }
}
