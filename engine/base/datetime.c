#include "engine/base/datetime.h"

#include "engine/base/vector.h"

#define MINUTE INT64_C(60)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)
#define LARGEST_ZONE (14 * HOUR)
#define PICOSECONDS INT64_C(1000000000000)

/* These keep every sum of seconds within 64 bits. */
enum { MOST_YEAR_DIGITS = 9, MOST_DURATION_DIGITS = 10 };

/* After the first mismatch `failed` stays set, so that one check at the end is enough. */
typedef struct parser {
    mc_slice rest;
    bool failed;
} parser;

static char peek(const parser *self)
{
    return (char)(self->rest.length ? self->rest.data[0] : '\0');
}

static void advance(parser *self)
{
    self->rest = (mc_slice){self->rest.data + 1, self->rest.length - 1};
}

static bool take(parser *self, char wanted)
{
    if (peek(self) != wanted)
        return false;
    advance(self);
    return true;
}

static void require(parser *self, bool condition)
{
    self->failed |= !condition;
}

static int64_t take_number(parser *self, size_t fewest_digits, size_t most_digits)
{
    int64_t number = 0;
    size_t count = 0;
    for (; count < most_digits && mc_is_digit(peek(self)); count++, advance(self))
        number = number * 10 + (peek(self) - '0');
    require(self, count >= fewest_digits);
    return number;
}

/* Reads a separator and two digits. */
static int64_t take_field(parser *self, char separator, int64_t min, int64_t max)
{
    require(self, take(self, separator));
    const int64_t number = take_number(self, 2, 2);
    require(self, number >= min && number <= max);
    return self->failed ? min : number;
}

/* Reads ".25" as a quarter of PICOSECONDS. Returns 0 if no point follows. */
static int64_t take_fraction(parser *self)
{
    if (!take(self, '.'))
        return 0;
    require(self, mc_is_digit(peek(self)));
    int64_t fraction = 0;
    for (int64_t weight = PICOSECONDS / 10; mc_is_digit(peek(self)); weight /= 10, advance(self))
        fraction += weight * (peek(self) - '0');
    return fraction;
}

static int64_t divide_down(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

/* The days from 1970-01-01 to the first of a month, which is counted from January of the year 0.
 * The sum takes years to start in March, so that a leap day is the last day of its year. */
static int64_t first_day_of(int64_t month)
{
    const int64_t year = divide_down(month - 2, 12), since_march = month - 2 - year * 12;
    const int64_t leap_days =
        divide_down(year, 4) - divide_down(year, 100) + divide_down(year, 400);
    const int64_t days_until_1970 = 719468;
    return year * 365 + leap_days + (153 * since_march + 2) / 5 - days_until_1970;
}

static void take_date(parser *self, mc_datetime *value)
{
    const int64_t sign = take(self, '-') ? -1 : 1;
    const int64_t year = sign * take_number(self, 4, peek(self) == '0' ? 4 : MOST_YEAR_DIGITS);
    const int64_t month = year * 12 + take_field(self, '-', 1, 12) - 1;
    const int64_t day = take_field(self, '-', 1, first_day_of(month + 1) - first_day_of(month));
    value->seconds = (first_day_of(month) + day - 1) * DAY;
}

/* 24:00:00 is the start of the next day, and so without a date the same as 00:00:00. */
static void take_time(parser *self, mc_datetime *value)
{
    int64_t seconds = take_number(self, 2, 2) * HOUR;
    seconds += take_field(self, ':', 0, 59) * MINUTE;
    seconds += take_field(self, ':', 0, 59);
    value->picoseconds = take_fraction(self);
    require(self, seconds < DAY || (seconds == DAY && value->picoseconds == 0));
    value->seconds += value->kind == MC_DATETIME_TIME ? seconds % DAY : seconds;
}

static void take_zone(parser *self, mc_datetime *value)
{
    value->has_zone = self->rest.length > 0;
    if (!value->has_zone || take(self, 'Z'))
        return;
    const char sign = peek(self) == '-' ? '-' : '+';
    int64_t offset = take_field(self, sign, 0, 14) * HOUR;
    offset += take_field(self, ':', 0, 59) * MINUTE;
    require(self, offset <= LARGEST_ZONE);
    value->seconds -= sign == '-' ? -offset : offset;
}

typedef struct duration_unit {
    char letter;
    int64_t months, seconds;
} duration_unit;

/* Reads numbers that are each followed by one of the units, in the order given. Returns whether
 * there was any. */
static bool take_duration_parts(parser *self, mc_datetime *value, const duration_unit *units,
                                size_t count)
{
    size_t next = 0;
    while (!self->failed && mc_is_digit(peek(self))) {
        const int64_t whole = take_number(self, 1, MOST_DURATION_DIGITS);
        const bool has_fraction = peek(self) == '.';
        const int64_t fraction = take_fraction(self);
        while (next < count && !take(self, units[next].letter))
            next++;
        require(self, next < count);
        if (self->failed)
            break;
        const duration_unit *unit = &units[next++];
        require(self, !has_fraction || (unit->seconds && self->rest.length == 0));
        value->months += whole * unit->months;
        value->seconds += whole * unit->seconds + fraction * unit->seconds / PICOSECONDS;
        value->picoseconds = fraction * unit->seconds % PICOSECONDS;
    }
    return next > 0;
}

static void take_duration(parser *self, mc_datetime *value)
{
    static const duration_unit of_date[] = {
        {'Y', 12, 0}, {'M', 1, 0}, {'W', 0, 7 * DAY}, {'D', 0, DAY}};
    static const duration_unit of_time[] = {{'H', 0, HOUR}, {'M', 0, MINUTE}, {'S', 0, 1}};
    const bool negative = !take(self, '+') && take(self, '-');
    require(self, take(self, 'P'));
    bool complete = take_duration_parts(self, value, of_date, MC_COUNT(of_date));
    if (take(self, 'T'))
        complete = take_duration_parts(self, value, of_time, MC_COUNT(of_time));
    require(self, complete);
    if (!negative)
        return;
    value->months = -value->months;
    value->seconds = -value->seconds - (value->picoseconds > 0);
    value->picoseconds = (PICOSECONDS - value->picoseconds) % PICOSECONDS;
}

mc_datetime mc_parse_datetime(mc_slice text)
{
    const mc_datetime none = {0};
    if (text.length < strlen("P1D"))
        return none;
    parser self = {.rest = text};
    mc_datetime value = none;
    if (text.data[0] == 'P' || text.data[1] == 'P') {
        value.kind = MC_DATETIME_DURATION;
        take_duration(&self, &value);
    } else {
        value.kind = MC_DATETIME_TIME;
        if (text.data[2] != ':') {
            take_date(&self, &value);
            value.kind = take(&self, 'T') ? MC_DATETIME_DATE_TIME : MC_DATETIME_DATE;
        }
        if (value.kind != MC_DATETIME_DATE)
            take_time(&self, &value);
        take_zone(&self, &value);
    }
    return self.failed || self.rest.length ? none : value;
}

/* The order of `a`, moved by `shift` seconds, and `b`. Months are not looked at. */
static mc_datetime_order order_shifted(const mc_datetime *a, int64_t shift, const mc_datetime *b)
{
    const int64_t seconds = a->seconds + shift - b->seconds;
    const int64_t difference = seconds ? seconds : a->picoseconds - b->picoseconds;
    if (difference == 0)
        return MC_DATETIME_EQUAL;
    return difference < 0 ? MC_DATETIME_LESS : MC_DATETIME_GREATER;
}

/* XML Schema adds both durations to four dates, from which months are shortest and longest. The
 * durations are ordered only if all four results agree. */
static mc_datetime_order order_durations(const mc_datetime *a, const mc_datetime *b)
{
    static const int64_t starts[] = {1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6};
    mc_datetime_order agreed = MC_DATETIME_UNORDERED;
    for (size_t i = 0; i < MC_COUNT(starts); i++) {
        const int64_t days =
            first_day_of(starts[i] + a->months) - first_day_of(starts[i] + b->months);
        const mc_datetime_order order = order_shifted(a, days * DAY, b);
        if (i > 0 && order != agreed)
            return MC_DATETIME_UNORDERED;
        agreed = order;
    }
    return agreed;
}

mc_datetime_order mc_order_datetimes(const mc_datetime *a, const mc_datetime *b)
{
    if (a->kind != b->kind || a->kind == MC_DATETIME_NONE)
        return MC_DATETIME_UNORDERED;
    if (a->kind == MC_DATETIME_DURATION)
        return order_durations(a, b);
    if (a->has_zone == b->has_zone)
        return order_shifted(a, 0, b);
    /* The value without a zone could be in any zone. */
    const mc_datetime_order order = order_shifted(a, -LARGEST_ZONE, b);
    return order == order_shifted(a, LARGEST_ZONE, b) ? order : MC_DATETIME_UNORDERED;
}

const char *mc_datetime_example(mc_datetime_kind kind)
{
    static const char *const examples[] = {
        [MC_DATETIME_NONE] = "a date, a time or a duration",
        [MC_DATETIME_DATE] = "a date such as 2024-12-31",
        [MC_DATETIME_DATE_TIME] = "a date and time such as 2024-12-31T23:59:00",
        [MC_DATETIME_TIME] = "a time such as 23:59:00",
        [MC_DATETIME_DURATION] = "a duration such as P1Y6M or PT8H"};
    return examples[kind];
}
