/* The views under rules/, which the library carries. */
#ifndef MC_MVD_BUNDLED_H
#define MC_MVD_BUNDLED_H

#include "engine/base/embedded.h"

/* NULL if no bundled view has that name, in any case. */
const mc_embedded_file *mc_bundled_view_file(const char *name);

/* The code of the view's ModelView if its file holds several, and else NULL. */
const char *mc_bundled_model_view(const char *name);

/* The usage error for a name that is neither a bundled view nor a file. */
mvdcert_status mc_refuse_view_name(mc_arena *arena, const char *name, mvdcert_error *error);

#endif
