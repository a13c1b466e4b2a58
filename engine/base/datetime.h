/* Dates, times and durations, as IFC and XML Schema write them (ISO 8601, extended format):
 *
 *     2024-02-29    2024-02-29T13:05:00.25+01:00    13:05:00Z    P1Y2M3DT4H5M6.5S
 *
 * The four forms cannot be mistaken for each other, so the text decides the kind. The order is
 * that of XML Schema Part 2, sections 3.2.6 to 3.2.9, which leaves some pairs unordered. */
#ifndef MC_BASE_DATETIME_H
#define MC_BASE_DATETIME_H

#include "engine/base/text.h"

typedef enum mc_datetime_kind {
    MC_DATETIME_NONE,
    MC_DATETIME_DATE,
    MC_DATETIME_DATE_TIME,
    MC_DATETIME_TIME,
    MC_DATETIME_DURATION,
} mc_datetime_kind;

/* `seconds` count from 1970-01-01T00:00:00 or, for a time, from midnight; in UTC if the text has a
 * zone. A duration is `months` plus `seconds`, because months differ in length. */
typedef struct mc_datetime {
    mc_datetime_kind kind;
    bool has_zone;
    int64_t months, seconds;
    int64_t picoseconds; /* added to `seconds`; never negative */
} mc_datetime;

/* The kind is MC_DATETIME_NONE unless the whole text has one of the forms and names a day and time
 * that exist. A duration may also have weeks, and a fraction in its last part below months, as in
 * ISO 8601: P2W, PT1.5H. Decimals after the twelfth are ignored. */
mc_datetime mc_parse_datetime(mc_slice text);

typedef enum mc_datetime_order {
    MC_DATETIME_LESS,
    MC_DATETIME_EQUAL,
    MC_DATETIME_GREATER,
    MC_DATETIME_UNORDERED,
} mc_datetime_order;

/* Unordered are: values of different kinds or of none; a value with a zone and one without that are
 * at most 14 hours apart; and durations whose order depends on the month, such as P1M and P30D. */
mc_datetime_order mc_order_datetimes(const mc_datetime *a, const mc_datetime *b);

/* For messages: "a date such as 2024-12-31". */
const char *mc_datetime_example(mc_datetime_kind kind);

#endif
