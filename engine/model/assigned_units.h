/* The units that a project assigns, as instances. units.h converts values by them. */
#ifndef MC_MODEL_ASSIGNED_UNITS_H
#define MC_MODEL_ASSIGNED_UNITS_H

#include "engine/model/reader.h"

mc_items mc_assigned_units(const mc_reader *reader, mc_instance project);

/* The first unit of a kind such as "LENGTHUNIT", or the currency if `kind` is NULL. MC_NO_INSTANCE
 * if the project has none. */
mc_instance mc_assigned_unit(mc_reader *reader, mc_instance project, const char *kind);

#endif
