/* Each accept function takes the start of a value. It returns the value's end, or NULL if the
 * record needs the full check. */
#include "engine/validate/quick.h"

#include "engine/base/shortcuts.h"
#include "engine/model/spf/plain_number.h"
#include "engine/model/spf/quoted.h"
#include "engine/validate/domains.h"

enum { MOST_COMPARED_IN_PAIRS = 24, PREFETCH_BYTES = 2048 };

static const char *accept_list(mc_checker *checker, const char *at, const mc_shape *shape,
                               unsigned depth);
static const char *accept_typed(mc_checker *checker, const char *at, const mc_type *select,
                                unsigned depth);

MC_INLINE const char *accept_string(const mc_checker *checker, const char *at, size_t longest)
{
    if (*at != '\'')
        return NULL;
    const char *end = mc_plain_string_end(at);
    if (!end) {
        const mc_token token = mc_string_at(at, checker->model->text_end);
        if (token.fault != MC_FAULT_NONE)
            return NULL;
        end = token.end;
    }
    return (size_t)(end - at) - 2 <= longest ? end : NULL;
}

MC_INLINE const char *accept_global_id(const char *at)
{
    const char *closing = at + 1 + MC_GLOBAL_ID_LENGTH;
    return *at == '\'' && *closing == '\'' &&
                   mc_is_global_id((mc_slice){at + 1, MC_GLOBAL_ID_LENGTH})
               ? closing + 1
               : NULL;
}

MC_INLINE const char *accept_item(const char *at, const mc_type *type)
{
    if (*at++ != '.')
        return NULL;
    const mc_item_set items = mc_enumeration_items(type);
    for (size_t i = items.count; i-- > 0;) {
        const char *name = items.names[i];
        size_t same = 0;
        while (name[same] && name[same] == at[same])
            same++;
        if (!name[same] && at[same] == '.')
            return at + same + 1;
    }
    return NULL;
}

MC_INLINE const char *accept_reference(mc_instance *target, const mvdcert_model *model,
                                       const char *at, const mc_shape *shape)
{
    uint64_t id;
    if (*at != '#')
        return NULL;
    at = mc_read_id(&id, at + 1);
    *target = mc_ids_find(&model->ids, id);
    if (*target == MC_NO_INSTANCE)
        return NULL;
    const mc_type_id entity = model->types[*target];
    const bool fits = shape->form == MC_FORM_REFERENCE
                          ? entity - shape->least <= shape->spread
                          : entity != MC_NO_TYPE && mc_bit(shape->type->admits, entity);
    return fits ? at : NULL;
}

MC_INLINE const char *accept_close(const char *at)
{
    return at && (MC_LIKELY(*at == ')') || *(at = mc_skip_spaces(at)) == ')') ? at + 1 : NULL;
}

MC_INLINE const char *accept_list_end(const char *at, const mc_shape *shape, size_t count)
{
    return count - shape->least <= shape->spread ? accept_close(at) : NULL;
}

/* Moves from the end of a member to the start of the next, if there is one. */
MC_INLINE bool next_member(const char **at)
{
    if (!*at || (**at != ',' && (MC_LIKELY(**at == ')') || *(*at = mc_skip_spaces(*at)) != ',')))
        return false;
    *at = mc_skip_spaces(*at + 1);
    return true;
}

static bool all_differ(mc_checker *checker, const mc_instance *targets, size_t count)
{
    bool repeats = false;
    if (count <= MOST_COMPARED_IN_PAIRS) {
        for (size_t i = 1; i < count; i++)
            for (size_t j = 0; j < i; j++)
                repeats |= targets[i] == targets[j];
        return !repeats;
    }
    size_t ascending = 1;
    while (ascending < count && targets[ascending - 1] < targets[ascending])
        ascending++;
    if (ascending == count)
        return true;
    mc_need_memory(checker, mc_seen_reset(&checker->seen, count));
    for (size_t i = 0; i < count && !repeats; i++)
        repeats = mc_seen_add(&checker->seen, targets[i], 0, NULL, NULL) != MC_NOT_SEEN;
    return !repeats;
}

/* This function and accept_references start just past the `(` of a list that is not empty. */
MC_INLINE const char *accept_numbers(const char *at, const mc_shape *shape,
                                     const char *accept_number(const char *))
{
    size_t count = 0;
    do {
        at = accept_number(at);
        count++;
    } while (next_member(&at));
    return accept_list_end(at, shape, count);
}

/* Stores a list's member for all_differ. */
MC_INLINE void note_member(mc_checker *checker, size_t index, uint32_t member)
{
    if (!MC_LIKELY(index < checker->instances.capacity)) {
        checker->instances.count = index;
        mc_need_memory(checker, MC_RESERVE(&checker->instances, 1));
    }
    checker->instances.items[index] = member;
}

/* From the `(` of a list whose members have one to eight digits and no sign. */
static const char *accept_indices(mc_checker *checker, const char *at, const mc_shape *shape)
{
    size_t count = 0;
    at = mc_skip_spaces(at + 1);
    do {
        const unsigned digits = mc_lowest_bit(~mc_digit_bits(at));
        if (digits - 1 >= sizeof(uint64_t))
            return NULL;
        note_member(checker, count++, mc_short_number(at, digits));
        at += digits;
    } while (next_member(&at));
    return all_differ(checker, checker->instances.items, count) ? accept_list_end(at, shape, count)
                                                                : NULL;
}

/* Targets that differ in their lowest six bits need no comparing. */
MC_INLINE const char *accept_references(mc_checker *checker, const char *at, const mc_shape *shape)
{
    uint64_t low_bits_seen = 0, clashes = 0;
    size_t count = 0;
    do {
        mc_instance target;
        if (!(at = accept_reference(&target, checker->model, at, shape->member)))
            return NULL;
        note_member(checker, count++, target);
        clashes |= low_bits_seen & UINT64_C(1) << target % 64;
        low_bits_seen |= UINT64_C(1) << target % 64;
    } while (next_member(&at));
    if (clashes && shape->distinct && !all_differ(checker, checker->instances.items, count))
        return NULL;
    return accept_list_end(at, shape, count);
}

MC_INLINE const char *accept_value(mc_checker *checker, const char *at, const mc_shape *shape,
                                   unsigned depth)
{
    mc_instance target;
    switch (shape->form) {
    case MC_FORM_REFERENCE:
        return accept_reference(&target, checker->model, at, shape);
    case MC_FORM_SELECT:
        return *at == '#' ? accept_reference(&target, checker->model, at, shape)
                          : accept_typed(checker, at, shape->type, depth + 1);
    case MC_FORM_STRING:
        return accept_string(checker, at, shape->spread);
    case MC_FORM_GLOBAL_ID:
        return accept_global_id(at);
    case MC_FORM_ITEM:
        return accept_item(at, shape->type);
    case MC_FORM_REAL:
        return mc_accept_real(at);
    case MC_FORM_INTEGER:
        return mc_accept_integer(at);
    case MC_FORM_NUMBER:
        return mc_accept_real(at) ? mc_accept_real(at) : mc_accept_integer(at);
    case MC_FORM_REALS:
        return *at == '(' ? accept_numbers(mc_skip_spaces(at + 1), shape, mc_accept_real) : NULL;
    case MC_FORM_INTEGERS:
        if (*at == '(' && at[1] != ')')
            return accept_numbers(mc_skip_spaces(at + 1), shape, mc_accept_integer);
        return accept_list(checker, at, shape, depth + 1);
    case MC_FORM_INDICES:
        return *at == '(' ? accept_indices(checker, at, shape) : NULL;
    case MC_FORM_REFERENCES:
        if (*at == '(' && *mc_skip_spaces(at + 1) == '#')
            return accept_references(checker, mc_skip_spaces(at + 1), shape);
        return accept_list(checker, at, shape, depth + 1);
    case MC_FORM_LIST:
        return accept_list(checker, at, shape, depth + 1);
    default:
        return NULL;
    }
}

static const char *accept_list(mc_checker *checker, const char *at, const mc_shape *shape,
                               unsigned depth)
{
    if (*at != '(' || depth >= MC_MAX_NESTING)
        return NULL;
    size_t count = 0;
    at = mc_skip_spaces(at + 1);
    for (bool more = *at != ')'; more; more = next_member(&at), count++)
        at = accept_value(checker, at, shape->member, depth);
    return shape->distinct && count > 1 ? NULL : accept_list_end(at, shape, count);
}

static const char *accept_typed(mc_checker *checker, const char *at, const mc_type *select,
                                unsigned depth)
{
    const mc_keyword *keyword = mc_keyword_at(&checker->keywords, at);
    if (!keyword || depth >= MC_MAX_NESTING || !mc_bit(select->admits, keyword->type))
        return NULL;
    const mc_shape *shape = &checker->shapes[keyword->type];
    if (shape->form == MC_FORM_REFERENCE || shape->form == MC_FORM_SELECT)
        return NULL;
    return accept_close(accept_value(checker, mc_skip_spaces(at + keyword->length), shape, depth));
}

MC_INLINE const char *accept_attributes(mc_checker *checker, const char *at,
                                        const mc_entity *entity)
{
    const mc_attribute *attribute = entity->attributes, *end = attribute + entity->attribute_count;
    if (entity->attribute_count == 0)
        return at;
    for (;;) {
        if (!MC_LIKELY(!attribute->derived))
            at = *at == '*' ? at + 1 : NULL;
        else if (*at == '$')
            at = attribute->optional ? at + 1 : NULL;
        else
            at = accept_value(checker, at, &checker->shapes[attribute->type], 0);
        if (++attribute == end)
            return at;
        if (!next_member(&at))
            return NULL;
    }
}

/* Whether nothing but `;`, white space and comments lies between. */
MC_INLINE bool ends_cleanly(const mvdcert_model *model, const char *at, const char *next)
{
    if (MC_LIKELY(*at == ';' && next[-1] == '\n' &&
                  (next - at == 2 || (next - at == 3 && at[1] == '\r'))))
        return true;
    at = mc_skip_spaces(at);
    return *at == ';' && mc_skip_blank(at + 1, model->text_end) == next;
}

MC_INLINE mc_instance skip_valid_records(mc_checker *checker, mc_instance from, mc_instance end)
{
    const mvdcert_model *model = checker->model;
    for (const char *start = mc_record_start(model, from); from < end; from++) {
        if (model->types[from] == MC_NO_TYPE || mc_has_irregular_head(model, from))
            break;
        const mc_entity *entity = &checker->schema->entities[model->types[from]];
        __builtin_prefetch(start + PREFETCH_BYTES);
        const char *at = mc_skip_spaces(mc_skip_plain_head(start));
        at = entity->abstract ? NULL : accept_close(accept_attributes(checker, at, entity));
        /* Taking the start from the index lets the processor begin on the next record early. */
        start = mc_record_start(model, from + 1);
        if (!at || !ends_cleanly(model, at, start))
            break;
    }
    return from;
}

MC_FOR_AVX2 static mc_instance skip_valid_records_with_avx2(mc_checker *checker, mc_instance from,
                                                            mc_instance end)
{
    return skip_valid_records(checker, from, end);
}

mc_instance mc_skip_valid_records(mc_checker *checker, mc_instance from, mc_instance end)
{
    if (!MC_SHORTCUTS)
        return from;
    return mc_has_avx2() ? skip_valid_records_with_avx2(checker, from, end)
                         : skip_valid_records(checker, from, end);
}
