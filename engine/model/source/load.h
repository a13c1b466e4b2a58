/* Reading a file or pipe into a buffer. */
#ifndef MC_MODEL_SOURCE_LOAD_H
#define MC_MODEL_SOURCE_LOAD_H

#include "engine/base/buffer.h"
#include "mvdcert/model.h"

/* Fills an empty buffer from the open `file`, which messages call `name`. `is_ascii` is computed
 * while each block is in the cache, which saves most files a separate pass. */
mvdcert_status mc_load(mc_buffer *buffer, bool *is_ascii, int file, const char *name,
                       const mvdcert_model_options *options, mvdcert_error *error);

/* Fails if a model of this many bytes is past the limit. */
mvdcert_status mc_check_model_size(uint64_t size, const char *name, mvdcert_error *error);

#endif
