/* Looks up a view's concepts by entity and name, ignoring case and spacing. Where several share
 * both, "Identity" means them all and "Identity #2" the second. Every function runs inside
 * mc_arena_run. */
#ifndef MC_TABLE_CONCEPT_INDEX_H
#define MC_TABLE_CONCEPT_INDEX_H

#include "engine/base/map.h"
#include "mvd/document/document.h"

typedef struct mc_listed_concept {
    const mc_root *root;
    mc_concept *concept;
    const char *entity, *name; /* never blank */
    size_t number;             /* among concepts of the same name, from 1; else 0 */
    uint64_t table_line;       /* of the row that gave it its levels, or 0 */
} mc_listed_concept;

typedef MC_VECTOR(mc_listed_concept *) mc_listed_concepts;

typedef struct mc_concept_index {
    mc_arena *arena;
    mc_listed_concepts all; /* in the view's order */
    mc_map by_name;
} mc_concept_index;

mc_concept_index mc_concept_index_of(const mc_document *document, mc_arena *arena);
void mc_concept_index_add(mc_concept_index *index, const mc_root *root, mc_concept *concept);

/* Empty if the view has no such concept. */
mc_listed_concepts mc_concept_index_find(const mc_concept_index *index, const char *entity,
                                         const char *name);

#endif
