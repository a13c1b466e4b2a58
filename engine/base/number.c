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
