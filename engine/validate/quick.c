/* Each function takes the start of a value and returns its end, or NULL to ask for a closer look.
 */
#include "engine/validate/quick.h"

#include "engine/model/spf/quoted.h"
#include "engine/validate/domains.h"

enum { MOST_COMPARED_IN_PAIRS = 24 };

static const char *pass_compound(mc_checker *checker, const char *at, const mc_type *type,
                                 unsigned depth);

MC_INLINE const char *skip_spaces(const char *at)
{
    while (!MC_LIKELY(*at > ' ') && mc_is_space(*at))
        at++;
    return at;
}

/* Fewer than sixteen digits, which cannot overflow. */
MC_INLINE const char *pass_integer(const char *at)
{
    at += *at == '-';
    const unsigned digits = mc_lowest_bit(~mc_digit_bits(at));
    return digits - 1 < MC_LANES - 1 ? at + digits : NULL;
}

/* At most 32 characters and an exponent of two digits, which cannot overflow. A longer real ends
 * at a digit, which nothing accepts behind a value. */
MC_INLINE const char *pass_real(const char *at)
{
    const uint64_t sign = *at == '-';
    const uint64_t others = ~(mc_digit_bits(at) | mc_digit_bits(at + MC_LANES) << MC_LANES | sign);
    const unsigned point = mc_lowest_bit(others);
    if (at[point] != '.' || point == sign)
        return NULL;
    at += mc_lowest_bit(others & (others - 1));
    if (MC_LIKELY(*at != 'E'))
        return at;
    at += 1 + (at[1] == '-' || at[1] == '+');
    if (at[0] == '0' && mc_is_digit(at[1]))
        at++;
    return mc_is_digit(at[0]) ? at + 1 + mc_is_digit(at[1]) : NULL;
}

MC_INLINE const char *pass_string(const mc_checker *checker, const char *at, const mc_type *type,
                                  mc_type_id declared)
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
    /* No string has more characters than bytes. */
    const mc_slice written = {at + 1, (size_t)(end - at) - 2};
    if (declared == checker->global_id)
        return mc_is_global_id(written) ? end : NULL;
    return !type->fixed && written.length <= type->upper && written.length < MC_MAX_TOKEN_BYTES / 2
               ? end
               : NULL;
}

MC_INLINE const char *pass_item(const char *at, const mc_type *type)
{
    if (*at++ != '.')
        return NULL;
    const mc_items items = mc_items_of(type);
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

MC_INLINE const char *pass_reference(mc_instance *target, const mc_checker *checker, const char *at,
                                     mc_type_id wanted, const mc_type *type)
{
    uint64_t id;
    if (*at != '#')
        return NULL;
    at = mc_read_id(&id, at + 1);
    *target = mc_ids_find(&checker->model->ids, id);
    if (*target == MC_NO_INSTANCE)
        return NULL;
    const mc_type_id entity = checker->model->types[*target];
    const bool fits = type->kind == MC_TYPE_ENTITY
                          ? mc_is_subtype(checker->schema, entity, wanted)
                          : entity != MC_NO_TYPE && mc_bit(type->admits, entity);
    return fits ? at : NULL;
}

MC_INLINE const char *pass_value(mc_checker *checker, const char *at, mc_type_id declared,
                                 unsigned depth)
{
    const mc_type_id underlying = checker->schema->types[declared].underlying;
    const mc_type *type = &checker->schema->types[underlying];
    mc_instance target;
    if (type->kind == MC_TYPE_ENTITY || (type->kind == MC_TYPE_SELECT && *at == '#'))
        return pass_reference(&target, checker, at, underlying, type);
    if (type->kind == MC_TYPE_SELECT || mc_is_aggregate(type))
        return depth < MC_MAX_NESTING ? pass_compound(checker, at, type, depth + 1) : NULL;
    if (type->kind == MC_TYPE_STRING)
        return pass_string(checker, at, type, declared);
    if (type->kind == MC_TYPE_REAL)
        return pass_real(at);
    if (type->kind == MC_TYPE_INTEGER)
        return pass_integer(at);
    if (type->kind == MC_TYPE_NUMBER)
        return pass_real(at) ? pass_real(at) : pass_integer(at);
    const bool has_items = type->kind == MC_TYPE_ENUMERATION || type->kind == MC_TYPE_BOOLEAN ||
                           type->kind == MC_TYPE_LOGICAL;
    return has_items ? pass_item(at, type) : NULL;
}

MC_INLINE const char *pass_close(const char *at)
{
    return at && *(at = skip_spaces(at)) == ')' ? at + 1 : NULL;
}

/* Moves from the end of a member to the start of the next, if there is one. */
MC_INLINE bool next_member(const char **at)
{
    if (!*at || (**at != ',' && *(*at = skip_spaces(*at)) != ','))
        return false;
    *at = skip_spaces(*at + 1);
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

/* Targets that differ in their lowest six bits need no comparing. */
MC_INLINE const char *pass_distinct_references(size_t *count, mc_checker *checker, const char *at,
                                               mc_type_id wanted)
{
    const mc_type *type = &checker->schema->types[wanted];
    uint64_t low_bits_seen = 0, clashes = 0;
    do {
        mc_instance target;
        if (!(at = pass_reference(&target, checker, at, wanted, type)))
            return NULL;
        if (!MC_LIKELY(*count < checker->instances.capacity)) {
            checker->instances.count = *count;
            mc_need_memory(checker, MC_RESERVE(&checker->instances, 1));
        }
        checker->instances.items[(*count)++] = target;
        clashes |= low_bits_seen & UINT64_C(1) << target % 64;
        low_bits_seen |= UINT64_C(1) << target % 64;
    } while (next_member(&at));
    return !clashes || all_differ(checker, checker->instances.items, *count) ? at : NULL;
}

MC_INLINE const char *pass_aggregate(mc_checker *checker, const char *at, const mc_type *type,
                                     unsigned depth)
{
    if (*at != '(')
        return NULL;
    at = skip_spaces(at + 1);
    const mc_type_id member = checker->schema->types[type->base].underlying;
    const mc_type_kind kind = checker->schema->types[member].kind;
    size_t count = 0;
    if (*at == '#' && mc_forbids_repeats(type) &&
        (kind == MC_TYPE_ENTITY || kind == MC_TYPE_SELECT)) {
        at = pass_distinct_references(&count, checker, at, member);
    } else if (*at != ')') {
        do {
            at = kind == MC_TYPE_REAL      ? pass_real(at)
                 : kind == MC_TYPE_INTEGER ? pass_integer(at)
                                           : pass_value(checker, at, type->base, depth);
            count++;
        } while (next_member(&at));
        if (count > 1 && mc_forbids_repeats(type))
            return NULL;
    }
    return mc_size_fits(type, count) ? pass_close(at) : NULL;
}

static const char *pass_compound(mc_checker *checker, const char *at, const mc_type *type,
                                 unsigned depth)
{
    if (type->kind != MC_TYPE_SELECT)
        return pass_aggregate(checker, at, type, depth);
    const mc_keyword *keyword = mc_keyword_at(&checker->keywords, at);
    if (!keyword || checker->schema->types[keyword->type].kind == MC_TYPE_SELECT ||
        mc_is_entity(checker->schema, keyword->type) || !mc_bit(type->admits, keyword->type))
        return NULL;
    return pass_close(pass_value(checker, skip_spaces(at + keyword->length), keyword->type, depth));
}

MC_INLINE const char *pass_attributes(mc_checker *checker, const char *at, const mc_entity *entity)
{
    const mc_attribute *attribute = entity->attributes, *end = attribute + entity->attribute_count;
    if (entity->attribute_count == 0)
        return at;
    for (;;) {
        if (attribute->derived)
            at = *at == '*' ? at + 1 : NULL;
        else if (*at == '$')
            at = attribute->optional ? at + 1 : NULL;
        else
            at = pass_value(checker, at, attribute->type, 0);
        if (++attribute == end)
            return at;
        if (!next_member(&at))
            return NULL;
    }
}

mc_instance mc_skip_faultless(mc_checker *checker, mc_instance from, mc_instance end)
{
    const mvdcert_model *model = checker->model;
    for (const char *at = mc_record_start(model, from); from < end; from++) {
        if (model->types[from] == MC_NO_TYPE || mc_has_odd_head(model, from))
            break;
        const mc_entity *entity = &checker->schema->entities[model->types[from]];
        at = skip_spaces(mc_behind_plain_head(at));
        at = entity->abstract ? NULL : pass_close(pass_attributes(checker, at, entity));
        if (!at || *(at = skip_spaces(at)) != ';')
            break;
        /* Taking the start from the index lets the processor begin on the next record early. */
        const char *next = mc_record_start(model, from + 1);
        while (mc_is_space(*++at))
            ;
        if (at != next)
            break;
        at = next;
    }
    return from;
}
