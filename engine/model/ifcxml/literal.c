#include "engine/model/ifcxml/literal.h"

#include "engine/base/slices.h"
#include "engine/base/vector.h"

static const char hex_digits[] = "0123456789ABCDEF";

void mc_put_upper(mc_buffer *out, mc_slice word)
{
    char *at = mc_buffer_reserve(out, word.length);
    if (!at)
        return;
    for (size_t i = 0; i < word.length; i++)
        at[i] = mc_upper(word.data[i]);
    out->length += word.length;
}

void mc_put_string(mc_buffer *out, mc_slice text)
{
    mc_buffer_add_char(out, '\'');
    size_t copied = 0;
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char c = (unsigned char)text.data[i];
        const bool doubled = c == '\'' || c == '\\';
        if (!doubled && c >= ' ' && c != 0x7F)
            continue;
        mc_buffer_append(out, (mc_slice){text.data + copied, i - copied});
        copied = i + 1;
        const char twice[] = {(char)c, (char)c};
        const char escape[] = {'\\', 'X', '\\', hex_digits[c >> 4], hex_digits[c & 0xF]};
        mc_buffer_append(out, doubled ? (mc_slice){twice, sizeof twice}
                                      : (mc_slice){escape, sizeof escape});
    }
    mc_buffer_append(out, (mc_slice){text.data + copied, text.length - copied});
    mc_buffer_add_char(out, '\'');
}

static mc_slice take_digits(mc_slice *text)
{
    size_t count = 0;
    while (count < text->length && mc_is_digit(text->data[count]))
        count++;
    return mc_slice_take(text, count);
}

static mc_slice take_sign(mc_slice *text)
{
    return mc_slice_take(text, text->length && (text->data[0] == '-' || text->data[0] == '+'));
}

static bool take_char(mc_slice *text, char upper)
{
    return mc_slice_take(text, text->length && mc_upper(text->data[0]) == upper).length;
}

/* XML also writes 1, .5 and 1e-5 for a real; SPF wants 1., 0.5 and 1.E-5. */
static bool put_number(mc_buffer *out, mc_slice text, bool must_be_real)
{
    const mc_slice sign = take_sign(&text), whole = take_digits(&text);
    const bool has_point = take_char(&text, '.');
    const mc_slice fraction = take_digits(&text);
    const bool has_exponent = take_char(&text, 'E');
    const mc_slice exponent = text;
    if (has_exponent) {
        take_sign(&text);
        if (take_digits(&text).length == 0)
            return false;
    }
    if (text.length || whole.length + fraction.length == 0)
        return false;
    mc_buffer_append(out, sign);
    mc_buffer_append(out, whole.length ? whole : mc_slice_of("0"));
    if (must_be_real || has_point || has_exponent)
        mc_buffer_add_char(out, '.');
    mc_buffer_append(out, fraction);
    if (has_exponent)
        mc_buffer_add_char(out, 'E');
    mc_buffer_append(out, exponent);
    return true;
}

static bool put_truth(mc_buffer *out, mc_slice text)
{
    static const char *const spellings[][2] = {
        {"true", ".T."}, {"false", ".F."}, {"unknown", ".U."}, {"1", ".T."}, {"0", ".F."}};
    for (size_t i = 0; i < MC_COUNT(spellings); i++) {
        if (mc_slice_same_word(text, mc_slice_of(spellings[i][0]))) {
            mc_buffer_append(out, mc_slice_of(spellings[i][1]));
            return true;
        }
    }
    return false;
}

static bool put_enumeration(mc_buffer *out, mc_slice text)
{
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.data[i];
        if (!mc_is_letter(c) && c != '_' && !(i > 0 && mc_is_digit(c)))
            return false;
    }
    mc_buffer_add_char(out, '.');
    mc_put_upper(out, text);
    mc_buffer_add_char(out, '.');
    return true;
}

static bool put_binary(mc_buffer *out, mc_slice text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!memchr(hex_digits, mc_upper(text.data[i]), sizeof hex_digits - 1))
            return false;
    mc_buffer_append(out, mc_slice_of("\"0"));
    mc_put_upper(out, text);
    mc_buffer_add_char(out, '"');
    return true;
}

static bool put_word(mc_buffer *out, mc_type_kind kind, mc_slice word)
{
    switch (kind) {
    case MC_TYPE_INTEGER:
    case MC_TYPE_NUMBER:
    case MC_TYPE_REAL:
        return put_number(out, word, kind == MC_TYPE_REAL);
    case MC_TYPE_BOOLEAN:
    case MC_TYPE_LOGICAL:
        return put_truth(out, word);
    case MC_TYPE_ENUMERATION:
        return put_enumeration(out, word);
    case MC_TYPE_BINARY:
        return put_binary(out, word);
    default:
        return false;
    }
}

mc_slice mc_take_word(mc_slice *text)
{
    while (text->length && mc_is_space(text->data[0]))
        mc_slice_take(text, 1);
    size_t count = 0;
    while (count < text->length && !mc_is_space(text->data[count]))
        count++;
    return mc_slice_take(text, count);
}

/* The length of the digits, point and digits at the start, with any minus sign, if a blank or the
 * end follows; else 0. SPF spells such a number alike. */
static size_t plain_decimal_length(mc_slice text)
{
    const char *at = text.data, *end = at + text.length;
    at += at < end && *at == '-';
    const char *digits = at;
    while (at < end && mc_is_digit(*at))
        at++;
    if (at == digits || at == end || *at++ != '.')
        return 0;
    while (at < end && mc_is_digit(*at))
        at++;
    return at == end || *at == ' ' ? (size_t)(at - text.data) : 0;
}

/* Copies the leading numbers that SPF spells as XML does, which in most lists is all of them. */
static void put_plain_decimals(mc_buffer *out, mc_slice *text)
{
    const size_t start = out->length;
    const char *first = text->data;
    size_t taken = 0;
    for (size_t length;
         taken < text->length && (length = plain_decimal_length(mc_slice_after(*text, taken)));)
        taken += length + 1;
    if (taken == 0)
        return;
    mc_buffer_append(out, (mc_slice){first, taken - 1});
    for (char *at = out->data + start, *end = out->data + out->length; at < end; at++)
        *at = (char)(*at == ' ' ? ',' : *at);
    mc_slice_take(text, taken - 1);
}

static void put_members(mc_buffer *out, mc_type_kind kind, mc_slice text)
{
    mc_buffer_add_char(out, '(');
    const size_t start = out->length;
    if (kind == MC_TYPE_REAL)
        put_plain_decimals(out, &text);
    for (mc_slice word = mc_take_word(&text); word.length; word = mc_take_word(&text)) {
        if (out->length > start)
            mc_buffer_add_char(out, ',');
        if (!put_word(out, kind, word))
            mc_put_string(out, word);
    }
    mc_buffer_add_char(out, ')');
}

void mc_put_literal(mc_buffer *out, const mvdcert_schema *schema, mc_type_id type, mc_slice text)
{
    const mc_type *shape = mc_underlying(schema, type);
    if (mc_is_aggregate(shape)) {
        const mc_type *member = mc_underlying(schema, shape->base);
        if (mc_is_aggregate(member))
            member = mc_underlying(schema, member->base);
        put_members(out, member->kind, text);
        return;
    }
    const mc_slice word = mc_slice_trim(text);
    if (word.length == 0 && shape->kind != MC_TYPE_STRING)
        mc_buffer_add_char(out, '$');
    else if (!put_word(out, shape->kind, word))
        mc_put_string(out, text);
}

const char *mc_literal_end(const char *at)
{
    size_t depth = 0;
    for (bool quoted = false; *at; at++) {
        quoted ^= *at == '\'';
        if (quoted)
            continue;
        if (depth == 0 && (*at == ',' || *at == ')'))
            break;
        depth = depth + (*at == '(') - (*at == ')');
    }
    return at;
}

void mc_put_rows(mc_buffer *out, mc_slice list, size_t row_length)
{
    if (list.length <= strlen("()")) {
        mc_buffer_append(out, list);
        return;
    }
    const char *at = list.data + 1, *end = list.data + list.length;
    for (size_t count = 0; at < end; count++) {
        const char *separator = count == 0 ? "((" : count % row_length == 0 ? "),(" : ",";
        const char *member_end = mc_literal_end(at);
        mc_buffer_append(out, mc_slice_of(separator));
        mc_buffer_append(out, (mc_slice){at, (size_t)(member_end - at)});
        at = member_end + 1;
    }
    mc_buffer_append(out, mc_slice_of("))"));
}
