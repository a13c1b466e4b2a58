#include "engine/base/datetime.h"
#include "engine/base/vector.h"

#include <criterion/criterion.h>

static mc_datetime parsed(const char *text)
{
    return mc_parse_datetime(mc_slice_of(text));
}

Test(datetime, the_text_decides_the_kind)
{
    cr_expect_eq(parsed("2024-02-29").kind, MC_DATETIME_DATE);
    cr_expect_eq(parsed("2000-02-29-05:00").kind, MC_DATETIME_DATE);
    cr_expect_eq(parsed("13:05:00.5Z").kind, MC_DATETIME_TIME);
    cr_expect_eq(parsed("-P1Y2M3DT4H5M6.5S").kind, MC_DATETIME_DURATION);
    cr_expect_eq(parsed("2001-09-09T01:46:40Z").kind, MC_DATETIME_DATE_TIME);
    cr_expect_eq(parsed("2001-09-09T01:46:40Z").seconds, 1000000000);
}

Test(datetime, malformed_texts_have_no_kind)
{
    static const char *const texts[] = {"",
                                        "unknown",
                                        "2024",
                                        "2024-13-01",
                                        "2023-02-29",
                                        "1900-02-29",
                                        "2024-04-31",
                                        "2024-01-00",
                                        "2024-1-01",
                                        "24-01-01",
                                        "02024-01-01",
                                        "2024-01-01T",
                                        "2024-01-01 ",
                                        "2024-01-01Zx",
                                        "2024-01-01T10:00",
                                        "24:00:01",
                                        "10:60:00",
                                        "10:00:60",
                                        "10:00:00.",
                                        "10:00:00+14:01",
                                        "10:00:00+01",
                                        "P",
                                        "PT",
                                        "P1DT",
                                        "P1H",
                                        "PT1D",
                                        "P1M1Y",
                                        "P1Y1Y",
                                        "P1.5Y",
                                        "PT1.5H1M",
                                        "P-1D",
                                        "P12",
                                        "xP1D",
                                        "P99999999999999999999Y"};
    for (size_t i = 0; i < MC_COUNT(texts); i++)
        cr_expect_eq(parsed(texts[i]).kind, MC_DATETIME_NONE, "%s", texts[i]);
}

Test(datetime, values_are_ordered_as_in_xml_schema)
{
    static const char *const cases[][3] = {
        {"2024-02-29", "<", "2024-03-01"},
        {"9999-12-31", "<", "10000-01-01"},
        {"-0002-01-01", "<", "-0001-01-01"},
        {"2024-01-01T00:30:00+01:00", "=", "2023-12-31T23:30:00Z"},
        {"2024-01-01T09:00:00-05:00", ">", "2024-01-01T12:00:00Z"},
        {"2023-12-31T24:00:00", "=", "2024-01-01T00:00:00"},
        {"2024-01-01T00:00:00", "?", "2024-01-01T14:00:00Z"},
        {"2024-01-01T00:00:00", "<", "2024-01-01T14:00:01Z"},
        {"2024-01-01", "?", "2024-01-01Z"},
        {"2024-01-01", "?", "2025-01-01T00:00:00"},
        {"10:00:00.50", "=", "10:00:00.5"},
        {"10:00:00Z", "<", "10:00:00.001Z"},
        {"24:00:00", "=", "00:00:00"},
        {"P10Y", ">", "P2Y"},
        {"P1Y", "=", "P12M"},
        {"P2W", "=", "PT336H"},
        {"PT1.5H", "=", "PT90M"},
        {"P1M", ">", "P27D"},
        {"P1M", "?", "P28D"},
        {"P1M", "?", "P31D"},
        {"P1M", "<", "P32D"},
        {"P1Y", "?", "P365D"},
        {"-PT0.5S", "<", "-PT0.25S"},
        {"-P1M", "<", "PT0S"},
        {"P9999999999Y", ">", "-P9999999999Y"},
        {"soon", "?", "soon"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mc_datetime a = parsed(cases[i][0]), b = parsed(cases[i][2]);
        cr_expect_eq("<=>?"[mc_order_datetimes(&a, &b)], *cases[i][1], "case %zu", i + 1);
        cr_expect_eq(">=<?"[mc_order_datetimes(&b, &a)], *cases[i][1], "case %zu reversed", i + 1);
    }
}
