/* Finding the end of a string, and decoding it.
 *
 * An apostrophe that is not doubled ends a string, unless it is the letter of \S\'. If the next
 * character cannot follow a value, the exporter has left out an apostrophe or failed to double one.
 * The string then ends at the first apostrophe before `,` or `)`, or else with its record. This
 * keeps one such fault from swapping strings and code in the rest of the file. */
#ifndef MC_MODEL_SPF_QUOTED_H
#define MC_MODEL_SPF_QUOTED_H

#include "engine/model/spf/token.h"

/* The string whose opening apostrophe is at `at`. */
mc_token mc_string_at(const char *at, const char *end);

/* Appends the meaning, in UTF-8, of what stands between a string's apostrophes. Malformed escapes
 * are kept as written. */
void mc_string_decode(mc_text *text, mc_slice content);

/* The value of an upper-case hexadecimal digit, or -1. */
static inline int mc_hex_digit(char c)
{
    const bool is_digit = (unsigned)(c - '0') < 10, is_letter = (unsigned)(c - 'A') < 6;
    return (is_digit | is_letter) ? (c & 0xF) + 9 * is_letter : -1;
}

/* The next apostrophe, backslash or control character. */
MC_INLINE const char *mc_next_string_stop(const char *at)
{
    for (;; at += MC_LANES) {
        const mc_lanes bytes = mc_lanes_at(at);
        const uint32_t bits =
            mc_lanes_bits((bytes == '\'') | (bytes == '\\') | (bytes < ' ') | (bytes == 0x7F));
        if (bits)
            return at + mc_lowest_bit(bits);
    }
}

/* The end of a string that has no escapes and is followed by `,` or `)`; else NULL. */
MC_INLINE const char *mc_plain_string_end(const char *at)
{
    const char *stop = mc_next_string_stop(at + 1);
    return *stop == '\'' && mc_ends_value(stop[1]) ? stop + 1 : NULL;
}

/* The end of any string. Escapes are parsed only if the first apostrophe may be part of one. */
MC_INLINE const char *mc_skip_string(const char *at, const char *end)
{
    for (const char *from = at + 1; from < end; from += 2 * MC_LANES) {
        const uint32_t bits = mc_byte_bits(from, '\'');
        if (!bits)
            continue;
        const char *first = from + mc_lowest_bit(bits);
        if (mc_ends_value(first[1]) & (first[-1] != '\\') & ((unsigned char)first[-1] >= ' '))
            return first + 1;
        /* An apostrophe after \X0\ is not part of an escape, and many strings end so. */
        if (mc_ends_value(first[1]) && first[-1] == '\\' && first[-2] == '0')
            return first + 1;
        break;
    }
    return mc_string_at(at, end).end;
}

#endif
