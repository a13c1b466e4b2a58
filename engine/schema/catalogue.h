/* Which schema a file or view means by its identifier. */
#ifndef MC_SCHEMA_CATALOGUE_H
#define MC_SCHEMA_CATALOGUE_H

#include "engine/schema/builtin.h"

typedef enum mc_schema_fit {
    MC_FIT_EXACT,   /* that very schema, perhaps in another case */
    MC_FIT_EDITION, /* another edition of the same release, such as IFC4X3_ADD1 for IFC4X3_ADD2 */
    MC_FIT_NEAREST, /* a release candidate or a close relative: at best incomplete */
    MC_FIT_NONE,
} mc_schema_fit;

/* How well `schema` stands for `identifier`. */
mc_schema_fit mc_schema_fit_of(const mvdcert_schema *schema, const char *identifier);

/* The built-in schema that fits best, or NULL. */
const mvdcert_schema *mc_builtin_schema(const char *identifier);

/* The same for a view, which may list several ("IFC2X3 IFC4") and may call IFC4 "IFC2X4". */
mc_schema_fit mc_schema_fit_of_view(const char *schema_name, const char *identifiers);

/* Without the blanks around it and the object identifier that may follow it in braces. */
mc_slice mc_schema_identifier(const char *identifier);

#endif
