/* Shortcuts that tell a valid number without converting it. Each takes the start of a value, and
 * returns its end, or NULL if the value needs the lexer. */
#ifndef MC_MODEL_SPF_PLAIN_NUMBER_H
#define MC_MODEL_SPF_PLAIN_NUMBER_H

#include "engine/model/spf/lanes.h"

/* Fewer than sixteen digits, which cannot overflow. */
MC_INLINE const char *mc_accept_integer(const char *at)
{
    at += *at == '-';
    const unsigned digits = mc_lowest_bit(~mc_digit_bits(at));
    return digits - 1 < MC_LANES - 1 ? at + digits : NULL;
}

/* At most 32 characters and an exponent of two digits, which cannot overflow. A longer real ends
 * at a digit, which nothing accepts behind a value. */
MC_INLINE const char *mc_accept_real(const char *at)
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

#endif
