#include "reports/sign/key.h"

#include "engine/base/file.h"
#include "engine/base/sha256.h"
#include "engine/base/system/files.h"

#include <errno.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <stdio.h>

mvdcert_status mc_fail_openssl(mvdcert_error *error, const char *action)
{
    const char *cause = ERR_reason_error_string(ERR_peek_error());
    ERR_clear_error();
    return mc_fail(error, MVDCERT_ERROR_IO, NULL, 0, "cannot %s: %s", action,
                   cause ? cause : "OpenSSL failed");
}

/* Without this, OpenSSL would ask on the terminal. */
static int refuse_passphrase(char *buffer, int size, int writing, void *asked)
{
    (void)buffer, (void)size, (void)writing;
    *(bool *)asked = true;
    return -1;
}

static const char *why_no_key(const char *pem, mc_key_part part, bool encrypted)
{
    if (part == MC_PUBLIC_KEY)
        return strstr(pem, "PRIVATE KEY-----")
                   ? "this is a private key; verify with the public one (NAME.pub)"
                   : "not a public key in PEM form, as 'mvdcert keygen' writes to NAME.pub";
    if (encrypted)
        return "the key has a passphrase; pass it through 'openssl pkey' to give it without";
    return strstr(pem, "PUBLIC KEY-----")
               ? "this is a public key; sign with the private one (NAME.key)"
               : "not a private key in PEM form, as 'mvdcert keygen' writes to NAME.key";
}

static mvdcert_status decode(EVP_PKEY **key, const mc_text *pem, const char *path, mc_key_part part,
                             mvdcert_error *error)
{
    BIO *input = BIO_new_mem_buf(mc_text_string(pem), (int)pem->length);
    if (!input)
        return mc_fail_memory(error);
    bool encrypted = false;
    *key = part == MC_PRIVATE_KEY
               ? PEM_read_bio_PrivateKey(input, NULL, refuse_passphrase, &encrypted)
               : PEM_read_bio_PUBKEY(input, NULL, refuse_passphrase, &encrypted);
    BIO_free(input);
    ERR_clear_error();
    if (!*key)
        return mc_fail(error, MVDCERT_ERROR_INPUT, path, 0, "%s",
                       why_no_key(mc_text_string(pem), part, encrypted));
    if (EVP_PKEY_is_a(*key, "ED25519"))
        return MVDCERT_OK;
    mc_fail(error, MVDCERT_ERROR_INPUT, path, 0, "the key is %s; mvdcert %s knows only Ed25519",
            EVP_PKEY_get0_type_name(*key), mvdcert_version());
    EVP_PKEY_free(*key);
    *key = NULL;
    return MVDCERT_ERROR_INPUT;
}

mvdcert_status mc_key_read(EVP_PKEY **key, const char *path, mc_key_part part, mvdcert_error *error)
{
    mc_text pem = {0};
    *key = NULL;
    mvdcert_status status = mc_file_read(&pem, path, error);
    if (status == MVDCERT_OK)
        status = decode(key, &pem, path, part, error);
    if (pem.data)
        OPENSSL_cleanse(pem.data, pem.length);
    mc_text_free(&pem);
    return status;
}

mvdcert_status mc_key_fingerprint(char fingerprint[MVDCERT_FINGERPRINT_SIZE], EVP_PKEY *key,
                                  mvdcert_error *error)
{
    unsigned char *der = NULL;
    const int size = i2d_PUBKEY(key, &der);
    if (size <= 0)
        return mc_fail_openssl(error, "encode the public key");
    const bool hashed =
        mc_sha256(stpcpy(fingerprint, "SHA256:"), (mc_slice){(const char *)der, (size_t)size});
    OPENSSL_free(der);
    return hashed ? MVDCERT_OK : mc_fail_memory(error);
}

/* The file is created exclusively and not renamed into place, so an existing key is never lost. */
static mvdcert_status write_new(const char *path, EVP_PKEY *key, mc_key_part part,
                                mvdcert_error *error)
{
    const int file = mc_create_file(path, part == MC_PRIVATE_KEY ? MC_OWNER_ONLY : MC_OWNER_WRITES);
    if (file < 0 && errno == EEXIST)
        return mc_fail(error, MVDCERT_ERROR_IO, path, 0,
                       "exists already, and a key is never overwritten");
    if (file < 0)
        return mc_fail_errno(error, path, "create");
    BIO *output = BIO_new_fd(file, BIO_NOCLOSE);
    const bool written =
        output &&
        (part == MC_PRIVATE_KEY ? PEM_write_bio_PrivateKey(output, key, NULL, NULL, 0, NULL, NULL)
                                : PEM_write_bio_PUBKEY(output, key));
    const mvdcert_status status =
        written && mc_flush_to_disk(file) ? MVDCERT_OK : mc_fail_errno(error, path, "write");
    BIO_free(output);
    mc_close_file(file);
    if (status != MVDCERT_OK)
        mc_unlink(path);
    return status;
}

static mvdcert_status write_pair(EVP_PKEY *key, const char *private_path, const char *public_path,
                                 mvdcert_error *error)
{
    MC_TRY(write_new(private_path, key, MC_PRIVATE_KEY, error));
    const mvdcert_status status = write_new(public_path, key, MC_PUBLIC_KEY, error);
    if (status != MVDCERT_OK)
        mc_unlink(private_path);
    return status;
}

mvdcert_status mvdcert_keygen(char fingerprint[MVDCERT_FINGERPRINT_SIZE], const char *private_path,
                              const char *public_path, mvdcert_error *error)
{
    EVP_PKEY *key = EVP_PKEY_Q_keygen(NULL, NULL, "ED25519");
    if (!key)
        return mc_fail_openssl(error, "make a key");
    mvdcert_status status = mc_key_fingerprint(fingerprint, key, error);
    if (status == MVDCERT_OK)
        status = write_pair(key, private_path, public_path, error);
    EVP_PKEY_free(key);
    return status;
}
