/* The tokens of ISO 10303-21, and the blanks between them. Throughout this folder `end` is the end
 * of a text that is padded with zeros. */
#ifndef MC_MODEL_SPF_TOKEN_H
#define MC_MODEL_SPF_TOKEN_H

#include "engine/model/spf/lanes.h"

typedef enum mc_token_kind {
    MC_TOKEN_END,
    MC_TOKEN_SEMICOLON,
    MC_TOKEN_EQUALS,
    MC_TOKEN_CLOSE,
    MC_TOKEN_COMMA,
    MC_TOKEN_OPEN, /* this and all that follow can start a value */
    MC_TOKEN_KEYWORD,
    MC_TOKEN_MISSING,
    MC_TOKEN_DERIVED,
    MC_TOKEN_INTEGER,
    MC_TOKEN_REAL,
    MC_TOKEN_STRING,
    MC_TOKEN_BINARY,
    MC_TOKEN_ENUMERATION,
    MC_TOKEN_REFERENCE,
    MC_TOKEN_INVALID, /* a malformed token in the place of a value */
} mc_token_kind;

typedef enum mc_token_fault {
    MC_FAULT_NONE,
    MC_FAULT_CONTROL_CHARACTER,
    MC_FAULT_ESCAPE,
    MC_FAULT_APOSTROPHE,
    MC_FAULT_UNCLOSED_STRING,
    MC_FAULT_LOWER_CASE,
    MC_FAULT_REAL_FORM, /* 5E-04, .5 */
    MC_FAULT_NOT_FINITE,
    MC_FAULT_INTEGER_RANGE,
    MC_FAULT_GARBLED,
} mc_token_fault;

typedef struct mc_token {
    mc_token_kind kind;
    mc_token_fault fault;
    bool encoded; /* a string whose text differs from its meaning */
    const char *start, *end;
    const char *fault_at;
} mc_token;

static inline mc_slice mc_token_text(const mc_token *token)
{
    return (mc_slice){token->start, (size_t)(token->end - token->start)};
}

/* A string, binary or enumeration without the characters around it. */
static inline mc_slice mc_token_content(const mc_token *token)
{
    return (mc_slice){token->start + 1, (size_t)(token->end - token->start) - 2};
}

static inline bool mc_ends_value(char c)
{
    return (c == ',') | (c == ')');
}

static inline bool mc_is_line_break(char c)
{
    return c == '\n' || c == '\r';
}

static inline const char *mc_skip_line_breaks(const char *at)
{
    while (mc_is_line_break(*at))
        at++;
    return at;
}

/* A line break may stand between the two characters that open or close a comment. */
static inline bool mc_starts_comment(const char *at)
{
    return at[0] == '/' && *mc_skip_line_breaks(at + 1) == '*';
}

/* Past the comment that starts at `at`; NULL if it is never closed. It needs no padding. */
const char *mc_comment_end(const char *at, const char *end);

/* Past the comment that starts at `at`; `end` if it is never closed. */
const char *mc_skip_comment(const char *at, const char *end);

MC_INLINE const char *mc_skip_spaces(const char *at)
{
    while (!MC_LIKELY(*at > ' ') && mc_is_space(*at))
        at++;
    return at;
}

/* Past white space and comments. */
static inline const char *mc_skip_blank(const char *at, const char *end)
{
    for (;;) {
        at = mc_skip_spaces(at);
        if (!mc_starts_comment(at))
            return at;
        at = mc_skip_comment(at, end);
    }
}

/* The next byte that gives a record its structure. Inside a list that is passed over whole, commas
 * do not matter. */
MC_INLINE const char *mc_next_structure(const char *at, bool commas)
{
    for (;; at += MC_LANES) {
        const mc_lanes bytes = mc_lanes_at(at);
        uint32_t bits = mc_lanes_bits((bytes - '\'' <= ')' - '\'') | (bytes == '/') |
                                      (bytes == ';') | (bytes == '=') | (bytes == 0));
        if (commas)
            bits |= mc_lanes_bits(bytes == ',');
        if (bits)
            return at + mc_lowest_bit(bits);
    }
}

/* An instance number that is missing, or too large to keep. */
#define MC_BAD_ID UINT64_MAX

const char *mc_read_long_id(uint64_t *id, const char *at);

/* The value of one to eight digits. */
MC_INLINE uint32_t mc_short_number(const char *at, unsigned digits)
{
    uint64_t word = (mc_word_at(at) & 0x0F0F0F0F0F0F0F0F) << (64 - 8 * digits);
    word = (word * (10 * 0x100 + 1) >> 8) & 0x00FF00FF00FF00FF;
    word = (word * (100 * 0x10000 + 1) >> 16) & 0x0000FFFF0000FFFF;
    return (uint32_t)(word * (10000 * UINT64_C(0x100000000) + 1) >> 32);
}

/* Reads the digits behind a `#` and returns their end. */
MC_INLINE const char *mc_read_id(uint64_t *id, const char *at)
{
    const unsigned digits = mc_lowest_bit(~mc_digit_bits(at));
    if (!MC_LIKELY(digits - 1 < sizeof(uint64_t)))
        return mc_read_long_id(id, at);
    *id = mc_short_number(at, digits);
    return at + digits;
}

#endif
