/* The instances of a model that a scope covers.
 *
 * The part starts from the project and from every instance that concepts apply to. It follows the
 * attributes and inverses that the view names, so every rule sees what it saw before, and those
 * that the schema demands, so the part is valid by itself. Geometry and other resources are
 * followed whole, since dropping a placement would move them. */
#ifndef MC_FILTER_PART_H
#define MC_FILTER_PART_H

#include "engine/base/vector.h"
#include "engine/graph/scope.h"

typedef struct mc_part {
    const mvdcert_model *model;
    const mc_scope *scope;
    mc_arena *arena;
    mc_type_id root, relationship; /* IfcRoot and IfcRelationship, or MC_NO_TYPE */
    bool *kept;                    /* per instance */
    MC_VECTOR(mc_instance) queue;  /* the kept ones, in the order found */
} mc_part;

/* Call inside mc_arena_run. */
void mc_find_part(mc_part *part, mc_arena *arena, const mc_scope *scope,
                  const mvdcert_model *model);

/* Whether all that the attribute refers to is kept. If not, its other references are dropped. */
bool mc_part_follows(const mc_part *part, mc_type_id entity, size_t position);

#endif
