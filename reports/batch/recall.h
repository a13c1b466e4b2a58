/* Finding records and reading them back. A record is a JSON array: the facts of the file, then for
 * each of its views the certificate, trimmed to what matrices and product certificates need. */
#ifndef MC_BATCH_RECALL_H
#define MC_BATCH_RECALL_H

#include "reports/batch/batch.h"

#define MC_RECORD_FORMAT "mvdcert-record/1"

/* Of a certificate, or of its signature. */
mc_file_path mc_certificate_path(const char *folder, const char *stem, mvdcert_format format,
                                 bool signature);
mc_file_path mc_record_path(const char *folder, const char *id);

/* Whether the folder has a record of this id, and the certificates that go with it. */
bool mc_record_is_whole(const char *folder, const char *id);

/* Call inside mc_arena_run on the matrix's arena. */
mvdcert_status mc_matrix_add_record(mc_matrix *matrix, const json_t *record, const char *path,
                                    mvdcert_error *error);

#endif
