/* Running the syntax and schema layers on all threads. */
#ifndef MC_VALIDATE_SYNTAX_AND_SCHEMA_H
#define MC_VALIDATE_SYNTAX_AND_SCHEMA_H

#include "engine/model/findings.h"
#include "mvdcert/engine.h"

/* The work is cut into tasks by the model alone, and their findings are merged in task order, so
 * that the number of threads changes nothing. */
mvdcert_status mc_check_syntax_and_schema(mc_findings *findings, const mvdcert_model *model,
                                          const mvdcert_check_options *options,
                                          mvdcert_error *error);

#endif
