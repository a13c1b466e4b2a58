#include "engine/base/number.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_REAL = 400 };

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

/* The C library hands out its built-in "C" locale without allocating. */
static locale_t c_locale(void)
{
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

bool mc_parse_real(double *value, mc_slice text)
{
    char digits[LONGEST_REAL + 1];
    if (text.length == 0 || text.length > LONGEST_REAL)
        return false;
    memcpy(digits, text.data, text.length);
    digits[text.length] = '\0';
    /* strtod alone would also take "nan", "inf", hexadecimals and leading space. */
    if (strspn(digits, "0123456789+-.eE") != text.length)
        return false;
    char *end;
    locale_t locale = c_locale();
    *value = strtod_l(digits, &end, locale);
    freelocale(locale);
    return end == digits + text.length && isfinite(*value);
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

void mc_text_add_real(mc_text *text, double value)
{
    char digits[32];
    locale_t locale = c_locale();
    locale_t before = uselocale(locale);
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value)
            break;
    }
    uselocale(before);
    freelocale(locale);
    mc_text_add(text, digits);
}
