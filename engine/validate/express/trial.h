/* One rule tried on one subject, and the finding that may come of it. */
#ifndef MC_VALIDATE_EXPRESS_TRIAL_H
#define MC_VALIDATE_EXPRESS_TRIAL_H

#include "engine/model/findings.h"
#include "engine/validate/express/machine.h"

typedef struct mc_trial {
    const mc_express_rule *rule;
    mc_datum instance; /* indeterminate for a global rule */

    /* For the rule of a type: the value, and where the instance holds it. */
    const mc_value *value;
    unsigned position;
} mc_trial;

/* Where a run of trials leaves its outcomes. */
typedef struct mc_trial_record {
    mc_findings findings;
    bool undecided;
    MC_VECTOR(const mc_express_rule *)
    exhausted; /* too costly to try again; in the findings' arena */
} mc_trial_record;

/* Only FALSE breaks a rule. Must run inside mc_arena_run on the machine's arena. */
void mc_try_rule(mc_trial_record *record, mc_machine *m, const mc_trial *trial);

#endif
