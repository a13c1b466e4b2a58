/* Writing a result as a certificate, signing it and verifying it. */
#ifndef MVDCERT_REPORTS_H
#define MVDCERT_REPORTS_H

#include "mvdcert/batch.h"
#include "mvdcert/engine.h"
#include "mvdcert/normative.h"

typedef enum mvdcert_format {
    MVDCERT_FORMAT_TEXT,
    MVDCERT_FORMAT_JSON,
    MVDCERT_FORMAT_XML,
    MVDCERT_FORMAT_HTML,
    MVDCERT_FORMAT_PDF,
    MVDCERT_FORMAT_JUNIT,
    MVDCERT_FORMAT_BCF,
    MVDCERT_FORMAT_CSV,
    MVDCERT_FORMAT_XLSX,
} mvdcert_format;

typedef struct mvdcert_report_options {
    const char *vendor, *product, *product_version; /* NULL takes the model header's */
    const char *stylesheet_path;                    /* XSLT for HTML, in place of ours */
    int64_t date;                                   /* seconds since 1970, UTC */
    bool colour;                                    /* terminal colours in text */
} mvdcert_report_options;

/* The usual ending of a file in this format, such as ".junit.xml". NULL past the last format. */
MVDCERT_API const char *mvdcert_format_ending(mvdcert_format format);

/* Lives forever. Later releases may append fields. */
typedef struct mvdcert_format_info {
    const char *name;         /* as --format takes it */
    const char *ending;       /* the usual one */
    const char *other_ending; /* one that is recognised too, or NULL */
    bool needs_view;          /* it cannot show a model that was only validated */
    bool binary;              /* it is not text */
    bool shows_plans;         /* if the check was run with the extra option `plans` */
    bool lists_instances;     /* it lists every instance if the check had `keep_instances` */
} mvdcert_format_info;

/* NULL past the last format. */
MVDCERT_API const mvdcert_format_info *mvdcert_format_describe(mvdcert_format format);

/* Renders into memory. Free `*bytes` with mvdcert_text_free. HTML, PDF and BCF need a result that
 * was judged against a view. The first PDF loads Pango and Cairo into the process. */
MVDCERT_API mvdcert_status mvdcert_report_render(char **bytes, size_t *size,
                                                 const mvdcert_result *result,
                                                 mvdcert_format format,
                                                 const mvdcert_report_options *options,
                                                 mvdcert_error *error);

/* As mvdcert_report_render, with the extra options, which may be NULL. */
MVDCERT_API mvdcert_status mvdcert_report_render_with(char **bytes, size_t *size,
                                                      const mvdcert_result *result,
                                                      mvdcert_format format,
                                                      const mvdcert_report_options *options,
                                                      const mvdcert_extra_options *extra,
                                                      mvdcert_error *error);

/* A copy of `text` that is safe on a terminal: malformed UTF-8 and control characters other than
 * the newline become visible escapes. NULL if memory ran out. Free it with mvdcert_text_free. */
MVDCERT_API char *mvdcert_text_printable(const char *text);

/* Writes under a temporary name and renames, so that no half file is ever seen. */
MVDCERT_API mvdcert_status mvdcert_write_file(const char *path, const void *bytes, size_t size,
                                              mvdcert_error *error);

/* The SHA-256 of a regular file, as certificates name it; "" if the file cannot be read. */
MVDCERT_API void mvdcert_file_sha256(char hex[65], const char *path);

/* ---- Signatures: Ed25519, detached, in FILE.sig beside FILE ---- */

#define MVDCERT_SIGNATURE_ENDING ".sig"

/* "SHA256:", 64 hexadecimal digits and a NUL: the hash of the public key in DER form. */
#define MVDCERT_FINGERPRINT_SIZE 72

/* A private key. Threads may share one. */
typedef struct mvdcert_signer mvdcert_signer;

/* Writes a new pair of keys, the private one for its owner's eyes only. Replaces no file. */
MVDCERT_API mvdcert_status mvdcert_keygen(char fingerprint[MVDCERT_FINGERPRINT_SIZE],
                                          const char *private_path, const char *public_path,
                                          mvdcert_error *error);

MVDCERT_API mvdcert_status mvdcert_signer_open(mvdcert_signer **signer, const char *private_path,
                                               mvdcert_error *error);
MVDCERT_API void mvdcert_signer_free(mvdcert_signer *signer);

/* As mvdcert_write_file; then, unless `signer` is NULL, writes the signature beside the file. */
MVDCERT_API mvdcert_status mvdcert_write_signed(const char *path, const void *bytes, size_t size,
                                                const mvdcert_signer *signer, mvdcert_error *error);

typedef struct mvdcert_verify_options {
    const char *signature_path; /* NULL means beside the certificate */
    const char *model_path;     /* a file that the certificate must speak of */
} mvdcert_verify_options;

typedef enum mvdcert_authenticity {
    MVDCERT_NOT_GENUINE, /* changed since it was signed, or signed with another key */
    MVDCERT_OTHER_MODEL, /* the signature holds, but the certificate is not this model's */
    MVDCERT_GENUINE,
} mvdcert_authenticity;

typedef struct mvdcert_verification {
    mvdcert_authenticity authenticity;
    char fingerprint[MVDCERT_FINGERPRINT_SIZE]; /* of the key that was tried */
    char model_sha256[65];                      /* "" unless a model was compared */
} mvdcert_verification;

/* Succeeds if it could tell: the answer is in `verification`. */
MVDCERT_API mvdcert_status mvdcert_verify(mvdcert_verification *verification,
                                          const char *certificate_path, const char *public_path,
                                          const mvdcert_verify_options *options,
                                          mvdcert_error *error);

#endif
