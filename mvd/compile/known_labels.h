/* Attributes that the schema declares as free text, but whose values the standard lists. */
#ifndef MC_COMPILE_KNOWN_LABELS_H
#define MC_COMPILE_KNOWN_LABELS_H

#include "mvd/compile/paths.h"

/* Why the path never holds that text in a file that follows the standard, or NULL if it may. */
const char *mc_why_unknown_label(mc_arena *arena, const mc_path *site, const char *text);

#endif
