/* Reading an IFC model: SPF, ifcXML or ifcZIP, told apart by content. */
#ifndef MVDCERT_MODEL_H
#define MVDCERT_MODEL_H

#include "mvdcert/schema.h"

/* Threads may check one model at the same time. */
typedef struct mvdcert_model mvdcert_model;

/* Here and in every other options struct, zero is the default and NULL means all defaults. */
typedef struct mvdcert_model_options {
    mvdcert_catalogue *catalogue; /* must outlive the model */
    const char *encoding;         /* iconv name for bytes outside ASCII; NULL detects it */
    unsigned jobs;                /* 0 uses every core */
    mvdcert_progress progress;
} mvdcert_model_options;

/* Text is UTF-8 and never NULL: what the file does not say is "". */
typedef struct mvdcert_model_info {
    const char *path;
    const char *format; /* "spf" or "ifcxml" */
    bool zipped;
    char sha256[65]; /* of the bytes as given, before any unpacking */
    uint64_t bytes;
    uint64_t instances;
    const char *schema;          /* the schema it was read with */
    const char *declared_schema; /* as the file spells it */
    const char *company;         /* the exporter, from the header */
    const char *application;
    const char *application_version;
    const char *declared_view;     /* the names in ViewDefinition [...], with ", " between them */
    const char *declared_exchange; /* likewise, those in ExchangeRequirement [...] */
    const char *description;       /* likewise, the header's description in free text */
} mvdcert_model_info;

/* A path of "-" reads standard input. */
MVDCERT_API mvdcert_status mvdcert_model_open(mvdcert_model **model, const char *path,
                                              const mvdcert_model_options *options,
                                              mvdcert_error *error);

/* `name` stands for the path in messages. The bytes are not needed after the call. */
MVDCERT_API mvdcert_status mvdcert_model_read(mvdcert_model **model, const void *bytes, size_t size,
                                              const char *name,
                                              const mvdcert_model_options *options,
                                              mvdcert_error *error);
MVDCERT_API void mvdcert_model_free(mvdcert_model *model);

MVDCERT_API const mvdcert_model_info *mvdcert_model_describe(const mvdcert_model *model);
MVDCERT_API const mvdcert_schema *mvdcert_model_schema(const mvdcert_model *model);

#endif
