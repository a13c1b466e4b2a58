/* An Information Delivery Specification as its author wrote it. It is independent of any schema,
 * and lives in its view's arena. Whatever the author left out is NULL. */
#ifndef MC_IDS_SPECIFICATION_H
#define MC_IDS_SPECIFICATION_H

#include "engine/base/datetime.h"
#include "engine/base/vector.h"
#include "engine/graph/compare.h"

typedef MC_VECTOR(const char *) mc_ids_words;

typedef struct mc_ids_pattern {
    const char *text;       /* in XML Schema's dialect */
    const char *expression; /* in the dialect of engine/graph/pattern.h */
    uint64_t line;
} mc_ids_pattern;

typedef enum mc_ids_limit_kind { MC_IDS_NUMBER, MC_IDS_DATETIME, MC_IDS_LENGTH } mc_ids_limit_kind;

typedef struct mc_ids_limit {
    mc_ids_limit_kind kind;
    mc_relation relation;
    const char *text;
} mc_ids_limit;

/* A simple value or a restriction: one of `choices`, one of `patterns` and all `limits` must hold,
 * as far as there are any. */
typedef struct mc_ids_value {
    mc_ids_words choices;
    MC_VECTOR(mc_ids_pattern) patterns;
    MC_VECTOR(mc_ids_limit) limits;
    mc_datetime_kind datetime_base; /* set if the restriction's base is xs:date or the like */
    bool integer_base;              /* the base is xs:integer, so patterns match whole numbers */
    uint64_t line;
} mc_ids_value;

typedef enum mc_ids_facet_kind {
    MC_IDS_ENTITY,
    MC_IDS_PART_OF,
    MC_IDS_CLASSIFICATION,
    MC_IDS_ATTRIBUTE,
    MC_IDS_PROPERTY,
    MC_IDS_MATERIAL,
} mc_ids_facet_kind;

typedef enum mc_ids_cardinality {
    MC_IDS_REQUIRED,
    MC_IDS_OPTIONAL,
    MC_IDS_PROHIBITED,
} mc_ids_cardinality;

typedef enum mc_ids_relation {
    MC_IDS_AGGREGATES,
    MC_IDS_ASSIGNS_TO_GROUP,
    MC_IDS_CONTAINED,
    MC_IDS_NESTS,
    MC_IDS_VOIDS_AND_FILLS,
    MC_IDS_VOIDS, /* only the drafts of IDS have these two apart */
    MC_IDS_FILLS,
    MC_IDS_ANY_RELATION,
} mc_ids_relation;

typedef struct mc_ids_facet {
    mc_ids_facet_kind kind;
    mc_ids_cardinality cardinality;
    bool in_applicability;
    const mc_ids_value *name;  /* of an entity, a whole's entity, an attribute or a property */
    const mc_ids_value *group; /* a property set or a classification system */
    const mc_ids_value *value; /* of an entity or a whole: the predefined type */
    const char *data_type;
    mc_ids_relation relation;
    const char *instructions;
    uint64_t line;
} mc_ids_facet;
typedef MC_VECTOR(mc_ids_facet) mc_ids_facets;

typedef struct mc_ids_specification {
    const char *name, *identifier, *description, *instructions;
    mc_ids_words versions; /* the schemas that it is written for */
    uint64_t min, max;     /* applicable instances */
    mc_ids_facets applicability, requirements;
    const char *fault; /* "FILE:LINE: cause" of the first error in reading it */
    uint64_t line;
} mc_ids_specification;

typedef struct mc_ids {
    const char *language; /* "IDS 1.0", or the draft that the file declares */
    const char *title, *version, *description, *purpose, *milestone;
    mc_ids_words versions; /* of all specifications */
    MC_VECTOR(mc_ids_specification) specifications;
    const char *fault; /* the first error outside a specification */
} mc_ids;

/* The only text that a value lists, or NULL if it lists none or several. */
static inline const char *mc_ids_only_choice(const mc_ids_value *value)
{
    return value->choices.count == 1 ? value->choices.items[0] : NULL;
}

static inline void mc_ids_add_once(mc_arena *arena, mc_ids_words *words, const char *word)
{
    MC_EACH (known, words)
        if (strcmp(*known, word) == 0)
            return;
    MC_PUSH_IN(arena, words, word);
}

/* The first entity facet, or NULL. */
static inline const mc_ids_facet *mc_ids_entity_facet(const mc_ids_facets *facets)
{
    MC_EACH (facet, facets)
        if (facet->kind == MC_IDS_ENTITY)
            return facet;
    return NULL;
}

#endif
