/* What a schema declares, with names not yet resolved. Expressions and algorithms are only
 * bookmarked: they are read once the types that they name are known. */
#ifndef MC_SCHEMA_DECLARATIONS_H
#define MC_SCHEMA_DECLARATIONS_H

#include "engine/base/vector.h"
#include "engine/schema/lexer.h"
#include "engine/schema/schema.h"

typedef MC_VECTOR(const char *) mc_names;

/* A type as it is written where it is used. */
typedef struct mc_type_syntax {
    const char *name; /* of a declared type; if NULL, `shape` describes it */
    mc_type shape;
    const struct mc_type_syntax *member; /* an aggregate's */
    uint32_t line;
} mc_type_syntax;

typedef enum mc_member_kind {
    MC_MEMBER_EXPLICIT,
    MC_MEMBER_DERIVED,
    MC_MEMBER_INVERSE,
    MC_MEMBER_UNIQUE,
} mc_member_kind;

typedef struct mc_member_declaration {
    mc_member_kind kind;
    const char *name;
    uint32_t line;
    bool redeclared, optional;
    const mc_type_syntax *type;
    mc_names attributes; /* those of a unique set, or the one that an inverse is for */
    mc_lexer expression; /* a derived attribute's */
} mc_member_declaration;

typedef struct mc_where_declaration {
    const char *label;
    mc_lexer expression;
} mc_where_declaration;
typedef MC_VECTOR(mc_where_declaration) mc_where_declarations;

typedef struct mc_declaration {
    mc_type_kind kind; /* entity, defined type, enumeration or select */
    const char *name;
    uint32_t line;
    mc_type_id id; /* set by mc_schema_build */
    const char *supertype;
    bool abstract;
    MC_VECTOR(mc_member_declaration) members;
    const mc_type_syntax *base;
    mc_names choices; /* an enumeration's items or a select's members */
    mc_where_declarations rules;
} mc_declaration;

typedef enum mc_algorithm_kind {
    MC_ALGORITHM_FUNCTION,
    MC_ALGORITHM_PROCEDURE,
    MC_ALGORITHM_RULE,
    MC_ALGORITHM_CONSTANT,
} mc_algorithm_kind;

typedef struct mc_algorithm_declaration {
    mc_algorithm_kind kind;
    const char *name;
    mc_lexer text; /* from just after the name */
} mc_algorithm_declaration;

typedef struct mc_declarations {
    const char *name;
    /* Published subset schemas are not quite EXPRESS: they have empty selects, and name types and
     * attributes that they left out. */
    bool subset;
    MC_VECTOR(mc_declaration) types;
    MC_VECTOR(mc_algorithm_declaration) algorithms;
} mc_declarations;

/* Reads an EXPRESS file into `declarations`, of which only `subset` may be set. */
void mc_read_declarations(mc_declarations *declarations, mc_lexer *lexer);

const mc_type_syntax *mc_read_type(mc_lexer *lexer);

/* Reads labelled rules up to the keyword `end`. */
void mc_read_where_rules(mc_where_declarations *rules, mc_lexer *lexer, const char *end);

/* Resolves the names and numbers the types. The schema lives in the reading's arena. */
mvdcert_schema *mc_schema_build(mc_declarations *declarations, mc_express_reading *reading);

#endif
