#include "engine/base/system/fallbacks.h"

#include <errno.h>
#include <stdint.h>

void *mc_memmem(const void *bytes, size_t size, const void *part, size_t part_size)
{
    if (part_size == 0 || part_size > size)
        return part_size ? NULL : (void *)bytes;
    const char *at = bytes, *const end = at + (size - part_size) + 1;
    for (; (at = memchr(at, *(const char *)part, (size_t)(end - at))); at++)
        if (memcmp(at, part, part_size) == 0)
            return (void *)at;
    return NULL;
}

void *mc_mempcpy(void *to, const void *from, size_t size)
{
    return (char *)memcpy(to, from, size) + size;
}

void *mc_memrchr(const void *bytes, int byte, size_t size)
{
    while (size--)
        if (((const char *)bytes)[size] == (char)byte)
            return (char *)bytes + size;
    return NULL;
}

char *mc_stpcpy(char *to, const char *from)
{
    return (char *)mc_mempcpy(to, from, strlen(from) + 1) - 1;
}

char *mc_strcasestr(const char *text, const char *part)
{
    const size_t length = strlen(part);
    for (; strncasecmp(text, part, length) != 0; text++)
        if (!*text)
            return NULL;
    return (char *)text;
}

char *mc_strchrnul(const char *text, int character)
{
    const char *found = strchr(text, character);
    return (char *)(found ? found : text + strlen(text));
}

char *mc_strndup(const char *text, size_t most)
{
    const size_t length = strnlen(text, most);
    char *copy = calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *mc_strsep(char **rest, const char *separators)
{
    char *word = *rest;
    *rest = word ? strpbrk(word, separators) : NULL;
    if (*rest)
        *(*rest)++ = '\0';
    return word;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* At the first difference, runs of digits compare as numbers. A run with a leading zero is a
 * fraction: 000 < 00 < 01 < 010 < 09 < 0 < 1 < 9 < 10. */
int mc_strverscmp(const char *a, const char *b)
{
    size_t at = 0;
    for (; a[at] == b[at]; at++)
        if (!a[at])
            return 0;
    const int by_bytes = (unsigned char)a[at] - (unsigned char)b[at];
    size_t start = at;
    while (start && is_digit(a[start - 1]))
        start--;
    if (!is_digit(a[start]) || !is_digit(b[start]))
        return by_bytes;
    if (a[start] == '0' || b[start] == '0') {
        const bool only_zeros_so_far = start < at && strspn(a + start, "0") >= at - start;
        if (only_zeros_so_far && is_digit(a[at]) != is_digit(b[at]))
            return is_digit(a[at]) ? -1 : 1;
        return by_bytes;
    }
    const size_t a_digits = strspn(a + at, "0123456789"), b_digits = strspn(b + at, "0123456789");
    return a_digits == b_digits ? by_bytes : a_digits < b_digits ? -1 : 1;
}

void *mc_reallocarray(void *block, size_t count, size_t size)
{
    size_t total;
    if (!__builtin_mul_overflow(count, size, &total))
        return realloc(block, total);
    errno = ENOMEM;
    return NULL;
}

/* The calendar repeats every 400 years, so the C library is asked about a time within the first. */
struct tm *mc_gmtime_r(const time_t *time, struct tm *parts)
{
    const int64_t cycle = INT64_C(146097) * 86400;
    const int64_t cycles = *time / cycle - (*time % cycle < 0);
    const time_t early = *time - cycles * cycle;
#ifdef _WIN32
    if (gmtime_s(parts, &early) != 0)
        return NULL;
#else
#undef gmtime_r
    if (!gmtime_r(&early, parts))
        return NULL;
#endif
    parts->tm_year += (int)(cycles * 400);
    return parts;
}

typedef int comparison(const void *, const void *);

/* `spare` has room for half of the items. */
static void merge_sort(char *items, size_t count, size_t size, comparison *compare, char *spare)
{
    if (count < 2)
        return;
    const size_t half = count / 2;
    char *right = items + half * size, *const end = items + count * size;
    merge_sort(items, half, size, compare, spare);
    merge_sort(right, count - half, size, compare, spare);
    char *left = spare, *const left_end = mc_mempcpy(spare, items, half * size);
    for (char *to = items; left < left_end; to += size) {
        char **from = right < end && compare(left, right) > 0 ? &right : &left;
        memcpy(to, *from, size);
        *from += size;
    }
}

void mc_qsort(void *items, size_t count, size_t size, comparison *compare)
{
    char *spare = malloc(count / 2 * size + 1);
#undef qsort
    if (spare)
        merge_sort(items, count, size, compare, spare);
    else
        qsort(items, count, size, compare);
    free(spare);
}

static unsigned char folded(char c)
{
    return (unsigned char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Returns the pattern after its first element if that matches the byte, and else NULL. */
static const char *match_byte(const char *pattern, char byte)
{
    const bool negated = *pattern == '[' && (pattern[1] == '!' || pattern[1] == '^');
    const char *member = pattern + 1 + negated;
    const char *close = *pattern == '[' && *member ? strchr(member + 1, ']') : NULL;
    if (!close)
        return *pattern == '?' || folded(*pattern) == folded(byte) ? pattern + 1 : NULL;
    bool found = false;
    for (; member < close; member++) {
        const unsigned char low = folded(*member);
        if (member + 2 < close && member[1] == '-')
            member += 2;
        found |= folded(byte) >= low && folded(byte) <= folded(*member);
    }
    return found != negated ? close + 1 : NULL;
}

bool mc_wildcard_matches(const char *pattern, const char *name)
{
    if (*name == '.' && *pattern != '.')
        return false;
    /* After a mismatch, the last star takes one more byte. */
    const char *after_star = NULL, *star_end = NULL;
    while (*name) {
        const char *next;
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = name;
        } else if (*pattern && (next = match_byte(pattern, *name))) {
            pattern = next;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++star_end;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}
