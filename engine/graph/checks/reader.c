#include "engine/graph/checks/reader.h"

#define FIELD_NAMES(name, entity, attribute) {#entity, #attribute},
static const struct {
    const char *entity, *attribute;
} field_names[] = {MC_FIELDS(FIELD_NAMES)};

void *mc_run_state(mc_check_run *run, size_t size)
{
    if (run->state)
        return run->state;
    mc_reader *const reader = run->state = mc_arena_alloc(run->arena, 1, size);
    const mvdcert_schema *const schema = mvdcert_model_schema(run->model);
    *reader = (mc_reader){run->model, schema, run->arena, .scratch.arena = run->arena};
    for (size_t field = 0; field < MC_FIELD_COUNT; field++) {
        const mc_type_id entity = mc_schema_find(schema, mc_slice_of(field_names[field].entity));
        const int position = mc_is_entity(schema, entity)
                                 ? mc_find_attribute(schema, entity, field_names[field].attribute)
                                 : -1;
        reader->fields[field].entity = position < 0 ? MC_NO_TYPE : entity;
        reader->fields[field].position = (unsigned)position;
    }
    return reader;
}

bool mc_has_field(const mc_reader *reader, mc_instance instance, mc_field field)
{
    const mc_type_id entity = reader->fields[field].entity;
    return instance != MC_NO_INSTANCE && entity != MC_NO_TYPE &&
           mc_is_subtype(reader->schema, mc_model_type(reader->model, instance), entity);
}

mc_value mc_read(const mc_reader *reader, mc_instance instance, mc_field field)
{
    if (!mc_has_field(reader, instance, field))
        return (mc_value){.kind = MC_VALUE_MISSING, .type = MC_NO_TYPE};
    return mc_model_attribute(reader->model, instance, reader->fields[field].position);
}

mc_instance mc_read_target(const mc_reader *reader, mc_instance instance, mc_field field)
{
    const mc_value value = mc_read(reader, instance, field);
    return mc_instance_of(&value);
}

mc_slice mc_text_of(mc_reader *reader, const mc_value *value)
{
    if (value->kind != MC_VALUE_STRING && value->kind != MC_VALUE_ENUMERATION)
        return mc_slice_of("");
    if (!value->encoded)
        return value->text;
    const mc_slice text = mc_value_string(reader->model, value, &reader->scratch);
    return (mc_slice){mc_arena_copy(reader->arena, text.data, text.length), text.length};
}

mc_slice mc_read_text(mc_reader *reader, mc_instance instance, mc_field field)
{
    const mc_value value = mc_read(reader, instance, field);
    return mc_text_of(reader, &value);
}

bool mc_read_is(mc_reader *reader, mc_instance instance, mc_field field, const char *word)
{
    return mc_slice_same_word(mc_read_text(reader, instance, field), mc_slice_of(word));
}

bool mc_number_of(double *number, const mc_value *value)
{
    if (value->kind != MC_VALUE_INTEGER && value->kind != MC_VALUE_REAL)
        return false;
    *number = value->kind == MC_VALUE_REAL ? value->real : (double)value->integer;
    return true;
}

const char *mc_type_label(const mc_reader *reader, mc_type_id type)
{
    const char *const name = type == MC_NO_TYPE ? NULL : reader->schema->types[type].name;
    return name ? name : "an unknown type";
}

mc_items mc_items_of(const mc_reader *reader, mc_value value)
{
    mc_items items = {.whole = value};
    if (value.kind == MC_VALUE_LIST)
        items.cursor = mc_value_members(reader->model, &value);
    return items;
}

bool mc_items_next(mc_items *items)
{
    if (items->whole.kind == MC_VALUE_LIST)
        return mc_cursor_next(&items->cursor, &items->item);
    items->item = items->whole;
    items->whole.kind = MC_VALUE_MISSING;
    return items->item.kind != MC_VALUE_MISSING;
}

mc_instances mc_read_referrers(mc_reader *reader, mc_field field, mc_instance target)
{
    struct mc_field_place *const place = &reader->fields[field];
    if (place->entity == MC_NO_TYPE || target == MC_NO_INSTANCE)
        return (mc_instances){0};
    if (!place->referrers)
        place->referrers = mc_model_referrers(reader->model, place->entity, place->position);
    if (!place->referrers)
        mc_arena_fail(reader->arena);
    return mc_referrers_of(place->referrers, target);
}

mc_instance mc_read_across(mc_reader *reader, mc_instance instance, mc_field side,
                           mc_field other_side)
{
    const mc_instances links = mc_read_referrers(reader, side, instance);
    return links.count ? mc_read_target(reader, links.items[0], other_side) : MC_NO_INSTANCE;
}
