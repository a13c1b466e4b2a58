/* Running a schema's rules in a test. What these functions return lives until the test ends. */
#ifndef TESTS_ENGINE_VALIDATE_EXPRESS_OUTCOME_H
#define TESTS_ENGINE_VALIDATE_EXPRESS_OUTCOME_H

#include "engine/validate/validate.h"
#include "tests/support/files.h"

typedef struct outcome {
    mvdcert_layer_status status;
    bool undecided;
    const char *findings; /* the first of each group of the layer: "CODE xCOUNT #ID MESSAGE\n" */
} outcome;

outcome outcome_of_model(mvdcert_catalogue *catalogue, const char *spf,
                         const mvdcert_check_options *options);

/* `declarations` are those of a schema named S, and `data` the records of a model of it. */
outcome outcome_of(const char *declarations, const char *data);
outcome outcome_with(const char *declarations, const char *data,
                     const mvdcert_check_options *options);

#endif
