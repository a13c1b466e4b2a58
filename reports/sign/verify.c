#include "engine/base/file.h"
#include "engine/base/sha256.h"
#include "reports/sign/claims.h"
#include "reports/sign/key.h"

#include <openssl/err.h>

/* A file of any size: mapped where that works, else read. */
typedef struct whole_file {
    mc_slice bytes;
    bool mapped;
    mc_text copy;
} whole_file;

typedef struct verify_job {
    const char *path;
    EVP_PKEY *key;
    whole_file certificate, model;
    mc_text signature_path, signature, sums;
    mvdcert_error *error;
} verify_job;

static mvdcert_status load(whole_file *file, const char *path, mvdcert_error *error)
{
    file->mapped = mc_file_map(&file->bytes, path);
    if (file->mapped)
        return MVDCERT_OK;
    MC_TRY(mc_file_read(&file->copy, path, error));
    file->bytes = (mc_slice){file->copy.data, file->copy.length};
    return MVDCERT_OK;
}

static void unload(whole_file *file)
{
    if (file->mapped)
        mc_file_unmap(file->bytes);
    mc_text_free(&file->copy);
}

static mvdcert_status read_signature(verify_job *job, const char *path)
{
    if (path)
        mc_text_add(&job->signature_path, path);
    else
        mc_text_format(&job->signature_path, "%s" MVDCERT_SIGNATURE_ENDING, job->path);
    if (job->signature_path.failed)
        return mc_fail_memory(job->error);
    MC_TRY(mc_file_read(&job->signature, job->signature_path.data, job->error));
    if (job->signature.length == MC_SIGNATURE_SIZE)
        return MVDCERT_OK;
    return mc_fail(job->error, MVDCERT_ERROR_INPUT, job->signature_path.data, 0,
                   "%zu bytes, but an Ed25519 signature has %d; it is damaged, or of a kind that "
                   "mvdcert %s does not know",
                   job->signature.length, MC_SIGNATURE_SIZE, mvdcert_version());
}

static mvdcert_status check_signature(bool *holds, verify_job *job)
{
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    int answer = -1;
    if (context && EVP_DigestVerifyInit(context, NULL, NULL, NULL, job->key) == 1)
        answer = EVP_DigestVerify(
            context, (const unsigned char *)job->signature.data, job->signature.length,
            (const unsigned char *)job->certificate.bytes.data, job->certificate.bytes.length);
    EVP_MD_CTX_free(context);
    if (answer < 0)
        return mc_fail_openssl(job->error, "verify");
    ERR_clear_error();
    *holds = answer == 1;
    return MVDCERT_OK;
}

static mvdcert_status check_model(mvdcert_verification *verification, verify_job *job,
                                  const char *model_path)
{
    MC_TRY(mc_read_claims(&job->sums, job->certificate.bytes, job->path, job->error));
    MC_TRY(load(&job->model, model_path, job->error));
    if (!mc_sha256(verification->model_sha256, job->model.bytes))
        return mc_fail_memory(job->error);
    const bool named = strstr(job->sums.data, verification->model_sha256) != NULL;
    verification->authenticity = named ? MVDCERT_GENUINE : MVDCERT_OTHER_MODEL;
    return MVDCERT_OK;
}

/* The certificate is parsed only after its signature has been verified. */
static mvdcert_status verify(mvdcert_verification *verification, verify_job *job,
                             const char *public_path, const mvdcert_verify_options *options)
{
    MC_TRY(mc_key_read(&job->key, public_path, MC_PUBLIC_KEY, job->error));
    MC_TRY(mc_key_fingerprint(verification->fingerprint, job->key, job->error));
    MC_TRY(load(&job->certificate, job->path, job->error));
    MC_TRY(read_signature(job, options->signature_path));
    bool holds = false;
    MC_TRY(check_signature(&holds, job));
    if (holds && options->model_path)
        return check_model(verification, job, options->model_path);
    verification->authenticity = holds ? MVDCERT_GENUINE : MVDCERT_NOT_GENUINE;
    return MVDCERT_OK;
}

mvdcert_status mvdcert_verify(mvdcert_verification *verification, const char *certificate_path,
                              const char *public_path, const mvdcert_verify_options *options,
                              mvdcert_error *error)
{
    static const mvdcert_verify_options defaults = {0};
    verify_job job = {.path = certificate_path, .error = error};
    *verification = (mvdcert_verification){.authenticity = MVDCERT_NOT_GENUINE};
    const mvdcert_status status =
        verify(verification, &job, public_path, options ? options : &defaults);
    EVP_PKEY_free(job.key);
    unload(&job.certificate);
    unload(&job.model);
    mc_text_free(&job.signature_path);
    mc_text_free(&job.signature);
    mc_text_free(&job.sums);
    return status;
}
