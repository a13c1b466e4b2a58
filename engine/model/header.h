/* The records of a model's HEADER section. */
#ifndef MC_MODEL_HEADER_H
#define MC_MODEL_HEADER_H

#include "engine/model/model.h"

/* A field of the first record with this keyword, such as "FILE_NAME". Its `type` is MC_NO_TYPE. If
 * the record or the field is not there it is missing, and its text is NULL. */
mc_value mc_model_header(const mvdcert_model *model, const char *keyword, unsigned position);

/* Where that record starts in the model's text, or NULL. */
const char *mc_model_header_start(const mvdcert_model *model, const char *keyword);

#endif
