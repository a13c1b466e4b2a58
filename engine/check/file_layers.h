/* Running the layers that judge the file itself, and copying what they find into the result. */
#ifndef MC_CHECK_FILE_LAYERS_H
#define MC_CHECK_FILE_LAYERS_H

#include "engine/check/result.h"
#include "engine/validate/validate.h"

typedef struct mc_file_layers {
    const mvdcert_model *model;
    const mvdcert_rules *rules; /* NULL without a view */
    const mvdcert_check_options *options;
    mvdcert_switch normative;
    const mc_waiving *waiving; /* or NULL */
    /* These start zeroed, and are freed by mc_file_layers_free. */
    mc_validation validation;
    mc_findings normative_findings;
} mc_file_layers;

/* Sets the result's layers, findings and rules. Call inside mc_arena_run of the result's arena,
 * with the options recorded in its summary. */
mvdcert_status mc_run_file_layers(mvdcert_result *result, mc_file_layers *layers,
                                  mvdcert_error *error);

/* Call outside mc_arena_run, after a failure too. */
void mc_file_layers_free(mc_file_layers *layers);

#endif
