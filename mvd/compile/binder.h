/* The binder turns a rule's formula into loops over the template's paths. Take the rule
 *
 *     Set='A' AND Property='P' AND TypeName='T'
 *
 * where Set and Property lie below IsDefinedBy, and TypeName below IsTypedBy. The binder groups the
 * terms by the next unbound path that they need. A group gets one loop over that path, and the same
 * is done again inside the loop, until a term has all its paths bound and becomes a test:
 *
 *     AND  SOME 1 in 0.IsDefinedBy                      Set and Property share these two loops,
 *            SOME 2 in 1.RelatingPropertyDefinition     so they are about the same set
 *              AND  SOME 3 in 2.Name             TEST 3 = 'A'
 *                   SOME 3 in 2.HasProperties
 *                     SOME 4 in 3.Name           TEST 4 = 'P'
 *          SOME 1 in 0.IsTypedBy                        a separate branch gets a separate loop
 *            SOME 2 in 1.RelatingType
 *              SOME 3 in 2.Name                  TEST 3 = 'T'
 *
 * So the cost is the sum of the two branches, never their product. A RuleID that stands in several
 * branches (at several "sites") becomes an OR with one case for each branch.
 *
 * Three files share this header, since they call each other: binder.c arranges the loops,
 * filters.c decides which members a path admits, and tests.c turns a term into a test. */
#ifndef MC_COMPILE_BINDER_H
#define MC_COMPILE_BINDER_H

#include "mvd/compile/formula.h"

/* A path and the slot that it is bound to. The chain through `outer` is the current scope. */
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

/* The state of compiling one TemplateRule. */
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
    bool lenient;       /* some term is true of a missing value, as in [Exists]=FALSE */
    bool in_constraint;
} mc_binder;

mc_binder mc_binder_for(mc_plan *plan, const mc_formula *formula);

/* The node that holds if some binding of the paths outside `scope` satisfies the formula. */
const mc_node *mc_bind(const mc_binder *binder, const mc_binding *scope, const mc_formula *formula);

/* NULL if the path is not bound. */
const mc_binding *mc_binding_of(const mc_binding *scope, const mc_path *path);

/* Counts one step of compiling. Returns NULL, or past a limit a BROKEN node to use instead. */
const mc_node *mc_plan_step(mc_plan *plan, const mc_binding *scope);

/* filters.c: The hop that binds `path`, whose parent is bound, and the scope inside it. An
 * attribute with one type that matters is bound together with that type. */
mc_hop mc_hop_to(const mc_binder *binder, const mc_binding *scope, const mc_path *path,
                 const mc_binding **inside);

/* filters.c: Whether the value in the scope's innermost slot matches the type `path`. */
const mc_node *mc_type_filter(const mc_binder *binder, const mc_binding *scope,
                              const mc_path *path);

/* filters.c: `node`; but for a faulty path, a node that is undecided where its parent exists. */
const mc_node *mc_unless_faulty(const mc_binder *binder, const mc_binding *scope,
                                const mc_path *path, const mc_node *node);

/* tests.c: The node for a formula without children, whose anchors are all bound. */
const mc_node *mc_lower_term(const mc_binder *binder, const mc_binding *scope,
                             const mc_formula *term);

#endif
