/* Planning the search for a binding: from a formula to nodes of the rule graph.
 *
 * Each path is bound as far inside as the formula allows. Terms on separate branches get separate
 * loops, so `A='x' AND B='y'` costs the sum of the two branches and never their product, while
 * terms below one path share its loop, and so its instance.
 *
 * Three files share this header, since they call each other: binder.c arranges the loops,
 * filters.c decides which members a path admits, and tests.c turns a term into a test. */
#ifndef MC_COMPILE_BINDER_H
#define MC_COMPILE_BINDER_H

#include "mvd/compile/formula.h"

/* A bound path. With those outside it, it is the scope that a formula is compiled in. */
typedef struct mc_binding {
    const struct mc_binding *outer;
    const mc_path *path;
    uint8_t slot, next_slot;
    bool selectable; /* it was reached through a collection, of which a selector may pick it */
} mc_binding;

typedef struct mc_census_use {
    const mc_formula *term;
    uint32_t census;
    bool in_constraint;
} mc_census_use;

/* What the bindings of one TemplateRule share. */
typedef struct mc_plan {
    mc_compiler *compiler;
    MC_VECTOR(mc_census_use) censuses;
    bool collecting; /* censuses are being filled, so [Unique] holds for now */
    size_t steps;
    const char *fault; /* a limit was passed */
    uint64_t line;
} mc_plan;

typedef struct mc_binder {
    mc_plan *plan;
    mc_sites mentioned; /* the anchors of the formula's references; none means every path */
    bool lenient;       /* a term holds on missing values, so it matters what counts as missing */
    bool in_constraint;
} mc_binder;

mc_binder mc_binder_for(mc_plan *plan, const mc_formula *formula);

/* The node that holds if some binding of the paths outside `scope` satisfies the formula. */
const mc_node *mc_bind(const mc_binder *binder, const mc_binding *scope, const mc_formula *formula);

/* NULL if the path is not bound. */
const mc_binding *mc_binding_of(const mc_binding *scope, const mc_path *path);

/* Counts a step of work. Past a limit, returns the broken node that stands for the rest. */
const mc_node *mc_plan_step(mc_plan *plan, const mc_binding *scope);

/* filters.c: The hop that binds `path`, whose parent is bound, and the scope inside it. An
 * attribute with one type that matters is bound together with that type. */
mc_hop mc_hop_to(const mc_binder *binder, const mc_binding *scope, const mc_path *path,
                 const mc_binding **inside);

/* filters.c: Whether the value in the scope's innermost slot matches the type `path`. */
const mc_node *mc_type_filter(const mc_binder *binder, const mc_binding *scope,
                              const mc_path *path);

/* filters.c: `node`, but undecided wherever the parent of a faulty path is there. */
const mc_node *mc_unless_faulty(const mc_binder *binder, const mc_binding *scope,
                                const mc_path *path, const mc_node *node);

/* tests.c: The node for a formula without children, whose anchors are all bound. */
const mc_node *mc_lower_term(const mc_binder *binder, const mc_binding *scope,
                             const mc_formula *term);

#endif
