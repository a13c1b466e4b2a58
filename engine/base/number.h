/* Numbers to and from text, with a decimal point whatever the locale. */
#ifndef MC_BASE_NUMBER_H
#define MC_BASE_NUMBER_H

#include "engine/base/text.h"

/* False unless the whole slice is one decimal number within range. */
bool mc_parse_integer(int64_t *value, mc_slice text);
bool mc_parse_real(double *value, mc_slice text);

/* The usual number at `at`, which is followed by a byte that is no part of it: at most 19 digits
 * and a small exponent. Returns its end and gives what mc_parse_real would, or returns NULL. */
const char *mc_scan_plain_real(double *value, const char *at);

/* Writes the decimal digits, at most 20 and no NUL, and returns their end. */
char *mc_write_digits(char *at, uint64_t number);

/* Appends the fewest digits that read back as the same number. */
void mc_text_add_real(mc_text *text, double value);

/* Appends at most so many significant digits, up to 17. */
void mc_text_add_rounded(mc_text *text, double value, int digits);

#endif
