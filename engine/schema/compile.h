/* From a schema's bookmarked rules, derivations and functions to its program. */
#ifndef MC_SCHEMA_COMPILE_H
#define MC_SCHEMA_COMPILE_H

#include "engine/schema/declarations.h"
#include "engine/schema/program.h"

/* `schema` was built from `declarations`, whose text must still be there. */
const mc_express_program *mc_compile_program(const mvdcert_schema *schema,
                                             const mc_declarations *declarations,
                                             mc_express_reading *reading);

#endif
