#include "engine/graph/reasons/miss.h"

#include "engine/base/suggest.h"

#include <stdlib.h>

enum { WORDS_LISTED = 3 };

static bool same_text(const char *a, const char *b)
{
    return a == b || (a && b && strcmp(a, b) == 0);
}

static void add_new_words(mc_arena *arena, mc_words *words, const mc_words *more)
{
    MC_EACH (word, more) {
        bool known = false;
        MC_EACH (old, words)
            known |= same_text(*old, *word);
        if (!known)
            MC_PUSH_IN(arena, words, *word);
    }
}

static bool can_merge(const mc_miss *a, const mc_miss *b)
{
    if (a->kind != b->kind || !same_text(a->subject, b->subject) || !same_text(a->owner, b->owner))
        return false;
    if (a->kind == MC_MISS_MISMATCH)
        return same_text(a->found.items[0], b->found.items[0]);
    return a->kind == MC_MISS_NO_MEMBER && !a->within == !b->within;
}

bool mc_merge_misses(mc_arena *arena, mc_miss *a, const mc_miss *b)
{
    if (!can_merge(a, b))
        return false;
    add_new_words(arena, &a->wanted, &b->wanted);
    add_new_words(arena, &a->found, &b->found);
    return true;
}

mc_miss mc_nearer_miss(mc_arena *arena, mc_miss a, mc_miss b)
{
    if (a.quotes_rule != b.quotes_rule && (a.quotes_rule ? b : a).progress)
        return a.quotes_rule ? b : a;
    if (a.truth != b.truth)
        return a.truth > b.truth ? a : b;
    if ((a.kind == MC_MISS_NOWHERE) != (b.kind == MC_MISS_NOWHERE))
        return a.kind == MC_MISS_NOWHERE ? b : a;
    if (a.progress != b.progress)
        return a.progress > b.progress ? a : b;
    mc_merge_misses(arena, &a, &b);
    return a;
}

/* "A", "A or B", "A, B, C or 4 more" */
static void add_list(mc_text *text, const mc_words *words, const char *conjunction, bool whole)
{
    const size_t listed = !whole && words->count > WORDS_LISTED + 1 ? WORDS_LISTED : words->count;
    for (size_t i = 0; i < listed; i++) {
        if (i > 0)
            mc_text_add(text, i + 1 == words->count ? conjunction : ", ");
        mc_text_add(text, words->items[i]);
    }
    if (listed < words->count)
        mc_text_format(text, "%s%zu more", conjunction, words->count - listed);
}

/* If a member's name looks like a typing error for a wanted one, only that member is listed. */
static const char *likely_misspelling(const mc_miss *miss)
{
    MC_EACH (wanted, &miss->wanted) {
        const size_t typo_distance = strlen(*wanted) < 8 ? strlen(*wanted) / 4 : 2;
        mc_suggestion nearest = {.word = *wanted, .below = typo_distance + 1};
        MC_EACH (found, &miss->found)
            mc_suggestion_offer(&nearest, *found);
        if (nearest.best)
            return nearest.best;
    }
    return NULL;
}

static int alphabetically(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Sorted, so that instances with the same members get the same reason and reports can group them.
 */
static const mc_words *in_order(const mc_words *words)
{
    qsort((void *)words->items, words->count, sizeof *words->items, alphabetically);
    return words;
}

static void add_no_member(mc_text *text, const mc_miss *miss)
{
    const char *owner = miss->owner ? miss->owner : "";
    mc_text_format(text, "%s%shas no %s%s", owner, *owner ? " " : "", miss->subject,
                   *miss->subject ? " " : "");
    add_list(text, &miss->wanted, " or ", miss->needs_all);
    if (miss->within)
        mc_text_format(text, " in %s", miss->within);
    if (miss->found.count == 0)
        return;
    mc_text_add(text, " (it has ");
    const char *misspelt = likely_misspelling(miss);
    if (misspelt)
        mc_text_add(text, misspelt);
    else
        add_list(text, in_order(&miss->found), " and ", false);
    mc_text_add_char(text, ')');
}

const char *mc_miss_reason(mc_arena *arena, const mc_miss *miss)
{
    mc_text text = {.arena = arena};
    if (miss->kind == MC_MISS_NO_MEMBER) {
        add_no_member(&text, miss);
    } else if (miss->kind == MC_MISS_MISMATCH) {
        mc_text_format(&text, "%s %s, expected ", miss->subject, miss->found.items[0]);
        add_list(&text, &miss->wanted, " or ", miss->needs_all);
    } else {
        mc_text_add(&text, miss->subject ? miss->subject : "the data is not there");
    }
    return text.data;
}
