/* Ordering and cutting slices, and comparing their starts and ends. */
#ifndef MC_BASE_SLICES_H
#define MC_BASE_SLICES_H

#include "engine/base/text.h"

/* For sorting where any total order serves. Lengths come first, as they are quickest to compare. */
static inline int mc_order_slices(mc_slice a, mc_slice b)
{
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    return a.length ? memcmp(a.data, b.data, a.length) : 0;
}

static inline mc_slice mc_slice_after(mc_slice text, size_t count)
{
    return (mc_slice){text.data + count, text.length - count};
}

/* Takes the first `count` bytes off `text`, and returns them. */
static inline mc_slice mc_slice_take(mc_slice *text, size_t count)
{
    const mc_slice taken = {text->data, count};
    *text = mc_slice_after(*text, count);
    return taken;
}

/* The first `count` characters of UTF-8 text, or all of it if it has no more. */
static inline mc_slice mc_first_characters(mc_slice text, size_t count)
{
    mc_slice rest = text;
    for (; count && rest.length; count--)
        mc_utf8_take(&rest);
    return (mc_slice){text.data, text.length - rest.length};
}

static inline bool mc_starts_with(mc_slice text, const char *start)
{
    const size_t length = strlen(start);
    return text.length >= length && memcmp(text.data, start, length) == 0;
}

/* Both ignore the case of ASCII letters. */
static inline bool mc_starts_like(mc_slice text, mc_slice start)
{
    return text.length >= start.length &&
           mc_slice_same_word((mc_slice){text.data, start.length}, start);
}

static inline bool mc_ends_like(mc_slice text, mc_slice ending)
{
    return text.length >= ending.length &&
           mc_slice_same_word(mc_slice_after(text, text.length - ending.length), ending);
}

/* Where `text` first holds `word` in any case, or NULL. Unlike strcasestr it ignores the locale. */
static inline const char *mc_find_like(const char *text, const char *word)
{
    for (; *text; text++) {
        size_t same = 0;
        while (word[same] && mc_upper(word[same]) == mc_upper(text[same]))
            same++;
        if (!word[same])
            return text;
    }
    return NULL;
}

#endif
