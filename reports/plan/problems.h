/* The requirements, rules and findings that a plan can highlight, each with its shapes. Only the
 * instances that the certificate lists can be highlighted. */
#ifndef MC_REPORTS_PLAN_PROBLEMS_H
#define MC_REPORTS_PLAN_PROBLEMS_H

#include "engine/check/plans/plans.h"
#include "reports/certificate.h"

/* Ordered from none to worst. */
typedef enum mc_highlight { MC_PLAIN, MC_WARNED, MC_FAILED } mc_highlight;
#define MC_HIGHLIGHT_COUNT 3

typedef MC_VECTOR(size_t) mc_plan_indices;

typedef struct mc_plan_problem {
    const char *title;
    const char *anchor; /* the id of its place in the HTML page */
    mc_highlight highlight;
    uint64_t total, listed, shown; /* its failures: all, those listed, and those with a shape */
} mc_plan_problem;

typedef struct mc_plan_problems {
    MC_VECTOR(mc_plan_problem) list; /* those with a shape; failures before warnings */
    mc_plan_indices *of_shape;       /* for each shape, its problems in that order */
    mc_highlight *highlights;        /* for each shape, the worst of them */
} mc_plan_problems;

/* The certificate has plans. */
mc_plan_problems mc_find_plan_problems(mc_arena *arena, const mc_certificate *certificate);

/* "Highlighted on all plans: 5 of 7. Without a shape: 2.", or "" if every failure is highlighted.
 */
const char *mc_unshown_failures(mc_arena *arena, const mc_plan_problem *problem);

#endif
