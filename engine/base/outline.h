/* A tree of one-line texts, drawn for a terminal. Use it inside mc_arena_run.
 *
 *     root
 *     ├─ branch
 *     │  └─ leaf
 *     └─ leaf
 */
#ifndef MC_BASE_OUTLINE_H
#define MC_BASE_OUTLINE_H

#include "engine/base/text.h"
#include "engine/base/vector.h"

typedef struct mc_outline {
    const char *line; /* NULL in an outline that only holds children */
    MC_VECTOR(struct mc_outline *) children;
} mc_outline;

/* Adds a last child and returns it. */
MC_PRINTF(3, 4)
mc_outline *mc_outline_add(mc_arena *arena, mc_outline *parent, const char *format, ...);

/* Adds `label` and `text` as one line, unless the text is NULL or empty. */
void mc_outline_add_if_given(mc_arena *arena, mc_outline *parent, const char *label,
                             const char *text);

/* Draws each child as a tree of its own, a blank line between them. Control characters show as
 * escapes. */
void mc_outline_draw(mc_text *text, mc_arena *arena, const mc_outline *outline);

#endif
