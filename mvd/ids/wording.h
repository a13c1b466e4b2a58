/* An IDS in words, for reasons and for `show`. Call these inside mc_arena_run. */
#ifndef MC_IDS_WORDING_H
#define MC_IDS_WORDING_H

#include "mvd/ids/specification.h"

/* "IfcWall or IfcSlab", spelt as in the schemas. A long list is cut short. */
const char *mc_ids_word_entities(mc_arena *arena, const mc_ids_value *name);

/* The facet as a predicate: "has the material 'Oak'", "is part of IfcZone". */
const char *mc_ids_word_facet(mc_arena *arena, const mc_ids_facet *facet);

/* The same, with its cardinality unless that is required. */
const char *mc_ids_word_requirement(mc_arena *arena, const mc_ids_facet *facet);

/* The words with `joint` between them. */
const char *mc_ids_join(mc_arena *arena, const mc_ids_words *words, const char *joint);

void mc_ids_write(mc_text *text, mc_arena *arena, const mc_ids *ids);

#endif
