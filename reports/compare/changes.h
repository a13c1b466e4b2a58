/* The differences between two results, and their writers. */
#ifndef MC_COMPARE_CHANGES_H
#define MC_COMPARE_CHANGES_H

#include "engine/base/text.h"
#include "engine/base/vector.h"

/* The first two are regressions. */
typedef enum mc_change_kind {
    MC_BROKE,
    MC_LOST,
    MC_WAIVED, /* it looks better only because of a waiver */
    MC_MENDED,
    MC_ADDED,
    MC_UNCHANGED
} mc_change_kind;

/* One change in one file, with all the exchanges in which it shows. Text is never NULL. */
typedef struct mc_change {
    mc_change_kind kind;
    const char *file;
    const char *entity,
        *subject; /* a concept, or with no entity "verdict", "file", a layer, rule or part */
    const char *before, *after, *detail;
    MC_VECTOR(const char *) exchanges;
} mc_change;

typedef struct mc_changes {
    MC_VECTOR(mc_change *) of_kind[MC_UNCHANGED];
    bool views_differ, waivers_differ;
} mc_changes;

static inline bool mc_has_regressed(const mc_changes *changes)
{
    return changes->of_kind[MC_BROKE].count || changes->of_kind[MC_LOST].count;
}

/* `out` is on the heap. */
void mc_changes_write_text(mc_text *out, const mc_changes *changes);
void mc_changes_write_json(mc_text *out, const mc_changes *changes);

#endif
