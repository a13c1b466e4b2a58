/* What a test compares: a model's value, a metric of it, or a literal of the view. */
#ifndef MC_GRAPH_COMPARE_H
#define MC_GRAPH_COMPARE_H

#include "engine/graph/pattern.h"
#include "engine/model/model.h"

typedef enum mc_scalar_kind {
    MC_SCALAR_MISSING,
    MC_SCALAR_INVALID, /* there, but unreadable */
    MC_SCALAR_NUMBER,
    MC_SCALAR_STRING,
    MC_SCALAR_WORD, /* an enumeration item, or TRUE, FALSE or UNKNOWN */
    MC_SCALAR_TYPE,
    MC_SCALAR_INSTANCE,
    MC_SCALAR_PATTERN,  /* with `is_number`, it also matches the digits of a whole number */
    MC_SCALAR_DATETIME, /* a literal date, time or duration, with which strings compare by value */
} mc_scalar_kind;

/* A literal has every meaning that its text allows: '3' is also a number, and 'IfcWall' also a
 * type. */
typedef struct mc_scalar {
    mc_scalar_kind kind;
    mc_slice text;
    bool is_number, is_integer;
    double number;
    int64_t integer;
    mc_type_id type;
    const uint8_t *types; /* if set, a TYPE equals exactly the types in this set */
    mc_instance instance;
    const mc_pattern *pattern;
} mc_scalar;

/* Among types, the greater is the subtype. */
typedef enum mc_relation {
    MC_EQUAL,
    MC_UNEQUAL,
    MC_GREATER,
    MC_AT_LEAST,
    MC_LESS,
    MC_AT_MOST,
} mc_relation;

/* Numbers no further apart than absolute + relative * |right| are equal. */
typedef struct mc_comparison {
    mc_relation relation;
    double absolute_tolerance, relative_tolerance;
} mc_comparison;

mc_scalar mc_scalar_logical(bool value);
mc_scalar mc_scalar_integer(int64_t value);
mc_scalar mc_scalar_type(const mvdcert_schema *schema, mc_type_id type);
mc_scalar mc_scalar_literal(const mvdcert_schema *schema, mc_scalar_kind kind, mc_slice text);

/* The result may point into `scratch`. */
mc_scalar mc_scalar_of(const mvdcert_model *model, const mc_value *value, mc_text *scratch);

/* A missing or invalid side satisfies nothing. Sides that cannot be compared are just unequal.
 * Patterns are the caller's to match. */
bool mc_compare(const mvdcert_schema *schema, const mc_scalar *left,
                const mc_comparison *comparison, const mc_scalar *right);

#endif
