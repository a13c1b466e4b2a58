/* Reads the model's values for rules. A rule stops at a value that breaks the schema, because that
 * fault is already reported and further findings would mislead. An unset value is the exception,
 * since EXPRESS defines how it is evaluated. */
#include "engine/validate/express/machine.h"

#include "engine/model/plain_value.h"
#include "engine/model/spf/plain_number.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    USUAL_LIST_LENGTH = 4,
    MOST_COORDINATES = 3,
    BITS_PER_DIGIT = 4,
    COSTLY_STEPS = 256, /* a value that took more, or more bytes, goes into a table of the memo */
    COSTLY_BYTES = 1024,
};

static _Noreturn void reject(mc_machine *m, mc_datum holder, const char *attribute)
{
    mc_machine_stop(m, MC_STOP_FAULTY_DATA, "it needs %s of #%" PRIu64 ", which is at fault itself",
                    attribute, mc_model_id(m->model, (mc_instance)holder.integer));
}

static mc_datum instance_datum(mc_type_id entity, mc_instance instance)
{
    return (mc_datum){.kind = MC_DATUM_INSTANCE, .type = entity, .integer = instance};
}

mc_datum mc_instance_datum(const mc_machine *m, mc_instance instance)
{
    return instance_datum(m->model->types[instance], instance);
}

mc_datum mc_instances_datum(mc_machine *m, mc_datum_kind kind, mc_instances instances)
{
    mc_datum collection = mc_new_collection(m, kind, instances.count);
    for (size_t i = 0; i < instances.count; i++)
        collection = mc_append(m, collection, mc_instance_datum(m, instances.items[i]));
    return collection;
}

mc_instances mc_users_of(mc_machine *m, mc_datum target, mc_type_id source, unsigned position)
{
    if (target.kind != MC_DATUM_INSTANCE)
        return (mc_instances){0};
    const mc_referrers **known = m->referrers[source];
    if (!known)
        known = m->referrers[source] =
            calloc(m->schema->entities[source].attribute_count, sizeof *known);
    if (known && !known[position])
        known[position] = mc_model_referrers(m->model, source, position);
    if (!known || !known[position]) {
        mc_arena_fail(&m->arena);
        return (mc_instances){0};
    }
    return mc_referrers_of(known[position], (mc_instance)target.integer);
}

static bool is_logical(const mc_value *value)
{
    const char letter = mc_upper(value->text.data[0]);
    return value->text.length == 1 && (letter == 'T' || letter == 'F' || letter == 'U');
}

MC_INLINE bool fits(const mvdcert_schema *schema, const mc_value *value, mc_type_id declared)
{
    if (value->type != declared && !mc_type_conforms(schema, value->type, declared))
        return false;
    const mc_type *type = mc_underlying(schema, value->type);
    switch (value->kind) {
    case MC_VALUE_INSTANCE:
        return true;
    case MC_VALUE_LIST:
        return mc_is_aggregate(type);
    case MC_VALUE_INTEGER:
        return type->kind >= MC_TYPE_INTEGER && type->kind <= MC_TYPE_NUMBER;
    case MC_VALUE_REAL:
        return type->kind == MC_TYPE_REAL || type->kind == MC_TYPE_NUMBER;
    case MC_VALUE_STRING:
        return type->kind == MC_TYPE_STRING;
    case MC_VALUE_BINARY:
        return type->kind == MC_TYPE_BINARY;
    case MC_VALUE_ENUMERATION:
        if (type->kind == MC_TYPE_ENUMERATION)
            return mc_find_item(type, value->text) >= 0;
        return (type->kind == MC_TYPE_BOOLEAN || type->kind == MC_TYPE_LOGICAL) &&
               is_logical(value);
    default:
        return false;
    }
}

bool mc_value_fits(const mvdcert_schema *schema, const mc_value *value, mc_type_id declared)
{
    return fits(schema, value, declared);
}

static mc_datum decode_string(mc_machine *m, const mc_value *value)
{
    if (!value->encoded)
        return mc_text_datum(MC_DATUM_STRING, value->text);
    mc_text decoded = {.arena = &m->arena};
    mc_machine_alloc(m, value->text.length); /* counts towards the limit */
    return mc_text_datum(MC_DATUM_STRING, mc_value_string(m->model, value, &decoded));
}

static unsigned digit_value(char digit)
{
    return (unsigned)(mc_is_digit(digit) ? digit - '0' : mc_upper(digit) - 'A' + 10);
}

/* The first digit says how many leading bits are padding. */
MC_RARE static mc_datum decode_binary(mc_machine *m, mc_slice digits)
{
    const size_t end = BITS_PER_DIGIT * digits.length;
    char *bits = mc_machine_alloc(m, end + 1);
    size_t length = 0;
    for (size_t at = end ? BITS_PER_DIGIT + digit_value(digits.data[0]) : 0; at < end; at++) {
        const unsigned digit = digit_value(digits.data[at / BITS_PER_DIGIT]);
        bits[length++] = digit << at % BITS_PER_DIGIT & 8 ? '1' : '0';
    }
    return mc_text_datum(MC_DATUM_BINARY, (mc_slice){bits, length});
}

static mc_datum decode_item(const mc_type *type, mc_slice item)
{
    if (type->kind == MC_TYPE_ENUMERATION)
        return mc_text_datum(MC_DATUM_ENUMERATION, item);
    const char letter = mc_upper(item.data[0]);
    return mc_logical_datum(letter == 'U' ? MC_UNKNOWN : mc_logical_of(letter == 'T'));
}

/* Appends the next members as long as they are plain references to instances of the entity. Rules
 * usually go on to read those, so their records are fetched from memory. */
static mc_datum append_references(mc_machine *m, mc_datum collection, mc_cursor *cursor)
{
    const mvdcert_model *model = m->model;
    const mc_type_id first = cursor->member_type, last = m->schema->entities[first].last_subtype;
    const char *at = cursor->at;
    while (at && *at == '#') {
        mc_value member = {.type = MC_NO_TYPE};
        const char *end = mc_read_plain_reference(&member, model, at);
        if (!end || member.type < first || member.type > last)
            break;
        __builtin_prefetch(mc_record_start(model, member.instance));
        collection = mc_append(m, collection, instance_datum(member.type, member.instance));
        at = *end == ',' ? end + 1 : NULL;
    }
    cursor->at = at;
    return collection;
}

MC_APART static mc_datum decode_list(mc_machine *m, const mc_value *list, mc_datum holder,
                                     unsigned position)
{
    const mc_type *type = mc_underlying(m->schema, list->type);
    mc_datum collection = mc_new_collection(m, mc_aggregate_kind(type->kind), USUAL_LIST_LENGTH);
    if (type->kind == MC_TYPE_ARRAY)
        collection.members->first_index = type->lower;
    mc_cursor cursor = mc_value_members(m->model, list);
    if (MC_SHORTCUTS && mc_is_entity(m->schema, type->base))
        collection = append_references(m, collection, &cursor);
    for (mc_value member; mc_cursor_next(&cursor, &member);)
        collection = mc_append(m, collection,
                               member.kind == MC_VALUE_MISSING && type->optional
                                   ? MC_INDETERMINATE
                                   : mc_decode(m, &member, type->base, holder, position));
    return collection;
}

mc_datum mc_decode(mc_machine *m, const mc_value *value, mc_type_id declared, mc_datum holder,
                   unsigned position)
{
    if (!fits(m->schema, value, declared))
        reject(m, holder, m->schema->entities[holder.type].attributes[position].name);
    const mc_type *type = mc_underlying(m->schema, value->type);
    mc_datum datum;
    if (value->kind == MC_VALUE_INSTANCE)
        datum = (mc_datum){.kind = MC_DATUM_INSTANCE, .integer = value->instance};
    else if (value->kind == MC_VALUE_REAL)
        datum = mc_real_datum(value->real);
    else if (value->kind == MC_VALUE_INTEGER)
        datum = type->kind == MC_TYPE_REAL ? mc_real_datum((double)value->integer)
                                           : mc_integer_datum(value->integer);
    else if (value->kind == MC_VALUE_LIST)
        datum = decode_list(m, value, holder, position);
    else if (value->kind == MC_VALUE_STRING)
        datum = decode_string(m, value);
    else if (value->kind == MC_VALUE_BINARY)
        datum = decode_binary(m, value->text);
    else
        datum = decode_item(type, value->text);
    datum.type = value->type;
    return datum;
}

static mc_datum read_explicit(mc_machine *m, mc_datum entity, unsigned position)
{
    const mc_attribute *attribute = &m->schema->entities[entity.type].attributes[position];
    const mc_value value = mc_model_attribute(m->model, (mc_instance)entity.integer, position);
    if (MC_SHORTCUTS && value.kind == MC_VALUE_INSTANCE && value.type == attribute->type)
        return instance_datum(value.type, value.instance);
    if (value.kind != MC_VALUE_MISSING)
        return mc_decode(m, &value, attribute->type, entity, position);
    if (!attribute->optional && !m->read_unset) {
        m->read_unset = true;
        snprintf(m->reason, sizeof m->reason, "it needs %s of #%" PRIu64 ", which is unset",
                 attribute->name, mc_model_id(m->model, (mc_instance)entity.integer));
    }
    return MC_INDETERMINATE;
}

unsigned mc_count_coordinates(const mc_machine *m, mc_datum instance, unsigned position)
{
    const mc_attribute *attribute = &m->schema->entities[instance.type].attributes[position];
    const mc_type *list = mc_underlying(m->schema, attribute->type);
    if (attribute->derived || list->kind != MC_TYPE_LIST ||
        mc_underlying(m->schema, list->base)->kind != MC_TYPE_REAL)
        return 0;
    const mc_value value = mc_model_attribute(m->model, (mc_instance)instance.integer, position);
    if (value.kind != MC_VALUE_LIST || value.type != attribute->type)
        return 0;
    const char *at = value.text.data;
    for (unsigned count = 1; count <= MOST_COORDINATES; count++) {
        at = mc_accept_real(at + 1 + (at[1] == ' '));
        if (!at || *at != ',')
            return at && *at == ')' ? count : 0;
    }
    return 0;
}

static mc_datum read_inverse(mc_machine *m, mc_datum entity, unsigned index)
{
    const mc_inverse *inverse = &m->schema->entities[entity.type].inverses[index];
    const mc_instances users = mc_users_of(m, entity, inverse->source, inverse->attribute);
    if (inverse->aggregate)
        return mc_instances_datum(m, MC_DATUM_SET, users);
    if (users.count != 1 && entity.kind == MC_DATUM_INSTANCE)
        reject(m, entity, inverse->name);
    return users.count ? mc_instance_datum(m, users.items[0]) : MC_INDETERMINATE;
}

static mc_datum derive(mc_machine *m, mc_datum entity, mc_access access, unsigned index)
{
    const mc_derivation *derivation = m->schema->program->types[entity.type].derivations;
    while (derivation->access != access || derivation->index != index)
        derivation = derivation->next;
    return mc_run_on(m, &derivation->routine, entity);
}

const mc_accessor *mc_accessor_for(const mc_accessor *chain, mc_datum entity)
{
    if (!mc_is_entity_value(entity))
        return NULL;
    while (chain && (entity.type < chain->entity || entity.type > chain->last_subtype))
        chain = chain->next;
    return chain;
}

/* A result that may depend on an unset mandatory value is not remembered, because the next rule
 * that reads it must notice that too. A derived entity value is always kept, so that reading it
 * twice gives the identical one. */
MC_INLINE mc_datum read_costly(mc_machine *m, mc_datum entity, mc_access access, unsigned index,
                               bool derived)
{
    const uint64_t key = mc_memo_key(entity, access, index);
    const mc_datum *kept = mc_memo_find(&m->memo, key);
    if (kept) {
        mc_memo_set_recent(&m->memo, key, *kept);
        return *kept;
    }
    const size_t steps = m->steps, bytes = m->bytes;
    const mc_datum datum = derived                       ? derive(m, entity, access, index)
                           : access == MC_ACCESS_INVERSE ? read_inverse(m, entity, index)
                                                         : read_explicit(m, entity, index);
    if (m->read_unset && (derived || mc_is_indeterminate(datum)))
        return datum;
    mc_memo_set_recent(&m->memo, key, datum);
    if (steps - m->steps > COSTLY_STEPS || m->bytes - bytes > COSTLY_BYTES ||
        (derived && datum.kind >= MC_DATUM_CONSTRUCTED)) {
        if (mc_is_allocated(datum))
            mc_memo_add(&m->memo.allocated, &m->arena, key, datum);
        else
            mc_memo_add(&m->memo.plain, &m->task_arena, key, datum);
    }
    return datum;
}

mc_datum mc_read_attribute_again(mc_machine *m, mc_datum entity, mc_access access, unsigned index)
{
    const mc_attribute *attributes = m->schema->entities[entity.type].attributes;
    const bool derived =
        access == MC_ACCESS_EXPLICIT ? attributes[index].derived : access == MC_ACCESS_DERIVED;
    if (entity.kind == MC_DATUM_CONSTRUCTED)
        return derived                       ? derive(m, entity, access, index)
               : access == MC_ACCESS_INVERSE ? read_inverse(m, entity, index)
                                             : entity.members->items[index];
    if (derived || access == MC_ACCESS_INVERSE ||
        mc_is_aggregate(mc_underlying(m->schema, attributes[index].type)))
        return read_costly(m, entity, access, index, derived);
    const mc_datum datum = read_explicit(m, entity, index);
    if (!m->read_unset || !mc_is_indeterminate(datum))
        mc_memo_set_recent(&m->memo, mc_memo_key(entity, access, index), datum);
    return datum;
}
