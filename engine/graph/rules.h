/* A compiled view: its concepts and exchanges over one rule graph. */
#ifndef MC_GRAPH_RULES_H
#define MC_GRAPH_RULES_H

#include "engine/graph/graph.h"
#include "engine/graph/named_check.h"
#include "engine/graph/scope.h"
#include "engine/model/units.h"
#include "mvdcert/engine.h"

typedef struct mc_compiled_concept {
    mvdcert_concept info;    /* `problem` is its first faulty rule; not `evaluable` if all are */
    mc_type_id entity;       /* MC_NO_TYPE if the schema lacks it */
    const uint8_t *entities; /* in place of `entity`: a set of them, without their subtypes */
    const mc_node *applies;  /* NULL for every instance of the entity */
    const mc_named_check *selector; /* only the instances that pass it are applicable */
    const void *selector_arguments;
    const mc_node *rule;
    const mc_named_check *check; /* in place of a rule */
    const void *check_arguments;
    mc_nodes collectors; /* run over all applicable instances first, to fill the censuses */
    mc_nodes applicability_collectors; /* likewise, over all instances of the entity */
    MC_VECTOR(const char *) rows;
    bool bounded; /* on the number of applicable instances */
    uint64_t min, max;
    const char *bounds_message;
    uint64_t line; /* in the view */
} mc_compiled_concept;

typedef struct mc_compiled_exchange {
    mvdcert_exchange info;
    mvdcert_level *levels; /* per concept */
} mc_compiled_exchange;

/* The unit that the view's numbers are in, for one measure type. */
typedef struct mc_view_unit {
    bool given;
    mc_scale scale;
    const char *fault;
} mc_view_unit;

struct mvdcert_rules {
    mc_arena arena;
    const mvdcert_schema *schema;
    mc_graph graph;
    mvdcert_view_info view;
    MC_VECTOR(mc_compiled_concept) concepts;
    MC_VECTOR(mc_compiled_exchange) exchanges;
    const mc_view_unit *units; /* per type; NULL if numbers are compared as written */
    mc_scope *scope;           /* NULL if the view sets none */
    MC_VECTOR(const char *) notes;
    const char *doubt; /* why no verdict can be better than incomplete, or NULL */
    bool all_rows, any_schema;
    bool normative; /* the view asks for the normative layer */
};

/* Whether instances of the entity, which may be MC_NO_TYPE, are asked if the concept applies. */
static inline bool mc_concept_covers(const mvdcert_schema *schema,
                                     const mc_compiled_concept *concept, mc_type_id entity)
{
    return concept->entities ? entity != MC_NO_TYPE && mc_bit(concept->entities, entity)
                             : mc_type_conforms(schema, entity, concept->entity);
}

/* NULL if memory ran out. */
mvdcert_rules *mc_rules_new(const mvdcert_schema *schema);

/* Fails unless the rules were compiled for the model's schema. `rules` may be NULL. */
mvdcert_status mc_rules_fit_model(const mvdcert_rules *rules, const mvdcert_model *model,
                                  mvdcert_error *error);

/* Copies with every text in `arena`, and "" for NULL. */
mvdcert_view_info mc_copy_view_info(mc_arena *arena, mvdcert_view_info info);
mvdcert_concept mc_copy_concept_info(mc_arena *arena, mvdcert_concept info);
mvdcert_exchange mc_copy_exchange_info(mc_arena *arena, mvdcert_exchange info);

#endif
