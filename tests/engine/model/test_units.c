#include "engine/model/units.h"
#include "tests/support/models.h"

#include <math.h>

static const char units[] =
    "#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,$,#2);"
    "#2=IFCUNITASSIGNMENT((#3,#4,#5,#6,#10,#20,#30));"
    "#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
    "#4=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);"
    "#5=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);"
    "#6=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);"
    "#7=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);"
    "#10=IFCDERIVEDUNIT((#11,#12),.THERMALCONDUCTANCEUNIT.,$);"
    "#11=IFCDERIVEDUNITELEMENT(#3,-1);#12=IFCDERIVEDUNITELEMENT(#6,-1);"
    "#20=IFCCONVERSIONBASEDUNIT($,.TIMEUNIT.,'loop',#21);"
    "#21=IFCMEASUREWITHUNIT(IFCREAL(2.),#20);"
    "#30=IFCMONETARYUNIT('EUR');"
    "#40=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#41);"
    "#41=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#3);"
    "#42=IFCQUANTITYLENGTH('L',$,#40,1.,$);#43=IFCQUANTITYLENGTH('L',$,$,1.,$);"
    "#44=IFCPROPERTYENUMERATEDVALUE('E',$,$,#45);#45=IFCPROPERTYENUMERATION('E',$,#40);"
    "#50=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',#51,-459.67);"
    "#51=IFCMEASUREWITHUNIT(IFCREAL(1.8),#7);"
    "#52=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',#53,255.372);"
    "#53=IFCMEASUREWITHUNIT(IFCREAL(0.5555556),#7);"
    "#54=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'Re',#55,273.15);"
    "#55=IFCMEASUREWITHUNIT(IFCREAL(1.25),#7);";

static mc_type_id type_named(const mvdcert_schema *schema, const char *name)
{
    return mc_schema_find(schema, mc_slice_of(name));
}

/* NAN if the unit cannot be converted. */
static double in_si(const mvdcert_model *model, uint64_t holder, const char *measure, double value)
{
    mc_scale scale;
    const bool known = mc_measure_scale(&scale, model, mc_model_find(model, holder),
                                        type_named(mvdcert_model_schema(model), measure));
    return known ? value * scale.factor + scale.offset : NAN;
}

Test(units, convert_by_the_project)
{
    const mvdcert_model *model = model_of("IFC4", units);
    cr_expect_float_eq(in_si(model, 0, "IfcPositiveLengthMeasure", 2500), 2.5, 1e-12);
    cr_expect_float_eq(in_si(model, 0, "IfcAreaMeasure", 1e4), 1, 1e-12);
    cr_expect_float_eq(in_si(model, 0, "IfcMassMeasure", 500), 0.5, 1e-12);
    cr_expect_float_eq(in_si(model, 0, "IfcThermodynamicTemperatureMeasure", 20), 293.15, 1e-9);
    cr_expect_float_eq(in_si(model, 0, "IfcThermalConductivityMeasure", 2), 2000, 1e-9);
    cr_expect_eq(in_si(model, 0, "IfcPowerMeasure", 7), 7);
    cr_expect_eq(in_si(model, 0, "IfcReal", 7), 7);
    cr_expect(isnan(in_si(model, 0, "IfcTimeMeasure", 1)), "a unit defined by itself");
}

Test(units, prefer_the_holders_own)
{
    const mvdcert_model *model = model_of("IFC4", units);
    cr_expect_float_eq(in_si(model, 42, "IfcLengthMeasure", 10), 3.048, 1e-12);
    cr_expect_float_eq(in_si(model, 43, "IfcLengthMeasure", 10), 0.01, 1e-12);
    cr_expect_float_eq(in_si(model, 44, "IfcLengthMeasure", 10), 3.048, 1e-12);
}

Test(units, read_offsets_and_both_spellings_of_fahrenheit)
{
    const mvdcert_model *model = model_of("IFC4", units);
    const double boiling[][2] = {{50, 212}, {52, 212}, {54, 80}};
    for (size_t i = 0; i < 3; i++) {
        mc_scale scale;
        cr_assert(mc_unit_scale(&scale, model, mc_model_find(model, (uint64_t)boiling[i][0])));
        cr_expect_float_eq(boiling[i][1] * scale.factor + scale.offset, 373.15, 1e-9);
    }
}

Test(units, scale_prefixes_with_the_dimension)
{
    mc_scale scale;
    cr_expect(mc_si_scale(&scale, mc_slice_of("deci"), mc_slice_of("cubic_metre")));
    cr_expect_eq(scale.factor, 0.001);
    cr_expect(mc_si_scale(&scale, mc_slice_of("KILO"), mc_slice_of("GRAM")));
    cr_expect_eq(scale.factor, 1);
    cr_expect_not(mc_si_scale(&scale, mc_slice_of(""), mc_slice_of("INCH")));
}

Test(units, have_a_measure_for_every_kind_in_every_schema)
{
    const char *const releases[] = {"IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3_ADD2"};
    for (size_t i = 0; i < 5; i++) {
        const mvdcert_schema *schema;
        cr_assert_eq(mvdcert_catalogue_find(&schema, NULL, releases[i], NULL), MVDCERT_OK);
        size_t measures = 0;
        for (mc_type_id type = 0; type < schema->type_count; type++)
            measures += mc_unit_kind(schema, type) &&
                        schema->types[schema->types[type].base].kind != MC_TYPE_DEFINED;
        const size_t user_defined = 2;
        cr_expect_eq(measures + user_defined,
                     (size_t)schema->types[type_named(schema, "IfcUnitEnum")].count +
                         schema->types[type_named(schema, "IfcDerivedUnitEnum")].count);
        cr_expect_str_eq(mc_unit_kind(schema, type_named(schema, "IfcPositiveLengthMeasure")),
                         "LENGTHUNIT");
        cr_expect_null(mc_unit_kind(schema, type_named(schema, "IfcRatioMeasure")));
    }
}
