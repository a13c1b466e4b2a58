/* The derived attributes that real views name. Others make a rule not evaluable. */
#ifndef MC_GRAPH_DERIVED_H
#define MC_GRAPH_DERIVED_H

#include "engine/model/model.h"

bool mc_can_derive(const char *attribute);

/* False if it is not computed for this instance. */
bool mc_derive(mc_value *value, const mvdcert_model *model, mc_instance instance,
               const char *attribute);

#endif
