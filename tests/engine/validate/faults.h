/* What the syntax and schema layers find in a model, as text to compare. */
#ifndef TESTS_ENGINE_VALIDATE_FAULTS_H
#define TESTS_ENGINE_VALIDATE_FAULTS_H

#include "engine/validate/validate.h"
#include "tests/support/models.h"

/* Lives until the next call. */
const mc_validation *validation_of(const mvdcert_model *model, unsigned jobs);

/* One "code" or "code×count" for each group, separated by spaces; warnings end in `?`. */
const char *faults_of(const mvdcert_model *model);

/* The faults of these IFC4 records. */
void expect_faults(const char *data, const char *expected);

#endif
