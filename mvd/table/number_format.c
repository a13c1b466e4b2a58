#include "mvd/table/number_format.h"

#include "engine/base/number.h"

#include <math.h>

enum { SECONDS_PER_DAY = 86400, LAST_DAY = 2958465, DAYS_FROM_1900_TO_1904 = 1462 };

/* Spreadsheets count a 29 February 1900 that never was. */
enum { FALSE_LEAP_DAY = 60 };

/* A spreadsheet shows 15 significant digits, so 1.1000000000000001 is 1.1 to its user. */
enum { SHOWN_DIGITS = 15 };

const char *mc_builtin_format_code(int64_t id)
{
    static const struct {
        int64_t first, last;
        const char *code;
    } ranges[] = {{2, 2, "0.00"}, {4, 4, "0.00"}, {9, 9, "0%"},    {10, 10, "0.00%"},
                  {14, 17, "d"},  {18, 21, "h"},  {22, 22, "d h"}, {27, 31, "d"},
                  {32, 35, "h"},  {36, 36, "d"},  {45, 47, "h"},   {50, 58, "d"},
                  {71, 74, "d"},  {75, 76, "h"},  {77, 77, "d h"}, {78, 80, "h"},
                  {81, 81, "d"}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (id >= ranges[i].first && id <= ranges[i].last)
            return ranges[i].code;
    return "";
}

/* If `code` starts with literal text, padding or a bracketed colour or locale, appends what is
 * shown of it and returns its length. Else returns 0. */
static size_t take_literal(mc_text *shown, const char *code)
{
    if (*code == '"' || *code == '[') {
        const size_t length = strcspn(code + 1, *code == '"' ? "\"" : "]");
        if (*code == '"')
            mc_text_append(shown, code + 1, length);
        return 1 + length + (code[1 + length] != '\0');
    }
    if (!strchr("\\_*", *code) || !code[1])
        return 0;
    mc_slice rest = {code + 1, strnlen(code + 1, 4)};
    mc_utf8_take(&rest);
    if (*code == '\\')
        mc_text_append(shown, code + 1, (size_t)(rest.data - code - 1));
    return (size_t)(rest.data - code);
}

/* Only the first section is read: the others are for negative numbers, zero and text. */
mc_number_format mc_number_format_parse(mc_arena *arena, const char *code)
{
    mc_number_format format = {0};
    mc_text prefix = {.arena = arena}, suffix = {.arena = arena}, *shown = &prefix;
    size_t *zeros = &format.integer_digits, ignored = 0;
    bool has_month_or_minute = false;
    while (*code && *code != ';') {
        size_t length = take_literal(shown, code);
        const char c = mc_upper(*code);
        if (mc_slice_same_word((mc_slice){code, strnlen(code, strlen("General"))},
                               mc_slice_of("General"))) {
            length = strlen("General");
            shown = &suffix;
        } else if (strchr("0#?", c)) {
            *zeros += c == '0';
            shown = &suffix;
        } else if (c == '.' || c == 'E' || c == '/') {
            zeros = c == '.' ? &format.decimals : &ignored;
        } else if (c == ' ') {
            mc_text_add_char(shown, ' ');
        }
        format.is_percentage |= c == '%';
        format.has_date |= c == 'Y' || c == 'D';
        format.has_time |= c == 'H' || c == 'S';
        has_month_or_minute |= c == 'M';
        code += length ? length : 1;
    }
    format.has_date |= has_month_or_minute && !format.has_time;
    format.prefix = mc_text_string(&prefix);
    format.suffix = mc_text_string(&suffix);
    return format;
}

/* `day` is 61 on 1 March 1900. Years are counted from March, so that a leap day ends its year. */
static void add_date(mc_text *text, int64_t day)
{
    enum { DAYS_FROM_MARCH_0000 = 693899, DAYS_PER_400_YEARS = 146097 };
    day += DAYS_FROM_MARCH_0000;
    const int64_t in_era = day % DAYS_PER_400_YEARS;
    const int64_t year = (in_era - in_era / 1460 + in_era / 36524 - in_era / 146096) / 365;
    const int64_t in_year = in_era - (365 * year + year / 4 - year / 100);
    const int64_t month = (5 * in_year + 2) / 153;
    mc_text_format(text, "%04d-%02d-%02d",
                   (int)(day / DAYS_PER_400_YEARS * 400 + year + (month >= 10)),
                   (int)((month + 2) % 12 + 1), (int)(in_year - (153 * month + 2) / 5 + 1));
}

static void add_moment(mc_text *text, const mc_number_format *format, double value, bool from_1904)
{
    int64_t seconds = llround(value * SECONDS_PER_DAY);
    if (format->has_date) {
        const int64_t day = seconds / SECONDS_PER_DAY + (from_1904 ? DAYS_FROM_1900_TO_1904 : 0);
        add_date(text, day + (day < FALSE_LEAP_DAY));
        seconds %= SECONDS_PER_DAY;
    }
    if (format->has_time)
        mc_text_format(text, "%s%02d:%02d:%02d", format->has_date ? "T" : "", (int)(seconds / 3600),
                       (int)(seconds / 60 % 60), (int)(seconds % 60));
}

static void add_zeros(mc_text *text, size_t present, size_t wanted)
{
    for (; present < wanted; present++)
        mc_text_add_char(text, '0');
}

static double rounded_as_shown(double size)
{
    if (size < 1e-7 || size >= 1e15)
        return size;
    const double scale = pow(10, SHOWN_DIGITS - 1 - floor(log10(size)));
    return round(size * scale) / scale;
}

static void add_number(mc_text *text, const mc_number_format *format, double value)
{
    mc_text shown = {.arena = text->arena};
    mc_text_add_real(&shown, rounded_as_shown(fabs(value)));
    const char *const digits = mc_text_string(&shown), *const point = strchr(digits, '.');
    const bool pads = !strchr(digits, 'e');
    mc_text_add(text, value < 0 ? "-" : "");
    add_zeros(text, strcspn(digits, "."), pads ? format->integer_digits : 0);
    mc_text_add(text, digits);
    if (pads && format->decimals) {
        mc_text_add(text, point ? "" : ".");
        add_zeros(text, point ? strlen(point + 1) : 0, format->decimals);
    }
}

const char *mc_number_format_apply(mc_arena *arena, const mc_number_format *format, double value,
                                   bool from_1904)
{
    mc_text text = {.arena = arena};
    if (!format->has_date && !format->has_time) {
        mc_text_add(&text, format->prefix);
        add_number(&text, format, format->is_percentage ? value * 100 : value);
        mc_text_add(&text, format->is_percentage ? "%" : "");
        mc_text_add(&text, format->suffix);
    } else if (value >= 0 && value < LAST_DAY + 1) {
        add_moment(&text, format, value, from_1904);
    } else {
        add_number(&text, &(mc_number_format){0}, value);
    }
    return mc_text_string(&text);
}
