/* Converting a model's measures to SI units. */
#ifndef MC_MODEL_UNITS_H
#define MC_MODEL_UNITS_H

#include "engine/model/model.h"

/* si = value * factor + offset. Mass is in kilograms, temperature in kelvin, angles in radians. */
typedef struct mc_scale {
    double factor, offset;
} mc_scale;

/* The IfcUnitEnum or IfcDerivedUnitEnum item that measures of this type are given in, such as
 * "LENGTHUNIT" for IfcPositiveLengthMeasure. NULL if the type has no unit. */
const char *mc_unit_kind(const mvdcert_schema *schema, mc_type_id measure);

/* The scale of an SI unit by its IfcSIPrefix (empty for none) and IfcSIUnitName, in any case. */
bool mc_si_scale(mc_scale *scale, mc_slice prefix, mc_slice name);

/* The scale of an IfcNamedUnit or IfcDerivedUnit. False if it has none, or is malformed. */
bool mc_unit_scale(mc_scale *scale, const mvdcert_model *model, mc_instance unit);

/* The unit that a property or another holder of a measure names itself; else a missing value. */
mc_value mc_own_unit(const mvdcert_model *model, mc_instance holder);

/* The scale of a measure that `holder` carries: by the holder's own Unit attribute if it has one
 * set, else by the project's unit of that kind, else 1. `holder` may be MC_NO_INSTANCE. False if
 * the unit in force cannot be converted. */
bool mc_measure_scale(mc_scale *scale, const mvdcert_model *model, mc_instance holder,
                      mc_type_id measure);

/* A number that `holder` carries, in SI units. False if the value is no number, or if its unit
 * cannot be converted. */
bool mc_number_in_si(double *number, const mvdcert_model *model, const mc_value *value,
                     mc_instance holder);

/* Works out the project's units once, for the reader. A failure shows in the model's arena. */
void mc_read_project_units(mvdcert_model *model);

#endif
