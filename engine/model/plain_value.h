/* Shortcuts that read the most common values without the lexer: references, `$`, enumeration items
 * and strings without escapes. Each gives the same result as the lexer. */
#ifndef MC_MODEL_PLAIN_VALUE_H
#define MC_MODEL_PLAIN_VALUE_H

#include "engine/base/shortcuts.h"
#include "engine/model/spf/quoted.h"
#include "engine/model/store.h"
#include "engine/model/value.h"

/* A reference to nothing is invalid, and keeps the declared type. */
MC_INLINE void mc_set_reference(mc_value *value, const mvdcert_model *model, mc_instance instance)
{
    value->kind = MC_VALUE_INVALID;
    if (instance != MC_NO_INSTANCE) {
        value->kind = MC_VALUE_INSTANCE;
        value->instance = instance;
        value->type = model->types[instance];
    }
}

MC_INLINE const char *mc_read_plain_reference(mc_value *value, const mvdcert_model *model,
                                              const char *at)
{
    const unsigned digits = mc_lowest_bit(~mc_digit_bits(at + 1));
    if (digits - 1 >= sizeof(uint64_t) || !mc_ends_value(at[1 + digits]))
        return NULL;
    const uint32_t id = mc_short_number(at + 1, digits);
    if (id >= model->ids.dense_limit)
        return NULL;
    mc_set_reference(value, model, mc_ids_find_dense(&model->ids, id));
    value->text = (mc_slice){at, 1 + digits};
    return at + 1 + digits;
}

MC_INLINE const char *mc_read_plain_item(mc_value *value, const char *at)
{
    const mc_lanes bytes = mc_lanes_at(at + 1);
    const unsigned length =
        mc_lowest_bit(~mc_lanes_bits((bytes - 'A' <= 'Z' - 'A') | (bytes == '_')));
    if (length == 0 || at[1 + length] != '.' || !mc_ends_value(at[2 + length]))
        return NULL;
    value->kind = MC_VALUE_ENUMERATION;
    value->text = (mc_slice){at + 1, length};
    return at + 2 + length;
}

/* Returns the end of the value, or the `(` of a list. Returns NULL if the value needs the lexer. */
MC_INLINE const char *mc_read_plain_value(mc_value *value, const mvdcert_model *model,
                                          const char *at, mc_type_id type)
{
    if (!MC_SHORTCUTS)
        return NULL;
    *value = (mc_value){.kind = MC_VALUE_MISSING, .type = type, .text = {at, 1}};
    if (*at == '#')
        return mc_read_plain_reference(value, model, at);
    if (*at == '$')
        return mc_ends_value(at[1]) ? at + 1 : NULL;
    if (*at == '(') {
        value->kind = MC_VALUE_LIST;
        return at;
    }
    if (*at == '.')
        return mc_read_plain_item(value, at);
    const char *end = *at == '\'' ? mc_plain_string_end(at) : NULL;
    if (end) {
        value->kind = MC_VALUE_STRING;
        value->text = (mc_slice){at + 1, (size_t)(end - at) - 2};
    }
    return end;
}

/* The start of the next value, as mc_skip_values finds it; NULL if this value needs that
 * function. */
MC_INLINE const char *mc_skip_plain_value(const char *at)
{
    if (*at == '$') {
        at++;
    } else if (*at == '\'') {
        at = mc_next_string_stop(at + 1);
        if (*at++ != '\'')
            return NULL;
    } else if (*at == '(') {
        at = mc_next_structure(at + 1, false);
        if (*at++ != ')')
            return NULL;
    } else {
        at = mc_next_structure(at, true);
    }
    return *at == ',' ? at + 1 : NULL;
}

#endif
