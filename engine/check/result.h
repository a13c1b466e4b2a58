/* A result's own storage. Everything in it is copied into its arenas. */
#ifndef MC_CHECK_RESULT_H
#define MC_CHECK_RESULT_H

#include "engine/base/vector.h"
#include "engine/graph/reasons/tally.h"
#include "engine/model/waivers.h"
#include "engine/validate/layer_list.h"
#include "mvdcert/comparison.h"
#include "mvdcert/normative.h"

/* A waiver, and how many failures of one exchange it waives. */
typedef struct mc_waiver_use {
    const mvdcert_waiver *waiver;
    uint64_t count;
} mc_waiver_use;

typedef struct mc_waived_failure {
    uint32_t row; /* the index of its waiver */
    mvdcert_outcome outcome;
    bool is_bound; /* the concept's bound is broken, and `outcome` says nothing */
} mc_waived_failure;

typedef MC_VECTOR(mc_waived_failure) mc_waived_failures;
typedef MC_VECTOR(mvdcert_instance_result) mc_instance_results;

typedef struct mc_exchange_result {
    mvdcert_exchange info;
    mvdcert_requirement *requirements;
    MC_VECTOR(mc_waiver_use) waivers;
} mc_exchange_result;

struct mvdcert_result {
    mc_arena arena;
    mc_arena *worker_arenas; /* hold the tallies' examples */
    size_t worker_count;
    mvdcert_summary summary;
    mvdcert_layer_status layers[MC_LAYER_COUNT]; /* the summary has only the first of these */
    MC_VECTOR(mvdcert_finding) findings;  /* by layer; the summary may count only the first */
    MC_VECTOR(mvdcert_rule_result) rules; /* none unless the normative layer was run */
    mc_tally *concepts;
    mc_exchange_result *exchanges;
    MC_VECTOR(mvdcert_outsider) outsiders;
    MC_VECTOR(const char *) notes;
    const mvdcert_reference *reference; /* NULL unless this is a comparison */
    MC_VECTOR(mvdcert_room) rooms;
    const struct mc_plans *plans;    /* NULL unless they were asked for */
    mvdcert_waiver_file waiver_file; /* its path is NULL if there is none */
    MC_VECTOR(const mvdcert_waiver *) waivers;
    mc_waived_failures *waived_failures; /* by concept */
    mc_instance_results *instances;      /* by concept, or NULL if they were not kept */
    bool view_has_rules;                 /* concepts besides occurrence bounds, selected or not */
    const char *doubt;        /* why no exchange can be better than incomplete, or NULL */
    const char *only_concept; /* the name that the run was narrowed to, or NULL */
};

/* These two copy the text, inside mc_arena_run of the result's arena. An empty note is dropped. */
void mc_add_note(mvdcert_result *result, const char *note);
void mc_add_doubt(mvdcert_result *result, const char *doubt);

/* These two fill in the summary, likewise. The model's hash must be finished. */
void mc_record_options(mvdcert_result *result, const mvdcert_check_options *options);
void mc_record_model(mvdcert_result *result, const mvdcert_model *model);

/* Whether the level fails an exchange also without `strict`. */
static inline bool mc_level_binds(mvdcert_level level)
{
    return level == MVDCERT_LEVEL_REQUIRED || level == MVDCERT_LEVEL_EXCLUDED;
}

/* Whether the level is broken by the instances that pass the concept. */
static inline bool mc_level_forbids(mvdcert_level level)
{
    return level == MVDCERT_LEVEL_EXCLUDED || level == MVDCERT_LEVEL_DISCOURAGED;
}

#endif
