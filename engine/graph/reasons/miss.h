/* One way in which a rule failed, kept in parts so that misses can be ranked and merged before the
 * nearest is put into words. */
#ifndef MC_REASONS_MISS_H
#define MC_REASONS_MISS_H

#include "engine/graph/run/evaluator.h"

typedef enum mc_miss_kind {
    MC_MISS_NOWHERE,   /* the path ended before this test: a miss further up tells where */
    MC_MISS_NO_MEMBER, /* "OWNER has no WANTED (it has FOUND)" */
    MC_MISS_MISMATCH,  /* "SUBJECT is FOUND, expected WANTED" */
    MC_MISS_TEXT,      /* `subject` is the whole reason */
} mc_miss_kind;

typedef MC_VECTOR(const char *) mc_words;

typedef struct mc_miss {
    mc_miss_kind kind;
    mc_truth truth;
    unsigned progress;   /* selectors passed on the way */
    const char *subject; /* of NO_MEMBER: the attribute compared, or "" for a name or a type */
    const char *owner;   /* NULL until the collection is known; "" for the instance judged */
    const char *within;  /* the attribute in which a type was looked for */
    mc_words wanted, found;
    bool needs_all;      /* each wanted one is demanded, and so worth listing */
    bool quotes_rule;    /* the reason only repeats the rule's text */
    const char *message; /* the author's */
} mc_miss;

/* Adds the words of `b` to `a`. False if they differ in more than their words. */
bool mc_merge_misses(mc_arena *arena, mc_miss *a, const mc_miss *b);

/* The nearer of two misses; equally near ones that differ only in their words are merged. */
mc_miss mc_nearer_miss(mc_arena *arena, mc_miss a, mc_miss b);

const char *mc_miss_reason(mc_arena *arena, const mc_miss *miss);

#endif
