/* Known defects of buildingSMART's EXPRESS files: WHERE rules that reject correct data. */
#ifndef MC_SCHEMA_DEFECTS_H
#define MC_SCHEMA_DEFECTS_H

#include "engine/schema/schema.h"

typedef struct mc_known_defect {
    const char *rule;        /* "Entity.Label" */
    const char *schema;      /* how the names of the affected schemas start */
    const char *quotation;   /* a part of the defective rule's text */
    const char *exception;   /* an EXPRESS condition for the data that the rule wrongly rejects */
    const char *explanation; /* a clause for the warning */
} mc_known_defect;

/* The defect of the rule with this name and text, or NULL. */
const mc_known_defect *mc_find_known_defect(const mvdcert_schema *schema, const char *rule,
                                            const char *text);

#endif
