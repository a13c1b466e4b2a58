#include "engine/model/units.h"

#include "engine/base/limits.h"
#include "engine/model/access.h"
#include "engine/model/store.h"

#include <math.h>
#include <stdio.h>

#define ZERO_CELSIUS 273.15
#define KELVIN_PER_FAHRENHEIT (5.0 / 9.0)
#define ABSOLUTE_ZERO_FAHRENHEIT (-459.67)

enum { LONGEST_NAME = 80 };

/* The project's unit for one measure type. */
struct mc_project_unit {
    mc_type_id measure;
    bool convertible;
    mc_scale scale;
};

static const struct {
    const char *name;
    int exponent;
} prefixes[] = {{"", 0},        {"EXA", 18},   {"PETA", 15},  {"TERA", 12}, {"GIGA", 9},
                {"MEGA", 6},    {"KILO", 3},   {"HECTO", 2},  {"DECA", 1},  {"DECI", -1},
                {"CENTI", -2},  {"MILLI", -3}, {"MICRO", -6}, {"NANO", -9}, {"PICO", -12},
                {"FEMTO", -15}, {"ATTO", -18}};

static const char *const si_names[] = {
    "METRE",   "SQUARE_METRE", "CUBIC_METRE", "GRAM",    "DEGREE_CELSIUS", "AMPERE", "BECQUEREL",
    "CANDELA", "COULOMB",      "FARAD",       "GRAY",    "HENRY",          "HERTZ",  "JOULE",
    "KELVIN",  "LUMEN",        "LUX",         "MOLE",    "NEWTON",         "OHM",    "PASCAL",
    "RADIAN",  "SECOND",       "SIEMENS",     "SIEVERT", "STERADIAN",      "TESLA",  "VOLT",
    "WATT",    "WEBER"};
enum { METRE, SQUARE_METRE, CUBIC_METRE, GRAM, DEGREE_CELSIUS };

/* Every other kind is its measure's name with UNIT for Measure. */
static const struct {
    const char *kind, *measure;
} irregular_kinds[] = {{"THERMALCONDUCTANCEUNIT", "IfcThermalConductivityMeasure"},
                       {"SECTIONAREAINTEGRALUNIT", "IfcSectionalAreaIntegralMeasure"}};

static mc_type_id measure_of_kind(const mvdcert_schema *schema, mc_slice kind)
{
    for (size_t i = 0; i < MC_COUNT(irregular_kinds); i++)
        if (mc_slice_same_word(kind, mc_slice_of(irregular_kinds[i].kind)))
            return mc_schema_find(schema, mc_slice_of(irregular_kinds[i].measure));
    if (kind.length <= strlen("UNIT") || kind.length > LONGEST_NAME)
        return MC_NO_TYPE;
    char name[sizeof "IfcMeasure" + LONGEST_NAME];
    snprintf(name, sizeof name, "Ifc%.*sMeasure", (int)(kind.length - strlen("UNIT")), kind.data);
    return mc_schema_find(schema, mc_slice_of(name));
}

/* IfcLengthMeasure for IfcPositiveLengthMeasure. */
static mc_type_id basic_measure(const mvdcert_schema *schema, mc_type_id type)
{
    while (type != MC_NO_TYPE && schema->types[type].kind == MC_TYPE_DEFINED &&
           schema->types[schema->types[type].base].kind == MC_TYPE_DEFINED)
        type = schema->types[type].base;
    return type;
}

const char *mc_unit_kind(const mvdcert_schema *schema, mc_type_id measure)
{
    static const char *const enumerations[] = {"IfcUnitEnum", "IfcDerivedUnitEnum"};
    measure = basic_measure(schema, measure);
    const char *name = measure == MC_NO_TYPE ? NULL : schema->types[measure].name;
    if (!name || strlen(name) <= strlen("IfcMeasure"))
        return NULL;
    for (size_t i = 0; i < MC_COUNT(enumerations); i++) {
        const mc_type_id kinds = mc_schema_find(schema, mc_slice_of(enumerations[i]));
        if (kinds == MC_NO_TYPE || schema->types[kinds].kind != MC_TYPE_ENUMERATION)
            continue;
        for (size_t item = 0; item < schema->types[kinds].count; item++) {
            const char *kind = schema->types[kinds].items[item];
            if (kind[0] == mc_upper(name[strlen("Ifc")]) &&
                measure_of_kind(schema, mc_slice_of(kind)) == measure)
                return kind;
        }
    }
    return NULL;
}

/* Correctly rounded, as pow need not be, while the power itself is exact. */
static double power_of_ten(int exponent)
{
    double power = 1;
    for (int i = 0; i < exponent || i < -exponent; i++)
        power *= 10;
    return exponent < 0 ? 1 / power : power;
}

bool mc_si_scale(mc_scale *scale, mc_slice prefix, mc_slice name)
{
    size_t p = 0, n = 0;
    while (!mc_slice_same_word(prefix, mc_slice_of(prefixes[p].name)))
        if (++p == MC_COUNT(prefixes))
            return false;
    while (!mc_slice_same_word(name, mc_slice_of(si_names[n])))
        if (++n == MC_COUNT(si_names))
            return false;
    const int dimensions = n == CUBIC_METRE ? 3 : n == SQUARE_METRE ? 2 : 1;
    scale->factor = power_of_ten(prefixes[p].exponent * dimensions - (n == GRAM ? 3 : 0));
    scale->offset = n == DEGREE_CELSIUS ? ZERO_CELSIUS : 0;
    return true;
}

/* ---- The units of a model ---- */

/* `budget` counts down the units that may still be visited, so that a cycle ends. */
static bool scale_of(mc_scale *scale, const mvdcert_model *model, mc_instance unit,
                     unsigned *budget);

static bool read_number(double *number, mc_value value)
{
    if (value.kind != MC_VALUE_REAL && value.kind != MC_VALUE_INTEGER)
        return false;
    *number = value.kind == MC_VALUE_REAL ? value.real : (double)value.integer;
    return true;
}

static bool si_unit_scale(mc_scale *scale, const mvdcert_model *model, mc_instance unit)
{
    const mc_value prefix = mc_named_attribute(model, unit, "Prefix");
    const mc_value name = mc_named_attribute(model, unit, "Name");
    if (prefix.kind != MC_VALUE_ENUMERATION && prefix.kind != MC_VALUE_MISSING)
        return false;
    return name.kind == MC_VALUE_ENUMERATION &&
           mc_si_scale(scale, prefix.kind == MC_VALUE_MISSING ? mc_slice_of("") : prefix.text,
                       name.text);
}

/* The standard's text and its example give Fahrenheit's factor and offset in opposite directions,
 * and exporters follow either. No other temperature scale has this factor. */
static bool is_fahrenheit(double factor, double offset)
{
    const double tolerance = 1e-3;
    return offset != 0 && (fabs(factor - KELVIN_PER_FAHRENHEIT) < tolerance ||
                           fabs(factor * KELVIN_PER_FAHRENHEIT - 1) < tolerance);
}

static bool converted_unit_scale(mc_scale *scale, const mvdcert_model *model, mc_instance unit,
                                 unsigned *budget)
{
    const mc_instance conversion = mc_named_reference(model, unit, "ConversionFactor");
    double factor, offset = 0;
    mc_scale base;
    if (!read_number(&factor, mc_named_attribute(model, conversion, "ValueComponent")) ||
        !scale_of(&base, model, mc_named_reference(model, conversion, "UnitComponent"), budget))
        return false;
    read_number(&offset, mc_named_attribute(model, unit, "ConversionOffset"));
    if (is_fahrenheit(factor, offset))
        *scale =
            (mc_scale){KELVIN_PER_FAHRENHEIT, -ABSOLUTE_ZERO_FAHRENHEIT * KELVIN_PER_FAHRENHEIT};
    else
        *scale = (mc_scale){factor * base.factor, offset * base.factor + base.offset};
    return true;
}

/* Temperatures in a derived unit are differences, so offsets drop out. */
static bool derived_unit_scale(mc_scale *scale, const mvdcert_model *model, mc_instance unit,
                               unsigned *budget)
{
    *scale = (mc_scale){1, 0};
    mc_cursor elements;
    if (!mc_named_members(&elements, model, unit, "Elements"))
        return false;
    bool any = false;
    for (mc_value element; mc_cursor_next(&elements, &element); any = true) {
        double exponent;
        mc_scale part;
        if (element.kind != MC_VALUE_INSTANCE ||
            !read_number(&exponent, mc_named_attribute(model, element.instance, "Exponent")) ||
            !scale_of(&part, model, mc_named_reference(model, element.instance, "Unit"), budget))
            return false;
        scale->factor *= pow(part.factor, exponent);
    }
    return any;
}

static bool scale_of(mc_scale *scale, const mvdcert_model *model, mc_instance unit,
                     unsigned *budget)
{
    if (*budget == 0)
        return false;
    --*budget;
    bool known;
    if (mc_instance_is(model, unit, "IfcSIUnit"))
        known = si_unit_scale(scale, model, unit);
    else if (mc_instance_is(model, unit, "IfcConversionBasedUnit"))
        known = converted_unit_scale(scale, model, unit, budget);
    else
        known = derived_unit_scale(scale, model, unit, budget);
    return known && isfinite(scale->factor) && scale->factor > 0;
}

bool mc_unit_scale(mc_scale *scale, const mvdcert_model *model, mc_instance unit)
{
    unsigned budget = MC_MAX_UNIT_PARTS;
    return scale_of(scale, model, unit, &budget);
}

static const struct mc_project_unit *project_unit(const mvdcert_model *model, mc_type_id measure)
{
    MC_EACH (unit, &model->units)
        if (unit->measure == measure)
            return unit;
    return NULL;
}

void mc_read_project_units(mvdcert_model *model)
{
    const mc_instance project = mc_first_instance(model, "IfcProject");
    mc_cursor units;
    if (!mc_named_members(&units, model, mc_named_reference(model, project, "UnitsInContext"),
                          "Units"))
        return;
    for (mc_value member; mc_cursor_next(&units, &member);) {
        if (member.kind != MC_VALUE_INSTANCE)
            continue;
        const mc_value kind = mc_named_attribute(model, member.instance, "UnitType");
        if (kind.kind != MC_VALUE_ENUMERATION)
            continue;
        struct mc_project_unit unit = {.measure = measure_of_kind(model->schema, kind.text)};
        if (unit.measure == MC_NO_TYPE || project_unit(model, unit.measure))
            continue;
        unit.convertible = mc_unit_scale(&unit.scale, model, member.instance);
        MC_PUSH_IN(&model->arena, &model->units, unit);
    }
}

/* An enumerated value has its unit with the enumeration that it is taken from. */
mc_value mc_own_unit(const mvdcert_model *model, mc_instance holder)
{
    const mc_instance enumeration = mc_named_reference(model, holder, "EnumerationReference");
    if (mc_instance_is(model, holder, "IfcMeasureWithUnit"))
        return mc_named_attribute(model, holder, "UnitComponent");
    if (mc_instance_is(model, holder, "IfcMapConversion"))
        return mc_named_attribute(model, mc_named_reference(model, holder, "TargetCRS"), "MapUnit");
    return mc_named_attribute(model, enumeration == MC_NO_INSTANCE ? holder : enumeration, "Unit");
}

bool mc_measure_scale(mc_scale *scale, const mvdcert_model *model, mc_instance holder,
                      mc_type_id measure)
{
    const mc_value own = mc_own_unit(model, holder);
    if (own.kind != MC_VALUE_MISSING)
        return own.kind == MC_VALUE_INSTANCE && mc_unit_scale(scale, model, own.instance);
    const struct mc_project_unit *unit = project_unit(model, basic_measure(model->schema, measure));
    *scale = unit ? unit->scale : (mc_scale){1, 0};
    return !unit || unit->convertible;
}

bool mc_number_in_si(double *number, const mvdcert_model *model, const mc_value *value,
                     mc_instance holder)
{
    mc_scale scale = {1, 0};
    if ((value->kind != MC_VALUE_REAL && value->kind != MC_VALUE_INTEGER) ||
        (value->type != MC_NO_TYPE && !mc_measure_scale(&scale, model, holder, value->type)))
        return false;
    const double written = value->kind == MC_VALUE_REAL ? value->real : (double)value->integer;
    *number = written * scale.factor + scale.offset;
    return true;
}
