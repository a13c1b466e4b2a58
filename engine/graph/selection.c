#include "engine/graph/selection.h"

#include "engine/base/map.h"
#include "engine/model/access.h"

/* Lists of lists of references go no deeper in any schema; the reader limits the rest. */
enum { DEEPEST_LIST = 8 };

static bool is_a(const mc_selection *selection, mc_type_id entity, mc_type_id ancestor)
{
    return ancestor != MC_NO_TYPE && mc_is_subtype(selection->scope->schema, entity, ancestor);
}

/* A relationship loses the related objects that are not covered, as long as one is left. */
bool mc_selection_follows(const mc_selection *selection, mc_type_id entity, size_t position)
{
    const mvdcert_schema *schema = selection->scope->schema;
    if (!is_a(selection, entity, selection->root) ||
        position >= schema->entities[entity].attribute_count ||
        mc_attribute_set_has(selection->scope->entities[entity].attributes, position))
        return true;
    const mc_attribute *attribute = &schema->entities[entity].attributes[position];
    return !attribute->optional && !(is_a(selection, entity, selection->relationship) &&
                                     mc_is_aggregate(mc_underlying(schema, attribute->type)));
}

static void keep(mc_selection *selection, mc_instance instance)
{
    if (!selection->kept[instance])
        MC_PUSH_IN(selection->arena, &selection->queue, instance);
    selection->kept[instance] = true;
}

static void keep_all(mc_selection *selection, mc_instances instances)
{
    for (size_t i = 0; i < instances.count; i++)
        keep(selection, instances.items[i]);
}

static void keep_targets(mc_selection *selection, const mc_value *value, unsigned depth)
{
    if (value->kind == MC_VALUE_INSTANCE)
        keep(selection, value->instance);
    if (value->kind != MC_VALUE_LIST || depth == DEEPEST_LIST)
        return;
    mc_cursor members = mc_value_members(selection->model, value);
    for (mc_value member; mc_cursor_next(&members, &member);)
        keep_targets(selection, &member, depth + 1);
}

static void keep_attribute(mc_selection *selection, mc_instance instance, unsigned position)
{
    const mc_value value = mc_model_attribute(selection->model, instance, position);
    keep_targets(selection, &value, 0);
}

static void follow(mc_selection *selection, mc_instance instance)
{
    const mc_type_id type = mc_model_type(selection->model, instance);
    if (type == MC_NO_TYPE)
        return;
    const mc_entity *entity = &selection->scope->schema->entities[type];
    for (unsigned i = 0; i < entity->attribute_count; i++)
        if (mc_selection_follows(selection, type, i))
            keep_attribute(selection, instance, i);
    for (size_t i = 0; i < entity->inverse_count; i++) {
        const mc_inverse *inverse = &entity->inverses[i];
        if (!inverse->lower && !mc_attribute_set_has(selection->scope->entities[type].inverses, i))
            continue;
        const mc_referrers *referrers =
            mc_model_referrers(selection->model, inverse->source, inverse->attribute);
        if (referrers)
            keep_all(selection, mc_referrers_of(referrers, instance));
        else
            mc_arena_fail(selection->arena);
    }
}

static bool keeps_a_member(const mc_selection *selection, mc_instance instance, unsigned position)
{
    const mc_value list = mc_model_attribute(selection->model, instance, position);
    if (list.kind != MC_VALUE_LIST)
        return false;
    mc_cursor members = mc_value_members(selection->model, &list);
    for (mc_value member; mc_cursor_next(&members, &member);)
        if (member.kind == MC_VALUE_INSTANCE && selection->kept[member.instance])
            return true;
    return false;
}

static void fill_mandatory_lists(mc_selection *selection, mc_instance instance)
{
    const mc_type_id type = mc_model_type(selection->model, instance);
    if (!is_a(selection, type, selection->relationship))
        return;
    const mc_entity *entity = &selection->scope->schema->entities[type];
    for (unsigned i = 0; i < entity->attribute_count; i++)
        if (!entity->attributes[i].optional && !mc_selection_follows(selection, type, i) &&
            !keeps_a_member(selection, instance, i))
            keep_attribute(selection, instance, i);
}

static mc_type_id entity_named(const mvdcert_schema *schema, const char *name)
{
    const mc_type_id type = mc_schema_find(schema, mc_slice_of(name));
    return mc_is_entity(schema, type) ? type : MC_NO_TYPE;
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

/* A model's constraints bring paths of their own, which the checks of design intent follow. */
static const mc_scope *with_reference_paths(mc_arena *arena, const mc_scope *scope,
                                            const mvdcert_model *model)
{
    const mc_instances steps = mc_named_extent(model, "IfcReference");
    if (!steps.count || !scope->entities[mc_model_type(model, steps.items[0])].covered)
        return scope;
    mc_scope *wider = mc_scope_new(arena, scope->schema);
    memcpy(wider->entities, scope->entities, scope->schema->entity_count * sizeof *scope->entities);
    mc_map seen = {0};
    for (size_t i = 0; i < steps.count; i++) {
        const char *name = mc_copy_string(
            arena, model, mc_named_attribute(model, steps.items[i], "AttributeIdentifier"));
        void **place = mc_map_place(&seen, arena, mc_slice_of(name));
        if (!*place)
            name_everywhere(wider, name);
        *place = wider;
    }
    return wider;
}

void mc_select(mc_selection *selection, mc_arena *arena, const mc_scope *scope,
               const mvdcert_model *model)
{
    const size_t count = mc_model_count(model);
    scope = with_reference_paths(arena, scope, model);
    *selection = (mc_selection){.model = model,
                                .scope = scope,
                                .arena = arena,
                                .root = entity_named(scope->schema, "IfcRoot"),
                                .relationship = entity_named(scope->schema, "IfcRelationship"),
                                .kept = MC_NEW_ARRAY(arena, bool, count + 1)};
    keep_all(selection, mc_named_extent(model, "IfcProject"));
    for (mc_instance instance = 0; instance < count; instance++) {
        const mc_type_id type = mc_model_type(model, instance);
        if (type != MC_NO_TYPE && scope->entities[type].root)
            keep(selection, instance);
    }
    /* A list is filled only when nothing else is left that could give it a member. */
    for (size_t followed = 0, filled = 0; filled < selection->queue.count;) {
        if (followed < selection->queue.count)
            follow(selection, selection->queue.items[followed++]);
        else
            fill_mandatory_lists(selection, selection->queue.items[filled++]);
    }
}
