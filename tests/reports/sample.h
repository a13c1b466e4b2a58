/* Certificates filled by hand, to hold what no small model and view would give at once. */
#ifndef TESTS_REPORTS_SAMPLE_H
#define TESTS_REPORTS_SAMPLE_H

#include "reports/certificate.h"
#include "tests/support/files.h"

/* The sample is of a model with this content. */
#define SAMPLE_MODEL "a model"
#define SAMPLE_SPACE_ID "0Lt8gR_E9ESeGH5uY_g9e9"

/* Two exchanges: "Design" fails and has every mark, "Hand-over" conforms. `text` stands wherever a
 * model or view has words of its own. */
mc_certificate sample_certificate(const char *text);

/* The same, for a product with two files. */
mc_certificate sample_product(void);

/* Writes the certificate to a scratch file and returns its path. */
const char *written(const mc_certificate *certificate, mvdcert_format format);

/* What a command prints. It must succeed. */
const char *output_of(command_result result);
const char *xpath(const char *path, const char *expression);

#endif
