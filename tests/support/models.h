/* Small models for tests. What these functions return lives until the test ends. */
#ifndef TESTS_SUPPORT_MODELS_H
#define TESTS_SUPPORT_MODELS_H

#include "engine/model/model.h"
#include "tests/support/files.h"

/* The line on which `data` starts in the text below. */
#define FIRST_DATA_LINE 8

/* A whole SPF file with a faultless header around the records in `data`. */
const char *spf_text(const char *schema, const char *data);

/* These stop the test if the model is refused. */
const mvdcert_model *model_of(const char *schema, const char *data);
const mvdcert_model *model_from_text(const char *text);
const mvdcert_model *model_from_file(const char *path);

/* An attribute of instance `#id`, by name. */
mc_value attribute_of(const mvdcert_model *model, uint64_t id, const char *name);

/* The meaning of an attribute that must be a string. */
const char *string_of(const mvdcert_model *model, uint64_t id, const char *name);

#endif
