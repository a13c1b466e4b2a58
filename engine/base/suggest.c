#include "engine/base/suggest.h"

enum { LONGEST_WORD = 127 };

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours, ignoring case. It stops counting
 * past `limit`. */
static size_t edit_distance(mc_slice a, mc_slice b, size_t limit)
{
    if (a.length > b.length + limit || b.length > a.length + limit)
        return limit + 1;
    size_t rows[3][LONGEST_WORD + 1];
    for (size_t j = 0; j <= b.length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a.length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        const char letter = mc_upper(a.data[i - 1]);
        size_t least = row[0] = i;
        for (size_t j = 1; j <= b.length; j++) {
            const char other = mc_upper(b.data[j - 1]);
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + (letter != other));
            if (i > 1 && j > 1 && letter == mc_upper(b.data[j - 2]) &&
                other == mc_upper(a.data[i - 2]))
                row[j] = smaller(row[j], rows[(i - 2) % 3][j - 2] + 1);
            least = smaller(least, row[j]);
        }
        if (least > limit)
            return least;
    }
    return rows[a.length % 3][b.length];
}

void mc_suggestion_offer(mc_suggestion *suggestion, const char *candidate)
{
    const mc_slice word = mc_slice_of(suggestion->word);
    const mc_slice other = mc_slice_of(candidate);
    if (word.length > LONGEST_WORD || other.length > LONGEST_WORD)
        return;
    const bool is_prefix = word.length >= 3 && other.length > word.length &&
                           mc_slice_same_word(word, (mc_slice){other.data, word.length});
    size_t limit = is_prefix ? other.length : (word.length + 2) / 3;
    if (suggestion->below)
        limit = smaller(limit, suggestion->below - 1);
    if (suggestion->best)
        limit = smaller(limit, suggestion->distance);
    const size_t distance = edit_distance(word, other, limit);
    if (distance <= limit && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *mc_suggestion_phrase(mc_arena *arena, const mc_suggestion *suggestion)
{
    const char *phrase =
        suggestion->best ? mc_arena_format(arena, " (did you mean %s?)", suggestion->best) : NULL;
    return phrase ? phrase : "";
}

const char *mvdcert_suggest(const char *word, const char *const *candidates, size_t count)
{
    mc_suggestion suggestion = {.word = word};
    for (size_t i = 0; i < count; i++)
        mc_suggestion_offer(&suggestion, candidates[i]);
    return suggestion.best;
}
