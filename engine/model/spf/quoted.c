#include "engine/model/spf/quoted.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

enum {
    UPPER_HALF = 0x80,
    FIRST_HIGH_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    SURROGATES_PER_HALF = 0x400,
    FIRST_SUPPLEMENTARY = 0x10000,
    LAST_CODE_POINT = 0x10FFFF,
    REPLACEMENT_CHARACTER = 0xFFFD,
};

/* The state of reading one escape. It skips line breaks, which may stand inside an escape. */
typedef struct escape_reader {
    const char *at;
    mc_text *meaning; /* NULL while only the form is checked */
    char page;        /* of \S\: 'A' for ISO 8859-1 to 'I' for ISO 8859-9 */
    bool lower_case;  /* a lower-case hexadecimal digit was read */
} escape_reader;

static char peek(escape_reader *reader)
{
    reader->at = mc_skip_line_breaks(reader->at);
    return *reader->at;
}

MC_INLINE bool take(escape_reader *reader, const char *expected)
{
    const char *at = reader->at;
    if (memcmp(at, expected, strlen(expected)) == 0) {
        reader->at += strlen(expected);
        return true;
    }
    for (; *expected; expected++, at++) {
        at = mc_skip_line_breaks(at);
        if (*at != *expected)
            return false;
    }
    reader->at = at;
    return true;
}

MC_INLINE bool take_hex(uint32_t *value, escape_reader *reader, unsigned digits)
{
    for (*value = 0; digits > 0; digits--, reader->at++) {
        int digit = mc_hex_digit(*reader->at);
        if (!MC_LIKELY(digit >= 0)) {
            const char c = peek(reader);
            if ((digit = mc_hex_digit(mc_upper(c))) < 0)
                return false;
            reader->lower_case |= c != mc_upper(c);
        }
        *value = *value << 4 | (uint32_t)digit;
    }
    return true;
}

/* A NUL would hide the rest of the string from every report. */
static bool emit(escape_reader *reader, uint32_t code_point)
{
    if (reader->meaning)
        mc_text_add_code_point(reader->meaning, code_point ? code_point : REPLACEMENT_CHARACTER);
    return true;
}

static bool take_code_point(escape_reader *reader, unsigned digits)
{
    uint32_t code, low;
    if (!take_hex(&code, reader, digits) || code > LAST_CODE_POINT)
        return false;
    const uint32_t high = code - FIRST_HIGH_SURROGATE;
    if (high >= 2 * SURROGATES_PER_HALF)
        return emit(reader, code);
    /* The halves of a pair may stand in two escapes. */
    take(reader, "\\X0\\\\X2\\");
    if (high >= SURROGATES_PER_HALF || digits != 4 || !take_hex(&low, reader, digits) ||
        low - FIRST_LOW_SURROGATE >= SURROGATES_PER_HALF)
        return false;
    return emit(reader,
                FIRST_SUPPLEMENTARY + high * SURROGATES_PER_HALF + low - FIRST_LOW_SURROGATE);
}

static bool take_code_points(escape_reader *reader, unsigned digits)
{
    do {
        if (!take_code_point(reader, digits))
            return false;
    } while (!take(reader, "\\X0\\"));
    return true;
}

static void add_from_page(mc_text *meaning, char page, char byte)
{
    char name[sizeof "ISO-8859-1"], letter[4], *from = &byte, *to = letter;
    size_t from_left = 1, to_left = sizeof letter;
    snprintf(name, sizeof name, "ISO-8859-%c", '1' + page - 'A');
    iconv_t converter = iconv_open("UTF-8", name);
    if (converter != (iconv_t)-1) {
        iconv(converter, &from, &from_left, &to, &to_left);
        iconv_close(converter);
    } else if (errno == ENOMEM) {
        meaning->failed = true;
    }
    if (from_left)
        mc_text_add_code_point(meaning, REPLACEMENT_CHARACTER);
    else
        mc_text_append(meaning, letter, (size_t)(to - letter));
}

static bool take_shifted_letter(escape_reader *reader)
{
    const char letter = peek(reader);
    if (letter < ' ' || letter > '~')
        return false;
    reader->at++;
    if (!reader->meaning || reader->page == 'A')
        return emit(reader, (uint32_t)letter + UPPER_HALF);
    add_from_page(reader->meaning, reader->page, (char)(letter + UPPER_HALF));
    return true;
}

static bool take_page(escape_reader *reader)
{
    const char page = peek(reader);
    if (page < 'A' || page > 'I')
        return false;
    reader->at++;
    if (!take(reader, "\\"))
        return false;
    reader->page = page;
    return true;
}

/* Reads an escape from just past its backslash. After a failure the reader's position is
 * undefined. */
static bool take_escape(escape_reader *reader)
{
    if (take(reader, "X2\\"))
        return take_code_points(reader, 4);
    if (take(reader, "\\"))
        return emit(reader, '\\');
    if (take(reader, "X\\"))
        return take_code_point(reader, 2);
    if (take(reader, "S\\"))
        return take_shifted_letter(reader);
    if (take(reader, "X4\\"))
        return take_code_points(reader, 8);
    if (take(reader, "P"))
        return take_page(reader);
    /* Directives for printing, which are no part of the text. */
    return take(reader, "N\\") || take(reader, "F\\");
}

/* A malformed run of code points counts as one escape, so that its last backslash starts no
 * other. */
static const char *malformed_escape_end(const char *backslash)
{
    escape_reader reader = {.at = backslash + 1};
    if (!take(&reader, "X2\\") && !take(&reader, "X4\\"))
        return backslash + 1;
    while (mc_is_letter(*reader.at) || mc_is_digit(*reader.at))
        reader.at++;
    return take(&reader, "\\X0\\") ? reader.at : backslash + 1;
}

/* A string keeps one fault: its first error, or else its first control character. */
static void note_fault(mc_token *token, mc_token_fault fault, const char *at)
{
    if (token->fault == MC_FAULT_NONE ||
        (token->fault == MC_FAULT_CONTROL_CHARACTER && fault != token->fault)) {
        token->fault = fault;
        token->fault_at = at;
    }
}

static const char *check_escape(mc_token *token, const char *backslash)
{
    escape_reader reader = {.at = backslash + 1};
    if (!take_escape(&reader)) {
        note_fault(token, MC_FAULT_ESCAPE, backslash);
        return malformed_escape_end(backslash);
    }
    if (reader.lower_case)
        note_fault(token, MC_FAULT_LOWER_CASE, backslash);
    return reader.at;
}

/* The closing apostrophe by the standard's rules, or NULL. It moves the token's end past each \S\',
 * so that recovery does not take that apostrophe for the closing one. */
static const char *find_closing(mc_token *token, const char *end)
{
    for (const char *at = token->start + 1; (at = mc_next_string_stop(at)) < end;) {
        if (*at == '\'') {
            const char *next = mc_skip_line_breaks(at + 1);
            if (*next != '\'')
                return at;
            at = next + 1;
        } else if (*at == '\\') {
            at = check_escape(token, at);
            token->end = at[-1] == '\'' ? at : token->end;
        } else if (mc_is_line_break(*at)) {
            at++;
        } else {
            note_fault(token, MC_FAULT_CONTROL_CHARACTER, at++);
        }
        token->encoded = true;
    }
    return NULL;
}

static bool ends_record(const char *at)
{
    uint64_t id;
    if (*at == ')')
        return *mc_skip_spaces(at + 1) == ';';
    return mc_is_line_break(*at) && at[1] == '#' && *mc_skip_spaces(mc_read_id(&id, at + 2)) == '=';
}

/* Finds the end of a malformed string. `stray` is the apostrophe that closes it by the standard's
 * rules but is followed by something invalid, or NULL. */
static mc_token recover(mc_token token, const char *stray, const char *end)
{
    const char *at = token.end;
    for (; at < end && !ends_record(at); at++)
        if (*at == '\'' && mc_ends_value(*mc_skip_spaces(at + 1)))
            return (mc_token){.kind = MC_TOKEN_STRING,
                              .fault = MC_FAULT_APOSTROPHE,
                              .encoded = true,
                              .start = token.start,
                              .end = at + 1,
                              .fault_at = stray && stray < at ? stray : at};
    return (mc_token){.kind = MC_TOKEN_INVALID,
                      .fault = MC_FAULT_UNCLOSED_STRING,
                      .start = token.start,
                      .end = at,
                      .fault_at = token.start};
}

mc_token mc_string_at(const char *at, const char *end)
{
    mc_token token = {.kind = MC_TOKEN_STRING, .start = at, .end = at + 1};
    const char *closing = find_closing(&token, end);
    const char *next = closing ? mc_skip_spaces(closing + 1) : end;
    if (!mc_ends_value(*next) && *next != ';' && !mc_starts_comment(next))
        return recover(token, closing, end);
    token.end = closing + 1;
    return token;
}

static const char *decode_escape(escape_reader *reader, const char *backslash, const char *end)
{
    const size_t length = reader->meaning->length;
    reader->at = backslash + 1;
    if (take_escape(reader) && reader->at <= end)
        return reader->at;
    mc_text_truncate(reader->meaning, length);
    const char *written_end = malformed_escape_end(backslash);
    mc_text_append(reader->meaning, backslash, (size_t)(written_end - backslash));
    return written_end;
}

void mc_string_decode(mc_text *text, mc_slice content)
{
    escape_reader reader = {.meaning = text, .page = 'A'};
    const char *at = content.data, *end = at + content.length;
    while (at < end) {
        const char *stop = mc_next_string_stop(at);
        mc_text_append(text, at, (size_t)(stop - at));
        if (stop >= end)
            return;
        if (*stop == '\\') {
            at = decode_escape(&reader, stop, end);
            continue;
        }
        if (!mc_is_line_break(*stop))
            emit(&reader, (unsigned char)*stop);
        at = mc_skip_line_breaks(stop + 1);
        at += *stop == '\'' && *at == '\'';
    }
}
