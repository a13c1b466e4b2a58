/* The part of a schema that a view covers: its entities, and which of their attributes. Every
 * supertype of a covered entity is covered too, so the part is a schema by itself. */
#ifndef MC_GRAPH_SCOPE_H
#define MC_GRAPH_SCOPE_H

#include "engine/base/vector.h"
#include "engine/model/model.h"
#include "mvdcert/result.h"

/* A bit for each of an entity's attributes or inverses. Any past the 64th count as set. */
typedef uint64_t mc_attribute_set;

typedef struct mc_entity_scope {
    bool covered;
    bool root;                   /* concepts apply to, or read, all its instances */
    mc_attribute_set attributes; /* those that the view names; mandatory ones need no naming */
    mc_attribute_set inverses;   /* by index in the entity's `inverses` */
} mc_entity_scope;

/* An attribute that a named check follows backwards, whether or not the schema has an inverse. */
typedef struct mc_back_reference {
    mc_type_id source;
    uint16_t position;
} mc_back_reference;

typedef struct mc_scope {
    const mvdcert_schema *schema;
    MC_VECTOR(mc_back_reference) back_references;
    mc_entity_scope entities[];
} mc_scope;

static inline mc_attribute_set mc_attribute_bit(size_t index)
{
    return index < 64 ? (mc_attribute_set)1 << index : 0;
}

static inline bool mc_attribute_set_has(mc_attribute_set set, size_t index)
{
    return index >= 64 || (set & mc_attribute_bit(index));
}

/* Covers nothing yet. Call inside mc_arena_run. */
mc_scope *mc_scope_new(mc_arena *arena, const mvdcert_schema *schema);

/* Covers the entity and its supertypes, but none of its subtypes. */
void mc_scope_cover(mc_scope *scope, mc_type_id entity);

/* Whether the attribute belongs to the subset: it is mandatory, or named for this entity. */
bool mc_scope_has_attribute(const mc_scope *scope, mc_type_id entity, size_t position);

/* The entities that the model uses and the scope lacks, the most frequent first. Returns how many
 * there are. A `max_examples` of 0 stands for MC_MAX_KEPT_FINDINGS, which is also the most. Call
 * inside mc_arena_run. */
size_t mc_scope_outsiders(mvdcert_outsider **outsiders, mc_arena *arena, const mc_scope *scope,
                          const mvdcert_model *model, uint64_t max_examples);

#endif
