/* Writing a result as a certificate. */
#ifndef MVDCERT_REPORTS_H
#define MVDCERT_REPORTS_H

#include "mvdcert/engine.h"

typedef enum mvdcert_format {
    MVDCERT_FORMAT_TEXT,
    MVDCERT_FORMAT_JSON,
    MVDCERT_FORMAT_XML,
    MVDCERT_FORMAT_HTML,
    MVDCERT_FORMAT_PDF,
    MVDCERT_FORMAT_JUNIT,
    MVDCERT_FORMAT_BCF,
    MVDCERT_FORMAT_CSV,
} mvdcert_format;

typedef struct mvdcert_report_options {
    const char *vendor, *product, *product_version; /* NULL takes the model header's */
    const char *stylesheet_path;                    /* XSLT for HTML, in place of ours */
    int64_t date;                                   /* seconds since 1970, UTC */
    bool colour;                                    /* terminal colours in text */
} mvdcert_report_options;

/* Renders into memory. Free `*bytes` with mvdcert_text_free. */
MVDCERT_API mvdcert_status mvdcert_report_render(char **bytes, size_t *size,
                                                 const mvdcert_result *result,
                                                 mvdcert_format format,
                                                 const mvdcert_report_options *options,
                                                 mvdcert_error *error);

/* A copy of `text` that is safe on a terminal: malformed UTF-8 and control characters other than
 * the newline become visible escapes. NULL if memory ran out. Free it with mvdcert_text_free. */
MVDCERT_API char *mvdcert_text_printable(const char *text);

/* Writes under a temporary name and renames, so that no half file is ever seen. */
MVDCERT_API mvdcert_status mvdcert_write_file(const char *path, const void *bytes, size_t size,
                                              mvdcert_error *error);

#endif
