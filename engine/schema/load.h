/* Reading a schema from an EXPRESS file. */
#ifndef MC_SCHEMA_LOAD_H
#define MC_SCHEMA_LOAD_H

#include "engine/schema/schema.h"

typedef enum mc_schema_purpose {
    MC_SCHEMA_WHOLE,  /* to read models with, and to run its rules */
    MC_SCHEMA_SUBSET, /* only to tell what it names: its faults are forgiven, its rules left out */
} mc_schema_purpose;

/* The schema lives in `arena`, and does not need `text` afterwards. */
mvdcert_status mc_schema_read(const mvdcert_schema **schema, mc_arena *arena, mc_slice text,
                              const char *path, mc_schema_purpose purpose, mvdcert_error *error);
mvdcert_status mc_schema_load(const mvdcert_schema **schema, mc_arena *arena, const char *path,
                              mc_schema_purpose purpose, mvdcert_error *error);

#endif
