/* A workbook stores dates, times and percentages as plain numbers, and only the cell's number
 * format says which is meant (ECMA-376 Part 1, 18.8.30 and 18.8.31). This turns such a number into
 * text. Dates are in ISO 8601 whatever their format, and a number is padded but never rounded:
 *
 *     46082   d.m.yy       2026-03-01          0.3     0%          30%
 *     0.5     h:mm         12:00:00            7       000         007
 *     24.125  0.0 "m2"     24.125 m2           1.1     0.00        1.10
 */
#ifndef MC_TABLE_NUMBER_FORMAT_H
#define MC_TABLE_NUMBER_FORMAT_H

#include "engine/base/text.h"

typedef struct mc_number_format {
    bool has_date, has_time, is_percentage;
    size_t integer_digits, decimals; /* the least that are shown */
    const char *prefix, *suffix;     /* literal text around the number */
} mc_number_format;

/* The format code that a built-in format number stands for, as far as it matters here. */
const char *mc_builtin_format_code(int64_t id);

/* Both functions run inside mc_arena_run. `from_1904` is the workbook's date system. */
mc_number_format mc_number_format_parse(mc_arena *arena, const char *code);
const char *mc_number_format_apply(mc_arena *arena, const mc_number_format *format, double value,
                                   bool from_1904);

#endif
