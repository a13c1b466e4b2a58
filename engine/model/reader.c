#include "engine/model/reader.h"

#include "engine/model/store.h"

enum { CACHE_BITS = 10, CACHE_SIZE = 1 << CACHE_BITS };

/* A field as the model's schema has it. `entity` is MC_NO_TYPE if the schema lacks it. */
typedef struct field_place {
    mc_field field;
    mc_type_id entity, type;
    unsigned position;
    const mc_referrers *referrers;
} field_place;

typedef struct mc_field_cache {
    mc_read_fault fault;
    size_t count;
    field_place places[CACHE_SIZE];
} mc_field_cache;

mc_reader mc_reader_open(const mvdcert_model *model, mc_arena *arena)
{
    return (mc_reader){model, mvdcert_model_schema(model), arena, MC_NEW(arena, mc_field_cache),
                       .scratch.arena = arena};
}

static field_place look_up(const mvdcert_schema *schema, mc_field field)
{
    const size_t length = strcspn(field, ".");
    const mc_type_id entity = mc_schema_find(schema, (mc_slice){field, length});
    int position = mc_is_entity(schema, entity) ? 0 : -1;
    if (position == 0 && field[length])
        position = mc_find_attribute(schema, entity, field + length + 1);
    if (position < 0)
        return (field_place){.field = field, .entity = MC_NO_TYPE};
    const mc_type_id type =
        field[length] ? schema->entities[entity].attributes[position].type : MC_NO_TYPE;
    return (field_place){field, entity, type, (unsigned)position, NULL};
}

MC_APART static field_place *find_or_add(const mc_reader *reader, mc_field field, size_t first)
{
    mc_field_cache *const cache = reader->fields;
    size_t slot = first;
    for (; cache->places[slot].field; slot = (slot + 1) % CACHE_SIZE)
        if (cache->places[slot].field == field)
            return &cache->places[slot];
    /* The search above ends only at an empty slot, so a cache that fills up starts again. */
    if (cache->count == CACHE_SIZE * 3 / 4) {
        memset(cache->places, 0, sizeof cache->places);
        cache->count = 0;
        slot = first;
    }
    cache->count++;
    cache->places[slot] = look_up(reader->schema, field);
    return &cache->places[slot];
}

MC_INLINE field_place *place_of(const mc_reader *reader, mc_field field)
{
    const size_t first = (uintptr_t)field * UINT64_C(0x9E3779B97F4A7C15) >> (64 - CACHE_BITS);
    field_place *const place = &reader->fields->places[first];
    return place->field == field ? place : find_or_add(reader, field, first);
}

static bool is_of(const mc_reader *reader, mc_instance instance, mc_type_id entity)
{
    return instance != MC_NO_INSTANCE && entity != MC_NO_TYPE &&
           mc_is_subtype(reader->schema, reader->model->types[instance], entity);
}

bool mc_is_a(const mc_reader *reader, mc_instance instance, mc_field entity)
{
    return is_of(reader, instance, place_of(reader, entity)->entity);
}

bool mc_is_exactly(const mc_reader *reader, mc_instance instance, mc_field entity)
{
    const mc_type_id type = place_of(reader, entity)->entity;
    return instance != MC_NO_INSTANCE && type != MC_NO_TYPE &&
           reader->model->types[instance] == type;
}

mc_instances mc_read_extent(const mc_reader *reader, mc_field entity)
{
    const mc_type_id type = place_of(reader, entity)->entity;
    return type == MC_NO_TYPE ? (mc_instances){0} : mc_model_extent(reader->model, type);
}

static bool kind_fits(mc_value_kind kind, const mc_type *declared)
{
    if (declared->kind == MC_TYPE_SELECT || declared->kind == MC_TYPE_UNDECLARED)
        return true;
    switch (kind) {
    case MC_VALUE_LIST:
        return mc_is_aggregate(declared);
    case MC_VALUE_STRING:
        return declared->kind == MC_TYPE_STRING;
    case MC_VALUE_BINARY:
        return declared->kind == MC_TYPE_BINARY;
    case MC_VALUE_ENUMERATION:
        return declared->kind == MC_TYPE_ENUMERATION || declared->kind == MC_TYPE_BOOLEAN ||
               declared->kind == MC_TYPE_LOGICAL;
    default:
        return declared->kind >= MC_TYPE_INTEGER && declared->kind <= MC_TYPE_NUMBER;
    }
}

static bool fits(const mvdcert_schema *schema, const mc_value *value, mc_type_id declared)
{
    /* A value without text lies beyond the end of a record that is too short. */
    if (value->kind == MC_VALUE_INVALID || (value->kind == MC_VALUE_MISSING && !value->text.data))
        return false;
    if (value->kind == MC_VALUE_MISSING || value->kind == MC_VALUE_DERIVED ||
        declared == MC_NO_TYPE)
        return true;
    if (value->kind != MC_VALUE_INSTANCE)
        return kind_fits(value->kind, mc_underlying(schema, declared));
    return mc_is_entity(schema, declared) ? mc_is_subtype(schema, value->type, declared)
                                          : mc_type_conforms(schema, value->type, declared);
}

void mc_reader_note_fault(const mc_reader *reader, mc_read_fault fault)
{
    if (!reader->fields->fault.field)
        reader->fields->fault = fault;
}

mc_read_fault mc_reader_take_fault(mc_reader *reader)
{
    const mc_read_fault fault = reader->fields->fault;
    reader->fields->fault.field = NULL;
    return fault;
}

mc_value mc_read(const mc_reader *reader, mc_instance instance, mc_field field)
{
    const field_place *const place = place_of(reader, field);
    if (!is_of(reader, instance, place->entity))
        return (mc_value){.kind = MC_VALUE_MISSING, .type = MC_NO_TYPE};
    const mc_value value = mc_model_attribute(reader->model, instance, place->position);
    if (!fits(reader->schema, &value, place->type))
        mc_reader_note_fault(reader, (mc_read_fault){instance, field});
    return value;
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

bool mc_read_equals(mc_reader *reader, mc_instance instance, mc_field field, const char *word)
{
    return mc_slice_equal(mc_read_text(reader, instance, field), mc_slice_of(word));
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
    mc_items items = {.whole = value, .reader = reader};
    if (value.kind == MC_VALUE_LIST)
        items.cursor = mc_value_members(reader->model, &value);
    return items;
}

mc_items mc_read_items(const mc_reader *reader, mc_instance instance, mc_field field)
{
    mc_items items = mc_items_of(reader, mc_read(reader, instance, field));
    items.source = (mc_read_fault){instance, field};
    return items;
}

static bool next_member(mc_items *items)
{
    if (!mc_cursor_next(&items->cursor, &items->item))
        return false;
    if (!fits(items->reader->schema, &items->item, items->cursor.member_type))
        mc_reader_note_fault(items->reader, items->source);
    return true;
}

bool mc_items_next(mc_items *items)
{
    if (items->whole.kind == MC_VALUE_LIST)
        return next_member(items);
    items->item = items->whole;
    items->whole.kind = MC_VALUE_MISSING;
    return items->item.kind != MC_VALUE_MISSING;
}

mc_instances mc_read_referrers(mc_reader *reader, mc_field field, mc_instance target)
{
    field_place *const place = place_of(reader, field);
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
