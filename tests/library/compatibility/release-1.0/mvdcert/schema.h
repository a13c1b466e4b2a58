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

/* Of the EXPRESS file that it was read from, or "" for a built-in schema. */
MVDCERT_API const char *mvdcert_schema_sha256(const mvdcert_schema *schema);

/* ---- The user's installed EXPRESS files, in $XDG_DATA_HOME/mvdcert/schemas ---- */

/* Lives as long as the callback runs. Later releases may append fields. */
typedef struct mvdcert_installed_schema {
    const char *name, *path, *sha256;
    size_t rules;
    size_t fault_count; /* rules and functions that did not compile, and cannot be evaluated */
    const char *first_fault;
} mvdcert_installed_schema;

typedef void (*mvdcert_installed_callback)(void *context, const mvdcert_installed_schema *schema);

/* Reads the file and, if it is sound, installs it in place of any schema of the same name. `tell`
 * may be NULL. */
MVDCERT_API mvdcert_status mvdcert_schema_install(const char *path, mvdcert_installed_callback tell,
                                                  void *context, mvdcert_error *error);

/* In order of their names. */
MVDCERT_API mvdcert_status mvdcert_schema_list_installed(mvdcert_installed_callback tell,
                                                         void *context, mvdcert_error *error);
MVDCERT_API mvdcert_status mvdcert_schema_uninstall(const char *name, mvdcert_error *error);

#endif
