/* The fallbacks are no part of the Linux library. Here they are held against the GNU functions. */
#include "engine/base/system/fallbacks.c" /* NOLINT(bugprone-suspicious-include) */

#include "engine/base/system/files.h"
#include "tests/support/files.h"

enum { LONGEST = 4, MOST_WORDS = 2000 };

typedef struct words {
    char text[MOST_WORDS][LONGEST + 1];
    size_t count;
} words;

/* Every word of up to `length` of these letters. */
static const words *all_words(words *all, const char *letters, size_t length)
{
    *all = (words){.count = 1};
    for (size_t i = 0; i < all->count && strlen(all->text[i]) < length; i++)
        for (const char *letter = letters; *letter; letter++) {
            cr_assert_lt(all->count, MOST_WORDS);
            *(char *)mempcpy(all->text[all->count++], all->text[i], strlen(all->text[i])) = *letter;
        }
    return all;
}

static int sign(int number)
{
    return (number > 0) - (number < 0);
}

static void expect_for_all_pairs(bool (*agrees)(const char *a, const char *b),
                                 const char *a_letters, const char *b_letters, size_t b_length)
{
    static words firsts, seconds;
    all_words(&firsts, a_letters, LONGEST);
    all_words(&seconds, b_letters, b_length);
    for (size_t a = 0; a < firsts.count; a++)
        for (size_t b = 0; b < seconds.count; b++)
            if (!agrees(firsts.text[a], seconds.text[b]))
                cr_assert_fail("'%s' and '%s'", firsts.text[a], seconds.text[b]);
}

static bool orders_alike(const char *a, const char *b)
{
    return sign(mc_strverscmp(a, b)) == sign(strverscmp(a, b));
}

Test(fallbacks, order_versions_as_gnu_does)
{
    expect_for_all_pairs(orders_alike, "019.a", "019.a", LONGEST);
}

static bool finds_alike(const char *text, const char *part)
{
    const size_t size = strlen(text);
    return mc_memmem(text, size, part, strlen(part)) == memmem(text, size, part, strlen(part)) &&
           mc_strcasestr(text, part) == strcasestr(text, part) &&
           mc_memrchr(text, *part, size) == memrchr(text, *part, size) &&
           mc_strchrnul(text, *part) == strchrnul(text, *part);
}

Test(fallbacks, search_as_gnu_does)
{
    expect_for_all_pairs(finds_alike, "aAb", "aAb", LONGEST);
}

static bool matches_alike(const char *pattern, const char *name)
{
    return mc_wildcard_matches(pattern, name) == mc_name_matches(pattern, name);
}

Test(fallbacks, match_names_as_fnmatch_does)
{
    expect_for_all_pairs(matches_alike, "aB.*?", "Ab.", LONGEST);
    const char *const sets[] = {"[ab]*", "[!a]", "[^a]?", "[a-c].[A-B]",
                                "[]a]",  "[a-]", "[a",    "[]"};
    const char *const names[] = {"a", "B", "c", "cb", "b.a", "d.a", "]", "-", "[a", "[]", ".a"};
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++)
        for (size_t j = 0; j < sizeof names / sizeof *names; j++)
            cr_expect(matches_alike(sets[i], names[j]), "%s on %s", sets[i], names[j]);
}

static int by_first_letter(const void *a, const void *b)
{
    return *(const char *)a - *(const char *)b;
}

Test(fallbacks, sorting_keeps_equal_items_in_order)
{
    char pairs[] = "b1a1c1b2a2b3a3";
    mc_qsort(pairs, strlen(pairs) / 2, 2, by_first_letter);
    cr_expect_str_eq(pairs, "a1a2a3b1b2b3c1");
}

Test(fallbacks, dates_reach_the_year_9999)
{
    for (time_t time = -86400; time < 253402300799; time += 999999937) {
        struct tm ours, gnu;
        mc_gmtime_r(&time, &ours);
        cr_assert_eq(timegm(&ours), time);
        cr_assert_eq(ours.tm_wday, gmtime_r(&time, &gnu)->tm_wday);
    }
}

Test(fallbacks, copy_and_split_text)
{
    char text[8], *rest = text;
    cr_expect_eq(mc_stpcpy(text, "a,,bc"), text + 5);
    cr_expect_str_eq(mc_strsep(&rest, ","), "a");
    cr_expect_str_eq(mc_strsep(&rest, ","), "");
    cr_expect_str_eq(mc_strsep(&rest, ","), "bc");
    cr_expect_null(mc_strsep(&rest, ","));
    char *copy = mc_strndup("abc", 2);
    cr_expect_str_eq(copy, "ab");
    cr_expect_null(mc_reallocarray(copy, SIZE_MAX / 2, 3));
    free(copy);
}
