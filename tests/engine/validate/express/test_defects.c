/* Known defects of the official schemas, on small schemas that have the same defects. */
#include "tests/engine/validate/express/outcome.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

static mvdcert_catalogue *catalogue_of(const char *path)
{
    static mvdcert_catalogue *catalogue;
    mvdcert_catalogue_free(catalogue);
    mvdcert_error error;
    cr_assert_eq(mvdcert_catalogue_open(&catalogue,
                                        &(mvdcert_catalogue_options){.schema_path = path}, &error),
                 MVDCERT_OK, "%s", error.message);
    return catalogue;
}

static outcome outcome_in(const char *schema, const char *declarations, const char *data)
{
    const char *text = formatted("SCHEMA %s; %s END_SCHEMA;", schema, declarations);
    return outcome_of_model(catalogue_of(scratch_file("s.exp", text)), spf_text(schema, data),
                            NULL);
}

static void expect_warning(outcome found, const char *defect)
{
    cr_expect(found.status == MVDCERT_LAYER_WARN && !found.undecided, "%s", found.findings);
    expect_contains(found.findings, "schema-defect x1");
    expect_contains(found.findings, defect);
}

static void expect_error(outcome found)
{
    cr_expect_eq(found.status, MVDCERT_LAYER_FAIL, "%s", found.findings);
    cr_expect_null(strstr(found.findings, "schema-defect"), "%s", found.findings);
}

Test(defects, only_a_true_farad_is_forgiven)
{
    static const char units[] =
        "TYPE IfcUnitEnum = ENUMERATION OF (ELECTRICCAPACITANCEUNIT, LENGTHUNIT); END_TYPE;"
        "TYPE IfcSIUnitName = ENUMERATION OF (FARAD, METRE); END_TYPE;"
        "ENTITY IfcDimensionalExponents; a, b, c, d, e, f, g : INTEGER; END_ENTITY;"
        "ENTITY IfcNamedUnit; Dimensions : OPTIONAL IfcDimensionalExponents;"
        " UnitType : IfcUnitEnum; WHERE WR1 : IfcCorrectDimensions; END_ENTITY;"
        "ENTITY IfcSIUnit SUBTYPE OF (IfcNamedUnit); Name : IfcSIUnitName; END_ENTITY;"
        "FUNCTION IfcCorrectDimensions : LOGICAL; RETURN (FALSE); END_FUNCTION;";
    const char *farad = "#1=IFCSIUNIT($,.ELECTRICCAPACITANCEUNIT.,.FARAD.);";
    const char *other = "#1=IFCNAMEDUNIT(#2,.ELECTRICCAPACITANCEUNIT.);#2=IFCDIMENSIONALEXPONENTS";
    expect_warning(outcome_in("IFC2X3", units, farad), "wrong dimensions for the farad");
    expect_warning(outcome_in("IFC2X3", units, formatted("%s(-2,-1,4,2,0,0,0);", other)), "farad");
    expect_error(outcome_in("IFC2X3", units, formatted("%s(1,0,0,0,0,0,0);", other)));
    expect_error(outcome_in("IFC2X3", units, "#1=IFCSIUNIT($,.ELECTRICCAPACITANCEUNIT.,.METRE.);"));
    expect_error(outcome_in("IFC2X3", units, "#1=IFCSIUNIT($,.LENGTHUNIT.,.FARAD.);"));
    expect_error(outcome_in("IFC4", units, farad));
}

#define ID(last) "'000000000000000000000" last "'"

Test(defects, the_official_files_forgive_only_what_was_meant)
{
    const char *transformer = "#1=IFCTRANSFORMER(" ID(
        "1") ",$,$,$,$,$,$,$,$);"
             "#2=IFCRELDEFINESBYTYPE(" ID("2") ",$,$,$,(#1),#3);"
                                               "#3=%s(" ID("3") ",$,'t',$,$,$,$,$,$,.NOTDEFINED.);";
    const char *clipping = "#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCCARTESIANPOINT((1.,0.,0.));"
                           "#3=IFCPOLYLINE((#1,#2));#4=IFCAXIS2PLACEMENT3D(#1,$,$);#5=IFCPLANE(#4);"
                           "#6=IFCHALFSPACESOLID(#5,.T.);#7=%s;"
                           "#8=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#7,#6);";
    const char *const cases[][4] = {
        {transformer, "IFCTRANSFORMERTYPE", "IFCBOILERTYPE", "misspells IfcTransformerType"},
        {clipping, "IFCSWEPTDISKSOLID(#3,1.,$,$,$)", "IFCSPHERE(#4,1.)", "misspells IfcSweptDisk"},
    };
    mvdcert_catalogue *ifc4 = catalogue_of(shared_path("corpus/schemas/IFC4_ADD2_TC1.exp"));
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *meant = spf_text("IFC4", swapped(cases[i][0], "%s", cases[i][1]));
        const char *wrong = spf_text("IFC4", swapped(cases[i][0], "%s", cases[i][2]));
        expect_warning(outcome_of_model(ifc4, meant, NULL), cases[i][3]);
        expect_error(outcome_of_model(ifc4, wrong, NULL));
    }
    const char *farad =
        spf_text("IFC2X3", "#1=IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,.PICO.,.FARAD.);");
    expect_warning(
        outcome_of_model(catalogue_of(shared_path("corpus/schemas/IFC2X3_TC1.exp")), farad, NULL),
        "farad");
}
