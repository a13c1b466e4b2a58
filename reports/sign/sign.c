/* A signature is the bare 64 bytes of Ed25519 over the file, as `openssl pkeyutl -rawin` has it. */
#include "engine/base/file.h"
#include "reports/sign/key.h"

#include <stdlib.h>

mvdcert_status mvdcert_signer_open(mvdcert_signer **signer, const char *private_path,
                                   mvdcert_error *error)
{
    *signer = malloc(sizeof **signer);
    if (!*signer)
        return mc_fail_memory(error);
    const mvdcert_status status = mc_key_read(&(*signer)->key, private_path, MC_PRIVATE_KEY, error);
    if (status != MVDCERT_OK) {
        free(*signer);
        *signer = NULL;
    }
    return status;
}

void mvdcert_signer_free(mvdcert_signer *signer)
{
    if (signer)
        EVP_PKEY_free(signer->key);
    free(signer);
}

static mvdcert_status sign(unsigned char signature[MC_SIGNATURE_SIZE], EVP_PKEY *key,
                           mc_slice content, mvdcert_error *error)
{
    size_t size = MC_SIGNATURE_SIZE;
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    const bool good = context && EVP_DigestSignInit(context, NULL, NULL, NULL, key) == 1 &&
                      EVP_DigestSign(context, signature, &size, (const unsigned char *)content.data,
                                     content.length) == 1;
    EVP_MD_CTX_free(context);
    return good ? MVDCERT_OK : mc_fail_openssl(error, "sign");
}

mvdcert_status mvdcert_write_signed(const char *path, const void *bytes, size_t size,
                                    const mvdcert_signer *signer, mvdcert_error *error)
{
    const mc_slice content = {bytes, size};
    if (!signer)
        return mc_file_write(path, content, error);
    unsigned char signature[MC_SIGNATURE_SIZE];
    MC_TRY(sign(signature, signer->key, content, error));
    mc_text beside = {0};
    mc_text_format(&beside, "%s" MVDCERT_SIGNATURE_ENDING, path);
    mvdcert_status status =
        beside.failed ? mc_fail_memory(error) : mc_file_write(path, content, error);
    if (status == MVDCERT_OK)
        status = mc_file_write(beside.data, (mc_slice){(const char *)signature, sizeof signature},
                               error);
    mc_text_free(&beside);
    return status;
}
