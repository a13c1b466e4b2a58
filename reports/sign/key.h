/* Ed25519 keys in the PEM files that `openssl genpkey` and `openssl pkey -pubout` write. */
#ifndef MC_REPORTS_SIGN_KEY_H
#define MC_REPORTS_SIGN_KEY_H

#include "engine/base/text.h"
#include "mvdcert/reports.h"

#include <openssl/evp.h>

#define MC_SIGNATURE_SIZE 64

struct mvdcert_signer {
    EVP_PKEY *key;
};

typedef enum mc_key_part { MC_PUBLIC_KEY, MC_PRIVATE_KEY } mc_key_part;

/* Free the key with EVP_PKEY_free. */
mvdcert_status mc_key_read(EVP_PKEY **key, const char *path, mc_key_part part,
                           mvdcert_error *error);
mvdcert_status mc_key_fingerprint(char fingerprint[MVDCERT_FINGERPRINT_SIZE], EVP_PKEY *key,
                                  mvdcert_error *error);

/* "cannot ACTION: cause", with the cause taken off OpenSSL's queue. */
mvdcert_status mc_fail_openssl(mvdcert_error *error, const char *action);

#endif
