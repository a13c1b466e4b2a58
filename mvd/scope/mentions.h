/* The first step towards a view's scope: finding the entities and attributes that its roots,
 * templates, rules and named checks mention. view_scope.c works out what follows from them. */
#ifndef MC_SCOPE_MENTIONS_H
#define MC_SCOPE_MENTIONS_H

#include "engine/base/map.h"
#include "engine/graph/scope.h"
#include "engine/model/access.h"
#include "mvd/document/document.h"

/* What the templates say of an entity. */
typedef struct mc_mention {
    bool by_template, by_rule, by_root;
    bool has_named_subtype;
    bool starts_domain;          /* a supertype does not bring it into scope */
    bool admitted;               /* as the type of an attribute */
    bool completed;              /* the types of its attributes are admitted */
    mc_attribute_set restricted; /* attributes whose EntityRules say what they hold */
} mc_mention;

typedef struct mc_scope_builder {
    mc_arena *arena;
    const mvdcert_schema *schema;
    mc_scope *scope;
    mc_mention *mentions;
    mc_map visited;
    mc_applied_templates visits; /* a queue, since templates may refer to each other */
} mc_scope_builder;

static inline mc_type_id mc_scope_entity(const mc_scope_builder *job, const char *name)
{
    return name ? mc_named_entity(job->schema, name) : MC_NO_TYPE;
}

static inline mc_type_id mc_last_subtype(const mc_scope_builder *job, mc_type_id entity)
{
    return job->schema->entities[entity].last_subtype;
}

/* Fills `mentions`, and marks the roots and the mentioned attributes in `scope`. */
void mc_find_mentions(mc_scope_builder *job, const mc_document *document,
                      const mc_applied_templates *sub_templates);

/* Marks the attribute wherever `entity` or a subtype has it. Returns the first type that it has. */
mc_type_id mc_mention_attribute(mc_scope_builder *job, mc_type_id entity, const char *name,
                                bool restricted);

#endif
