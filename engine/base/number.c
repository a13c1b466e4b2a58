#include "engine/base/number.h"

#include "engine/base/system/system.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_REAL = 400, MOST_DIGITS = 19, MOST_EXACT_POWER = 22 };

bool mc_parse_integer(int64_t *value, mc_slice text)
{
    const bool negative = text.length && text.data[0] == '-';
    size_t at = negative || (text.length && text.data[0] == '+');
    if (at == text.length)
        return false;
    int64_t sum = 0;
    for (; at < text.length; at++) {
        const int digit = text.data[at] - '0';
        if (!mc_is_digit(text.data[at]) || __builtin_mul_overflow(sum, 10, &sum) ||
            __builtin_add_overflow(sum, negative ? -digit : digit, &sum))
            return false;
    }
    *value = sum;
    return true;
}

/* digits * 10^exponent, where a single rounding gives it. */
static bool scale_exactly(double *value, uint64_t digits, int exponent)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (FLT_EVAL_METHOD == 0 && digits >> DBL_MANT_DIG == 0 && abs(exponent) <= MOST_EXACT_POWER) {
        *value =
            exponent < 0 ? (double)digits / powers[-exponent] : (double)digits * powers[exponent];
        return true;
    }
#ifdef __SIZEOF_INT128__
    /* Many exporters write 17 digits. The quotient has at least 64 bits, and its lowest is set if
     * there is a remainder, so it rounds as the exact one would. */
    if (digits && exponent <= 0 && -exponent <= MOST_DIGITS) {
        const int shift = __builtin_clzll(digits);
        const __uint128_t dividend = (__uint128_t)(digits << shift) << 64;
        const uint64_t divisor = (uint64_t)powers[-exponent];
        const __uint128_t quotient = dividend / divisor;
        *value = (double)(quotient | (quotient * divisor != dividend)) * 0x1p-64 /
                 (double)(UINT64_C(1) << shift);
        return true;
    }
#endif
    return false;
}

static const char *scan_digits(uint64_t *number, const char *at)
{
    uint64_t sum = *number;
    for (; mc_is_digit(*at); at++)
        sum = sum * 10 + (uint64_t)(*at - '0');
    *number = sum;
    return at;
}

const char *mc_scan_plain_real(double *value, const char *at)
{
    const bool negative = *at == '-';
    uint64_t digits = 0, power = 0;
    const char *const first = at + negative, *const point = scan_digits(&digits, first);
    const char *const fraction = point + (*point == '.');
    const char *end = scan_digits(&digits, fraction);
    if (point == first || (point - first) + (end - fraction) > MOST_DIGITS)
        return NULL;
    int exponent = (int)(fraction - end);
    if (*end == 'E' || *end == 'e') {
        const bool small = end[1] == '-';
        const char *const start = end + 1 + (small || end[1] == '+');
        end = scan_digits(&power, start);
        if (end == start || end - start > 3)
            return NULL;
        exponent += small ? -(int)power : (int)power;
    }
    if (!scale_exactly(value, digits, exponent))
        return NULL;
    *value = negative ? -*value : *value;
    return end;
}

bool mc_parse_real(double *value, mc_slice text)
{
    char digits[LONGEST_REAL + 1];
    if (text.length == 0 || text.length > LONGEST_REAL)
        return false;
    memcpy(digits, text.data, text.length);
    digits[text.length] = '\0';
    if (mc_scan_plain_real(value, digits) == digits + text.length)
        return true;
    /* strtod alone would also take "nan", "inf", hexadecimals and leading space. */
    if (strspn(digits, "0123456789+-.eE") != text.length)
        return false;
    return mc_scan_real(value, digits) == text.length && isfinite(*value);
}

char *mc_write_digits(char *at, uint64_t number)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    char *end = at + 1;
    for (uint64_t bound = 10; number >= bound && end - at < 20; bound *= 10)
        end++;
    char *next = end;
    for (; next - at >= 2; number /= 100)
        memcpy(next -= 2, &pairs[number % 100 * 2], 2);
    if (next > at)
        *at = (char)('0' + number);
    return end;
}

/* Tries more digits until they read back as the same number. */
static void add_digits(mc_text *text, double value, int fewest, int most)
{
    char digits[32];
    for (int precision = fewest; precision <= most; precision++) {
        mc_print_real(digits, sizeof digits, precision, value);
        double read;
        if (precision < most && mc_parse_real(&read, mc_slice_of(digits)) && read == value)
            break;
    }
    mc_text_add(text, digits);
}

void mc_text_add_real(mc_text *text, double value)
{
    add_digits(text, value, 15, 17);
}

void mc_text_add_rounded(mc_text *text, double value, int digits)
{
    add_digits(text, value, digits, digits);
}
