#include "engine/model/spf/lexer.h"

#include "engine/base/number.h"
#include "engine/base/vector.h"
#include "engine/model/spf/quoted.h"

/* Numbers within these lengths cannot overflow, and so are checked without being converted. */
enum { SAFE_INTEGER_LENGTH = 18, SAFE_REAL_LENGTH = 100, SAFE_EXPONENT_DIGITS = 2 };

static const char *skip_digits(const char *at)
{
    while (mc_is_digit(*at))
        at++;
    return at;
}

static const char *skip_sign(const char *at)
{
    return at + (*at == '-' || *at == '+');
}

static bool ends_word(const char *at)
{
    const char c = *at;
    return c == ',' || c == ')' || c == '(' || c == ';' || c == '=' || c == '\'' ||
           mc_is_space(c) || mc_starts_comment(at);
}

static void set_kind(mc_token *token, mc_token_kind kind, mc_token_fault fault)
{
    token->kind = kind;
    token->fault = fault;
}

/* The ways in which C libraries and .NET print infinity and not-a-number. */
static bool spells_non_finite(const mc_token *token)
{
    static const char *const spellings[] = {"NAN",    "INF",     "INFINITY", "1.#INF",
                                            "1.#IND", "1.#QNAN", "1.#SNAN",  "\xE2\x88\x9E"};
    const char *start = skip_sign(token->start), *end = token->end;
    while (end > start && (end[-1] == '.' || end[-1] == '0'))
        end--;
    const mc_slice word = {start, (size_t)(end - start)};
    for (size_t i = 0; i < MC_COUNT(spellings); i++)
        if (word.length >= 3 && mc_slice_same_word(word, mc_slice_of(spellings[i])))
            return true;
    return false;
}

static void read_non_finite(mc_token *token)
{
    static const char suffix[] = "(ind)";
    set_kind(token, MC_TOKEN_INVALID, MC_FAULT_NOT_FINITE);
    if (strncmp(token->end, suffix, strlen(suffix)) == 0) {
        token->end += strlen(suffix);
        token->end += *token->end == '.';
    }
}

static void classify_integer(mc_token *token)
{
    const mc_slice text = mc_token_text(token);
    int64_t value;
    if (text.length <= SAFE_INTEGER_LENGTH || mc_parse_integer(&value, text))
        set_kind(token, MC_TOKEN_INTEGER, MC_FAULT_NONE);
    else
        set_kind(token, MC_TOKEN_INVALID, MC_FAULT_INTEGER_RANGE);
}

static void classify_number(mc_token *token)
{
    const char *whole = skip_sign(token->start), *point = skip_digits(whole);
    if (point > whole && point == token->end) {
        classify_integer(token);
        return;
    }
    const bool has_point = *point == '.';
    const char *letter = skip_digits(point + has_point);
    const bool has_exponent = mc_upper(*letter) == 'E';
    const char *exponent = has_exponent ? skip_sign(letter + 1) : letter;
    const char *end = skip_digits(exponent);
    if (end != token->end || letter - whole == has_point || (has_exponent && end == exponent))
        return;
    double value;
    if ((end - whole > SAFE_REAL_LENGTH || end - exponent > SAFE_EXPONENT_DIGITS) &&
        !mc_parse_real(&value, mc_token_text(token)))
        set_kind(token, MC_TOKEN_INVALID, MC_FAULT_NOT_FINITE);
    else if (!has_point || point == whole)
        set_kind(token, MC_TOKEN_REAL, MC_FAULT_REAL_FORM);
    else
        set_kind(token, MC_TOKEN_REAL, *letter == 'e' ? MC_FAULT_LOWER_CASE : MC_FAULT_NONE);
}

/* Keywords may hold hyphens for the sake of ISO-10303-21. */
static void classify_name(mc_token *token, mc_token_kind kind, mc_slice name)
{
    if (name.length == 0 || !(mc_is_letter(name.data[0]) || name.data[0] == '_'))
        return;
    bool lower_case = false;
    for (size_t i = 0; i < name.length; i++) {
        const char c = name.data[i];
        if (!mc_is_letter(c) && !mc_is_digit(c) && c != '_' &&
            !(c == '-' && kind == MC_TOKEN_KEYWORD))
            return;
        lower_case |= c != mc_upper(c);
    }
    set_kind(token, kind, lower_case ? MC_FAULT_LOWER_CASE : MC_FAULT_NONE);
}

/* The first digit says how many of the bits that follow are unused. */
static void classify_binary(mc_token *token, mc_slice digits)
{
    if (digits.length == 0 || digits.data[0] < '0' ||
        digits.data[0] > (digits.length == 1 ? '0' : '3'))
        return;
    bool lower_case = false;
    for (size_t i = 0; i < digits.length; i++) {
        if (mc_hex_digit(mc_upper(digits.data[i])) < 0)
            return;
        lower_case |= digits.data[i] != mc_upper(digits.data[i]);
    }
    set_kind(token, MC_TOKEN_BINARY, lower_case ? MC_FAULT_LOWER_CASE : MC_FAULT_NONE);
}

/* Sets the token's kind if the word has a known form. Otherwise it stays MC_FAULT_GARBLED. */
static void classify_word(mc_token *token)
{
    const mc_slice word = mc_token_text(token);
    const char first = word.data[0];
    const bool enclosed = word.length >= 2 && token->end[-1] == first;
    if (word.length == 1 && (first == '$' || first == '*'))
        set_kind(token, first == '$' ? MC_TOKEN_MISSING : MC_TOKEN_DERIVED, MC_FAULT_NONE);
    else if (first == '#' && word.length > 1 && skip_digits(word.data + 1) == token->end)
        set_kind(token, MC_TOKEN_REFERENCE, MC_FAULT_NONE);
    else if (first == '.' && enclosed)
        classify_name(token, MC_TOKEN_ENUMERATION, mc_token_content(token));
    else if (first == '"' && enclosed)
        classify_binary(token, mc_token_content(token));
    else if (first == '!')
        classify_name(token, MC_TOKEN_KEYWORD, (mc_slice){word.data + 1, word.length - 1});
    else if (mc_is_letter(first) || first == '_')
        classify_name(token, MC_TOKEN_KEYWORD, word);
    else
        classify_number(token);
}

static mc_token word_at(const char *at, const char *end)
{
    mc_token token = {MC_TOKEN_INVALID, MC_FAULT_GARBLED, .start = at, .end = at, .fault_at = at};
    while (token.end < end && !ends_word(token.end))
        token.end++;
    classify_word(&token);
    const bool bare_keyword = token.kind == MC_TOKEN_KEYWORD && *token.end != '(';
    if ((token.fault != MC_FAULT_NONE || bare_keyword) && spells_non_finite(&token))
        read_non_finite(&token);
    return token;
}

mc_token mc_token_at(const char *at, const char *end)
{
    at = mc_skip_blank(at, end);
    if (at >= end)
        return (mc_token){.kind = MC_TOKEN_END, .start = end, .end = end};
    switch (*at) {
    case ';':
        return (mc_token){.kind = MC_TOKEN_SEMICOLON, .start = at, .end = at + 1};
    case '=':
        return (mc_token){.kind = MC_TOKEN_EQUALS, .start = at, .end = at + 1};
    case ')':
        return (mc_token){.kind = MC_TOKEN_CLOSE, .start = at, .end = at + 1};
    case ',':
        return (mc_token){.kind = MC_TOKEN_COMMA, .start = at, .end = at + 1};
    case '(':
        return (mc_token){.kind = MC_TOKEN_OPEN, .start = at, .end = at + 1};
    case '\'':
        return mc_string_at(at, end);
    default:
        return word_at(at, end);
    }
}

bool mc_token_is(const mc_token *token, const char *keyword)
{
    return token->kind == MC_TOKEN_KEYWORD &&
           mc_slice_same_word(mc_token_text(token), mc_slice_of(keyword));
}

const char *mc_skip_value(const char *at, const char *end)
{
    for (size_t depth = 0;;) {
        at = mc_next_structure(at, depth == 0);
        if (*at == '\'') {
            at = mc_skip_string(at, end);
        } else if (*at == '(') {
            depth++;
            at++;
        } else if (*at == ')' && depth > 0) {
            depth--;
            at++;
        } else if (*at == '/') {
            at = mc_starts_comment(at) ? mc_skip_comment(at, end) : at + 1;
        } else {
            return at;
        }
    }
}

/* Skips a string, a reference or a `$`, and does not move at any other value. */
MC_INLINE const char *skip_simple(const char *at, const char *end)
{
    if (*at == '\'')
        return mc_skip_string(at, end);
    const unsigned digits = mc_lowest_bit(~mc_digit_bits(at + 1));
    return ((*at == '$') | (*at == '#')) ? at + 1 + digits : at;
}

const char *mc_skip_values(const char *at, const char *end, unsigned count)
{
    for (; count > 0; count--, at++) {
        at = skip_simple(at, end);
        if (!MC_LIKELY(*at == ',') && *(at = mc_skip_value(at, end)) != ',')
            return NULL;
    }
    return at;
}
