/* Reading the header, choosing the schema that it names, and checking that the file is complete.
 * Only faults that make a file unreadable are refused here; the validator reports the others. */
#ifndef MC_MODEL_READER_SECTIONS_H
#define MC_MODEL_READER_SECTIONS_H

#include "engine/model/store.h"

/* Lists the header's records, chooses the schema, and sets `data` to where the header ends. If a
 * line break splits a token of the header, it only sets `wrapped`. */
mvdcert_status mc_read_header(const char **data, bool *wrapped, mvdcert_model *model,
                              mvdcert_catalogue *catalogue, mvdcert_error *error);

/* Refuses an indexed model that does not reach END-ISO-10303-21. */
mvdcert_status mc_check_file_complete(const mvdcert_model *model, mvdcert_error *error);

#endif
