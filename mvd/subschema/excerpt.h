/* The part of a schema that a scope covers, closed so that it names nothing outside itself.
 * Everything here runs inside mc_arena_run. */
#ifndef MC_MVD_SUBSCHEMA_EXCERPT_H
#define MC_MVD_SUBSCHEMA_EXCERPT_H

#include "engine/graph/scope.h"

typedef struct mc_excerpt {
    const char *name; /* an identifier, such as IFC4_BPIE */
    const mvdcert_schema *schema;
    const mc_scope *scope;
    bool *possible; /* by type: it has values within the scope */
    bool *included; /* by type: a covered entity, or a type that one needs */
} mc_excerpt;

mc_excerpt mc_excerpt_of(mc_arena *arena, const mc_scope *scope, const char *view_name);

/* A member is kept if the entity that declares it, or any covered subtype, has it in scope. */
bool mc_excerpt_has_attribute(const mc_excerpt *excerpt, mc_type_id entity, unsigned position);
bool mc_excerpt_has_inverse(const mc_excerpt *excerpt, mc_type_id entity, unsigned index);

#endif
