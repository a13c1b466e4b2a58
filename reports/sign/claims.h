/* Reads the hashes of the certified models back from a certificate of any format. */
#ifndef MC_REPORTS_SIGN_CLAIMS_H
#define MC_REPORTS_SIGN_CLAIMS_H

#include "engine/base/text.h"

/* Holds SHA-256 sums between spaces: as the name of a <meta> in HTML, of a property in JUnit and
 * of an entry in BCF, and as the first of a PDF's keywords. */
#define MC_CLAIM_NAME "mvdcert-model-sha256"

/* Appends to `sums` the SHA-256 of each model that the certificate names.
 * Fails, saying why, if it names none. */
mvdcert_status mc_read_claims(mc_text *sums, mc_slice certificate, const char *path,
                              mvdcert_error *error);

#endif
