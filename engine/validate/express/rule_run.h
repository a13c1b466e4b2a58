/* One rule run on one subject, and the finding that may come of it. */
#ifndef MC_VALIDATE_EXPRESS_RULE_RUN_H
#define MC_VALIDATE_EXPRESS_RULE_RUN_H

#include "engine/model/findings.h"
#include "engine/validate/express/machine.h"

typedef struct mc_rule_run {
    const mc_express_rule *rule;
    mc_datum instance; /* indeterminate for a global rule */

    /* For the rule of a type: the value, and where the instance holds it. */
    const mc_value *value;
    unsigned position;
} mc_rule_run;

/* Where rules leave their outcomes. */
typedef struct mc_rule_outcomes {
    mc_findings findings;
    bool undecided;
    MC_VECTOR(const mc_express_rule *)
    exhausted; /* too costly to try again; in the findings' arena */
} mc_rule_outcomes;

/* Only FALSE breaks a rule. Must run inside mc_arena_run on the machine's arena. */
void mc_run_rule(mc_rule_outcomes *record, mc_machine *m, const mc_rule_run *run);

#endif
