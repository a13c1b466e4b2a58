/* Turning what the scan found into the model's arrays. */
#ifndef MC_MODEL_READER_INDEX_H
#define MC_MODEL_READER_INDEX_H

#include "engine/model/reader/scan.h"

/* The arrays are laid out in `memory`. The scan is freed as soon as it has been read. */
mvdcert_status mc_index_records(mvdcert_model *model, mc_buffer *memory, mc_scan *scan,
                                mvdcert_error *error);

#endif
