/* IFC releases: the built-in ones, and those that users bring as EXPRESS files. */
#ifndef MVDCERT_SCHEMA_H
#define MVDCERT_SCHEMA_H

#include "mvdcert/status.h"

/* Immutable. Built-in schemas live forever, the others as long as their catalogue. */
typedef struct mvdcert_schema mvdcert_schema;

/* The schemas that models may be read with. Threads may share one. Wherever a catalogue is
 * asked for, NULL stands for the built-in schemas alone. */
typedef struct mvdcert_catalogue mvdcert_catalogue;

typedef struct mvdcert_catalogue_options {
    const char *schema_path; /* an EXPRESS file that every model is read with */
    bool use_installed;      /* prefer the user's installed EXPRESS files to built-in tables */
} mvdcert_catalogue_options;

MVDCERT_API mvdcert_status mvdcert_catalogue_open(mvdcert_catalogue **catalogue,
                                                  const mvdcert_catalogue_options *options,
                                                  mvdcert_error *error);
MVDCERT_API void mvdcert_catalogue_free(mvdcert_catalogue *catalogue);

/* The schema that a file naming `identifier`, such as "IFC4", is read with. */
MVDCERT_API mvdcert_status mvdcert_catalogue_find(const mvdcert_schema **schema,
                                                  mvdcert_catalogue *catalogue,
                                                  const char *identifier, mvdcert_error *error);

MVDCERT_API const char *mvdcert_schema_name(const mvdcert_schema *schema);

#endif
