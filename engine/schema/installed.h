/* The EXPRESS files that a user has installed: NAME.exp in $XDG_DATA_HOME/mvdcert/schemas, byte for
 * byte as they were given, where NAME is the schema's identifier in upper case. */
#ifndef MC_SCHEMA_INSTALLED_H
#define MC_SCHEMA_INSTALLED_H

#include "engine/base/text.h"

/* Appends the path at which that schema is installed. False if it is not, or if `path` failed. */
bool mc_installed_schema_path(mc_text *path, mc_slice identifier);

#endif
