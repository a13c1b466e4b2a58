/* The EXPRESS-rule layer: the WHERE rules of types and entities, and the global rules. */
#ifndef MC_VALIDATE_EXPRESS_EXPRESS_LAYER_H
#define MC_VALIDATE_EXPRESS_EXPRESS_LAYER_H

#include "engine/model/findings.h"
#include "mvdcert/engine.h"

/* Runs the rules of the model's schema, which must have a `program`. A broken rule adds an error to
 * `findings`. One that cannot be evaluated adds a warning and sets `undecided`. */
mvdcert_status mc_check_express_rules(mc_findings *findings, bool *undecided,
                                      const mvdcert_model *model,
                                      const mvdcert_check_options *options, mvdcert_error *error);

#endif
