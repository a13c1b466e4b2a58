#include "engine/graph/pattern.h"
#include "mvd/ids/xsd_pattern.h"
#include "tests/mvd/ids/cases.h"

static bool matches(const char *pattern, const char *text)
{
    mc_arena arena = {0};
    mc_matcher matcher = {0};
    const char *fault;
    const char *expression = mc_xsd_pattern_rewrite(&arena, pattern, &fault);
    mc_pattern *compiled =
        expression ? mc_pattern_compile(&arena, mc_slice_of(expression), &fault) : NULL;
    cr_assert_not_null(compiled, "%s: %s", pattern, fault);
    const mc_match found = mc_pattern_match(compiled, &matcher, mc_slice_of(text));
    mc_pattern_free(compiled);
    mc_matcher_free(&matcher);
    mc_arena_free(&arena);
    cr_expect_leq(found, MC_MATCH_YES, "%s ran into a limit", pattern);
    return found == MC_MATCH_YES;
}

Test(patterns, mean_what_xml_schema_says)
{
    static const struct {
        const char *pattern, *match, *mismatch;
    } cases[] = {
        {"", "", "a"},
        {"DT[0-9]{2}", "DT01", "DT012"},
        {"a|bc", "bc", "abc"},
        {"^a$", "^a$", "a"},
        {".", "\xC3\xA4", "\n"},
        {"\\w+",
         "Stra\xC3\x9F"
         "e+1",
         "a_b"},
        {"\\W\\D\\S", "_a.", "_a "},
        {"\\s", "\t", "\xC2\xA0"},
        {"\\i\\c*", "_a-1", "1a"},
        {"[\\I]\\C", "1 ", "a "},
        {"[a-z-[aeiou]]+", "rhythm", "rhyme"},
        {"[^a-z-[0-8-[3]]]+", "A39", "A4"},
        {"[-a][a-]\\-", "---", "b--"},
        {"[\\d\\]^:]+", "1]^:", "["},
        {"\\p{Lu}\\P{Lu}",
         "\xC3\x84"
         "a",
         "aA"},
        {"\\p{IsGreek}\\P{IsBasicLatin}", "\xCE\xB1\xC3\xA4",
         "\xCE\xB1"
         "a"},
        {"1\\/2\\.\\n", "1/2.\n", "1/2x\n"},
        {"(.{2}\\d{1,2})?B?", "AB1", "AB"},
        {"1{2}(\\d{0,2}){2,}", "11", "1"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        cr_expect(matches(cases[i].pattern, cases[i].match), "%s", cases[i].pattern);
        cr_expect_not(matches(cases[i].pattern, cases[i].mismatch), "%s", cases[i].pattern);
    }
}

Test(patterns, may_repeat_anything_many_times)
{
    static const struct {
        const char *pattern, *unit;
        size_t min, max; /* 0 for no maximum */
    } cases[] = {
        {"[\\s\\S]{1,2000}", "\n", 1, 2000},
        {"[a-z-[aeiou]]{3,5000}", "x", 3, 5000},
        {"[a-z-[aeiou]]{2,3}", "x", 2, 3},
        {"(ab|c){21,4000}", "ab", 21, 4000},
        {"(.|\\n){1000,}", "\n", 1000, 0},
        {"((ab){20}c{2}){100}", "ababababababababababababababababababababcc", 100, 100},
        {".{1,70000}", "x", 1, 70000},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const size_t min = cases[i].min, max = cases[i].max ? cases[i].max : 3 * min;
        const size_t counts[] = {min - 1, min, (min + max) / 2, max, max + 1};
        for (size_t k = 0; k < MC_COUNT(counts); k++) {
            mc_text text = {0};
            for (size_t n = 0; n < counts[k]; n++)
                mc_text_add(&text, cases[i].unit);
            cr_expect_eq(matches(cases[i].pattern, mc_text_string(&text)),
                         counts[k] >= min && (counts[k] <= max || !cases[i].max), "%s, %zu times",
                         cases[i].pattern, counts[k]);
            mc_text_free(&text);
        }
    }
}

Test(patterns, of_other_dialects_are_refused)
{
    static const char *const patterns[] = {"(?i)a",       "(?:a)",   "a*?",
                                           "a++",         "*a",      "a{,2}",
                                           "(a)\\1",      "\\bwall", "a\\",
                                           "[a",          "[]",      "[z-a]",
                                           "[[:alpha:]]", "[a-\\d]", "\\p{IsNothing}",
                                           "\\p{Xan}",    "\\pL",    "\\p{Lx}",
                                           "\\p{}",       "\\p{Is}", "\\p{IsGreek)}",
                                           "a)(b",        "a{3,2}",  "a{99999999999999999999999}"};
    mc_arena arena = {0};
    for (size_t i = 0; i < MC_COUNT(patterns); i++) {
        const char *fault = NULL;
        cr_expect_null(mc_xsd_pattern_rewrite(&arena, patterns[i], &fault), "%s", patterns[i]);
        cr_expect_not_null(fault);
    }
    mc_arena_free(&arena);
}
