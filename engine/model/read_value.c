/* Reads values from the text: common ones through plain_value.h, and all others through the
 * lexer. */
#include "engine/base/number.h"
#include "engine/model/plain_value.h"
#include "engine/model/spf/lexer.h"

static bool is_declared_real(const mvdcert_model *model, mc_type_id type)
{
    return type != MC_NO_TYPE && mc_underlying(model->schema, type)->kind == MC_TYPE_REAL;
}

static void read_number(mc_value *value, const mvdcert_model *model, const mc_token *token)
{
    if (token->kind == MC_TOKEN_INTEGER && !is_declared_real(model, value->type)) {
        if (mc_parse_integer(&value->integer, value->text))
            value->kind = MC_VALUE_INTEGER;
    } else if (mc_parse_real(&value->real, value->text)) {
        value->kind = MC_VALUE_REAL;
    }
}

static void read_token(mc_value *value, const mvdcert_model *model, const mc_token *token)
{
    uint64_t id;
    value->text = mc_token_text(token);
    switch (token->kind) {
    case MC_TOKEN_MISSING:
        value->kind = MC_VALUE_MISSING;
        break;
    case MC_TOKEN_DERIVED:
        value->kind = MC_VALUE_DERIVED;
        break;
    case MC_TOKEN_INTEGER:
    case MC_TOKEN_REAL:
        read_number(value, model, token);
        break;
    case MC_TOKEN_STRING:
    case MC_TOKEN_BINARY:
    case MC_TOKEN_ENUMERATION:
        value->kind = token->kind == MC_TOKEN_STRING   ? MC_VALUE_STRING
                      : token->kind == MC_TOKEN_BINARY ? MC_VALUE_BINARY
                                                       : MC_VALUE_ENUMERATION;
        value->text = mc_token_content(token);
        value->encoded = token->encoded;
        break;
    case MC_TOKEN_REFERENCE:
        mc_read_id(&id, token->start + 1);
        mc_set_reference(value, model, mc_ids_find(&model->ids, id));
        break;
    case MC_TOKEN_OPEN:
        value->kind = MC_VALUE_LIST;
        break;
    default:
        break;
    }
}

/* Reads any value through the lexer. */
MC_APART static void read_any(mc_value *value, const mvdcert_model *model, const char *at,
                              mc_type_id type)
{
    *value = (mc_value){.kind = MC_VALUE_INVALID, .type = type};
    mc_token token = mc_token_at(at, model->text_end);
    for (bool outermost = true; token.kind == MC_TOKEN_KEYWORD; outermost = false) {
        const char *open = mc_skip_blank(token.end, model->text_end);
        if (*open != '(')
            break;
        /* FILE_SCHEMA is read before there is a schema. */
        if (outermost && model->schema) {
            const mc_type_id named = mc_schema_find(model->schema, mc_token_text(&token));
            value->type = mc_is_entity(model->schema, named) ? MC_NO_TYPE : named;
        }
        token = mc_token_at(open + 1, model->text_end);
    }
    read_token(value, model, &token);
}

void mc_read_value(mc_value *value, const mvdcert_model *model, const char *at, mc_type_id type)
{
    if (!at || *(at = mc_skip_blank(at, model->text_end)) == ')')
        *value = (mc_value){.kind = MC_VALUE_MISSING, .type = type};
    else if (!mc_read_plain_value(value, model, at, type))
        read_any(value, model, at, type);
}

const char *mc_value_after(const mvdcert_model *model, const char *at, unsigned steps)
{
    return mc_skip_values(at, model->text_end, steps);
}

mc_cursor mc_value_members(const mvdcert_model *model, const mc_value *list)
{
    mc_cursor cursor = {.model = model, .member_type = MC_NO_TYPE};
    if (list->kind != MC_VALUE_LIST)
        return cursor;
    if (list->type != MC_NO_TYPE && mc_is_aggregate(mc_underlying(model->schema, list->type)))
        cursor.member_type = mc_underlying(model->schema, list->type)->base;
    const char *first = mc_skip_blank(list->text.data + 1, model->text_end);
    cursor.at = *first == ')' ? NULL : first;
    cursor.depth = (uint8_t)(list->depth + 1);
    return cursor;
}

MC_APART static bool next_of_any_form(mc_cursor *cursor, mc_value *member)
{
    const mvdcert_model *model = cursor->model;
    if (!mc_read_plain_value(member, model, mc_skip_spaces(cursor->at), cursor->member_type))
        read_any(member, model, cursor->at, cursor->member_type);
    const char *end = mc_skip_value(cursor->at, model->text_end);
    cursor->at = *end == ',' ? end + 1 : NULL;
    member->depth = cursor->depth;
    if (member->kind == MC_VALUE_LIST && member->depth >= MC_MAX_NESTING)
        member->kind = MC_VALUE_INVALID;
    return true;
}

/* Returns the end of an index, or of another integer of up to eight digits; else NULL. */
MC_INLINE const char *read_plain_integer(mc_value *value, const mc_cursor *cursor, const char *at)
{
    const unsigned digits = mc_lowest_bit(~mc_digit_bits(at));
    if (!MC_SHORTCUTS || digits - 1 >= sizeof(uint64_t) || !mc_ends_value(at[digits]) ||
        is_declared_real(cursor->model, cursor->member_type))
        return NULL;
    value->kind = MC_VALUE_INTEGER;
    value->integer = mc_short_number(at, digits);
    value->text = (mc_slice){at, digits};
    return at + digits;
}

/* Returns the end of a row of coordinates or indices: a list without lists or strings; else NULL.
 */
MC_INLINE const char *skip_plain_row(const mc_cursor *cursor, const char *at)
{
    const char *const close = mc_next_structure(at + 1, false);
    return *close == ')' && mc_ends_value(close[1]) && cursor->depth < MC_MAX_NESTING ? close + 1
                                                                                      : NULL;
}

bool mc_cursor_next(mc_cursor *cursor, mc_value *member)
{
    if (!cursor->at)
        return false;
    const char *const at = cursor->at + (*cursor->at == ' ');
    const char *end = mc_read_plain_value(member, cursor->model, at, cursor->member_type);
    if (!end)
        end = read_plain_integer(member, cursor, at);
    else if (*end == '(')
        end = skip_plain_row(cursor, at);
    if (!end)
        return next_of_any_form(cursor, member);
    cursor->at = *end == ',' ? end + 1 : NULL;
    member->depth = cursor->depth;
    return true;
}

mc_slice mc_value_string(const mvdcert_model *model, const mc_value *string, mc_text *scratch)
{
    (void)model;
    if (!string->encoded)
        return string->text;
    mc_text_truncate(scratch, 0);
    mc_string_decode(scratch, string->text);
    return (mc_slice){mc_text_string(scratch), scratch->length};
}
