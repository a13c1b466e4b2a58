/* The built-in schemas. schema_tool writes them as constant data in C. */
#ifndef MC_SCHEMA_BUILTIN_H
#define MC_SCHEMA_BUILTIN_H

#include "engine/schema/schema.h"

/* The oldest comes first. A schema without a name ends the list. */
extern const mvdcert_schema mc_builtin_schemas[];

#endif
