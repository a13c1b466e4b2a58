/* The rules that have already passed in this task, with their inputs (see mc_express_rule).
 *
 * Thousands of placements name the same two directions, and IfcCrossProduct is computed for the
 * first of them only. Nothing is remembered of a rule that gave a finding. */
#ifndef MC_VALIDATE_EXPRESS_PASSES_H
#define MC_VALIDATE_EXPRESS_PASSES_H

#include "engine/validate/express/machine.h"

/* The place that is not NULL once the rule has passed on the same inputs as the instance has. The
 * caller sets it. Gives NULL unless all inputs are instances, collections of them, or unset. */
void **mc_pass_record(mc_machine *m, const mc_express_rule *rule, mc_datum instance);

#endif
