/* What can be known of compiled rules before any model is read. It lets the EXPRESS-rule layer
 * leave out the evaluations that cannot fail. */
#ifndef MC_SCHEMA_ANALYSIS_H
#define MC_SCHEMA_ANALYSIS_H

#include "engine/schema/program.h"

/* Fills in all fields of `types` that follow the rules and derivations. */
void mc_analyse_types(mc_type_program *types, const mvdcert_schema *schema, mc_arena *arena);

/* Fills in the `inputs` of an entity's rule, if it qualifies. */
void mc_find_rule_inputs(mc_express_rule *rule, mc_arena *arena);

#endif
