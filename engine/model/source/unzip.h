/* Taking the model out of an ifcZIP, in memory. */
#ifndef MC_MODEL_SOURCE_UNZIP_H
#define MC_MODEL_SOURCE_UNZIP_H

#include "engine/base/buffer.h"

/* Fills an empty `model`. Fails unless the archive holds exactly one. */
mvdcert_status mc_unzip_model(mc_buffer *model, mc_slice archive, const char *name,
                              mvdcert_error *error);

#endif
