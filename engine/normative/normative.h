/* The normative layer: running buildingSMART's rules on a model. */
#ifndef MC_NORMATIVE_NORMATIVE_H
#define MC_NORMATIVE_NORMATIVE_H

#include "engine/model/findings.h"
#include "engine/normative/catalogue.h"
#include "mvdcert/engine.h"

typedef struct mc_rule_result {
    mvdcert_rule_outcome outcome;
    uint64_t count; /* of findings, kept or not, besides those that say what was not evaluable */
} mc_rule_result;

typedef struct mc_normative {
    mc_rule_result rules[MC_NORMATIVE_RULE_COUNT]; /* as mvdcert_normative_rule_at orders them */
    bool undecided; /* a rule that can fail the file was not evaluable: at best incomplete */

    /* For tests, which set these before the run. `only` runs the rules whose codes start with it.
     * `on_offender` hears of every instance that breaks a rule, from any thread. */
    const char *only;
    void (*on_offender)(void *context, size_t rule, mc_instance instance);
    void *context;
} mc_normative;

/* Fills a zeroed `normative` and adds to `findings`, which the caller finishes. What could not be
 * evaluated is a warning there. Of the options, only `jobs` and `progress` are read. */
mvdcert_status mc_check_normative_rules(mc_normative *normative, mc_findings *findings,
                                        const mvdcert_model *model,
                                        const mvdcert_check_options *options, mvdcert_error *error);

#endif
