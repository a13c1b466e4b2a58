/* Judging the file itself, whatever the view: the syntax, header, schema and EXPRESS-rule layers.
 */
#ifndef MC_VALIDATE_VALIDATE_H
#define MC_VALIDATE_VALIDATE_H

#include "engine/model/findings.h"
#include "engine/validate/layer_list.h"
#include "mvdcert/engine.h"

typedef struct mc_validation {
    mvdcert_layer_status layers[MC_LAYER_COUNT];
    mc_findings findings;
    bool undecided; /* an EXPRESS rule could not be evaluated: at best incomplete */
} mc_validation;

/* Fills a zeroed `validation`, with its findings finished. The caller frees its findings, after a
 * failure too. `view` is as for mc_check_header_policy. */
mvdcert_status mc_validate(mc_validation *validation, const mvdcert_model *model, const char *view,
                           const mvdcert_check_options *options, mvdcert_error *error);

#endif
