/* A rule with its RuleIDs resolved to paths and its negations moved onto the terms. It says what
 * must hold for one binding, and not yet how to search for that. */
#ifndef MC_COMPILE_FORMULA_H
#define MC_COMPILE_FORMULA_H

#include "mvd/compile/paths.h"

/* A metric of whichever of its sites is bound, or a literal. */
typedef struct mc_reference {
    mc_metric metric;
    mc_sites sites;
    bool own_size; /* [Size] of the bound value itself, not of the attribute that holds it */
    const mc_scalar *literal;
    const char *name;
} mc_reference;

typedef enum mc_formula_kind {
    MC_FORMULA_AND,
    MC_FORMULA_OR,
    MC_FORMULA_TERM,
    MC_FORMULA_COLLECT, /* a [Unique] term that gathers its values instead of testing them */
    MC_FORMULA_NESTED,  /* a member of the attribute `left` satisfies `inner`, over `inner_tree` */
} mc_formula_kind;

typedef struct mc_formula mc_formula;
typedef MC_VECTOR(const mc_formula *) mc_formulas;

struct mc_formula {
    mc_formula_kind kind;
    mc_formulas children;
    mc_reference left, right;
    mc_comparison comparison;
    bool negated, in_row, model_precision;
    const void *origin; /* the same in all copies of one term */
    const mc_template_tree *inner_tree;
    mc_type_id inner_entity;
    const mc_formula *inner;
};

/* AND or OR, with children of the same kind merged in. Of one child, that child. */
const mc_formula *mc_formula_join(mc_arena *arena, mc_formula_kind kind,
                                  const mc_formulas *children);
const mc_formula *mc_formula_pair(mc_arena *arena, mc_formula_kind kind, const mc_formula *a,
                                  const mc_formula *b);
const mc_formula *mc_formula_copy(mc_arena *arena, mc_formula formula);

typedef MC_VECTOR(const mc_reference *) mc_references;

/* Appends each of the formula's references that has a site in the template. */
void mc_formula_references(mc_arena *arena, const mc_formula *formula, mc_references *references);

/* The path that must be bound for a reference to be measured at one of its sites. */
const mc_path *mc_reference_anchor(const mc_reference *reference, const mc_path *site);

/* Whether a term of it can hold where its paths lead nowhere. */
bool mc_formula_holds_on_missing(const mvdcert_schema *schema, const mc_formula *formula);

/* The formula that gathers the values of the [Unique] term `origin` wherever the rest is satisfied,
 * or NULL if that term is not in it. */
const mc_formula *mc_formula_collector(mc_arena *arena, const mc_formula *formula,
                                       const void *origin);

#endif
