/* Checks that mvdXML cannot express. Any view invokes one through a template whose code is
 * "mvdcert:NAME"; the concept's root, applicability and levels work as for any other concept. */
#ifndef MC_GRAPH_NAMED_CHECK_H
#define MC_GRAPH_NAMED_CHECK_H

#include "engine/model/model.h"
#include "mvdcert/result.h"

/* One run of a check over the applicable instances of one concept, on one thread. */
typedef struct mc_check_run {
    const mvdcert_model *model;
    const void *prepared; /* what the compiler made of the template's arguments, or NULL */
    mc_instances applicable;
    mc_arena *arena; /* lives for the run, inside mc_arena_run */
    void *state;     /* the check's own, NULL at first */
} mc_check_run;

typedef struct mc_named_check {
    const char *name;
    /* `reason` is NULL unless the failure will be kept. */
    mvdcert_outcome (*judge)(mc_check_run *run, mc_instance instance, mc_text *reason);
} mc_named_check;

#endif
