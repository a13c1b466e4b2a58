/* The catalogue of normative rules as the runner sees it. */
#ifndef MC_NORMATIVE_CATALOGUE_H
#define MC_NORMATIVE_CATALOGUE_H

#include "mvdcert/normative.h"
#include "mvdcert/schema.h"

enum { MC_NORMATIVE_RULE_COUNT = 93 };

/* Oldest first. A release between two families counts as the older, so IFC4X1 as IFC4. */
typedef enum mc_schema_family { MC_IFC2X3, MC_IFC4, MC_IFC4X3 } mc_schema_family;

mc_schema_family mc_family_of(const mvdcert_schema *schema);
const char *mc_family_name(mc_schema_family family);

/* `rule` is an index of mvdcert_normative_rule_at. */
bool mc_rule_applies_to(size_t rule, mc_schema_family family);

/* Whether breaking the rule is an error. */
bool mc_rule_can_fail(size_t rule);

#endif
