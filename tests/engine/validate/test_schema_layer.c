#include "engine/base/limits.h"
#include "engine/validate/codes.h"
#include "tests/engine/validate/faults.h"

#define ID_1 "'0000000000000000000001'"
#define ID_2 "'0000000000000000000002'"
#define ID_3 "'0000000000000000000003'"
#define ID_4 "'0000000000000000000004'"
#define POINTS                                                                                     \
    "#7=IFCCARTESIANPOINT((0.,0.));#8=IFCCARTESIANPOINT((1.,0.));#9=IFCCARTESIANPOINT((0.,1.));"
#define PROPERTY(value) "#1=IFCPROPERTYSINGLEVALUE('a',$," value ",$);"
#define WALL(number, id) number "=IFCWALL(" id ",$,$,$,$,$,$,$,$);"

static void expect_cases(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        expect_faults(cases[i][0], cases[i][1]);
}

Test(schema_layer, judges_entities_and_attribute_places)
{
    const char *const cases[][2] = {
        {"#1=IFCWAL();#2=IFCMATERIALLIST((#1));", "unknown-entity"},
        {"#1=IFCLABEL('a');", "unknown-entity"},
        {"#1=IFCCURVE();", "abstract-entity"},
        {"#1=(IFCA()IFCB(1));", "complex-instance"},
        {"#1=IFCMATERIAL($,'shifted');", "attribute-count"},
        {"#1=IFCMATERIAL('a',$,$,$);", "attribute-count"},
        {"#1=IFCMATERIAL();", "attribute-count"},
        {"#1=IFCMATERIAL($,$,$);", "missing-value"},
        {"#1=IFCDIRECTION((1.,$));", "missing-value"},
        {PROPERTY("IFCLABEL($)"), "missing-value"},
        {"#1=IFCMATERIAL('a',*,$);", "not-derived"},
        {"#1=IFCSIUNIT($,.LENGTHUNIT.,$,.METRE.);", "derived-value"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(schema_layer, judges_values_through_selects_and_defined_types)
{
    const char *const cases[][2] = {
        {PROPERTY("IFCPOSITIVELENGTHMEASURE(1.)"), ""},
        {PROPERTY("IFCCOUNTMEASURE(1)"), ""},
        {PROPERTY("IFCCOUNTMEASURE(1.5)"), ""},
        {PROPERTY("IFCLOGICAL(.U.)"), ""},
        {PROPERTY("IFCBINARY(\"1F\")"), ""},
        {PROPERTY("IFCCOMPLEXNUMBER((0.,1.))"), ""},
        {PROPERTY("IFCCOMPLEXNUMBER((0.))"), "aggregate-size"},
        {PROPERTY("IFCBOOLEAN(.U.)"), "invalid-enumeration"},
        {PROPERTY("IFCBOOLEAN(.TRUE.)"), "invalid-enumeration"},
        {PROPERTY("IFCREAL(1)"), "integer-for-real"},
        {PROPERTY("IFCINTEGER(1.)"), "wrong-type"},
        {PROPERTY("IFCLABEL(5)"), "wrong-type"},
        {PROPERTY("'bare'"), "wrong-type"},
        {PROPERTY("IFCVALUE(IFCLABEL('a'))"), "wrong-type"},
        {PROPERTY("IFCGLOBALLYUNIQUEID(" ID_1 ")"), "wrong-type"},
        {PROPERTY("IFCBOXALIGNMENT('center')"), "wrong-type"},
        {PROPERTY("IFCNOTHING(1)"), "wrong-type"},
        {PROPERTY("#1"), "wrong-reference"},
        {"#1=IFCMATERIAL(IFCLABEL('a'),$,$);", "wrong-type"},
        {"#1=IFCMATERIAL(('a'),$,$);", "wrong-type"},
        {"#1=IFCDIRECTION(1.);", "wrong-type"},
        {"#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METER.);", "invalid-enumeration"},
        {"#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METR.);", "invalid-enumeration"},
        {"#1=IFCSIUNIT(*,.LENGTHUNIT.,$,'METRE');", "wrong-type"},
        {"#1=IFCAXIS2PLACEMENT2D(#7,#8);" POINTS, "wrong-reference"},
        {"#1=IFCAXIS2PLACEMENT2D(#6,$);" POINTS, "dangling-reference"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(schema_layer, measures_strings_in_characters)
{
    const char *letters = "";
    for (unsigned i = 0; i < 255; i++)
        letters = formatted("%s00E4", letters);
    expect_faults(formatted("#1=IFCMATERIAL('\\X2\\%s\\X0\\',$,$);", letters), "");
    expect_faults(formatted("#1=IFCMATERIAL('\\X2\\%s\\X0\\x',$,$);", letters), "wrong-width");
    expect_faults(formatted("#1=IFCMATERIAL('%.255s','%s',$);", letters, letters), "");
    expect_faults(formatted("#1=IFCMATERIAL('%.256s',$,$);", letters), "wrong-width");
}

#define FACE_WITH_VOIDS(voids)                                                                     \
    "#1=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3),(" voids "));"                                    \
    "#2=IFCPOLYGONALFACESET(#3,$,(#1),$);#3=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)));"

Test(schema_layer, judges_bounds_and_repeats)
{
    const char *const cases[][2] = {
        {"#1=IFCPOLYLOOP((#7,#8,#9));#2=IFCPOLYLINE((#7,#8,#7));" POINTS, ""},
        {"#1=IFCPOLYLOOP((#7,#8));" POINTS, "aggregate-size"},
        {"#1=IFCPOLYLOOP(());", "aggregate-size"},
        {"#1=IFCCARTESIANPOINT((0.,0.,0.,0.));", "aggregate-size"},
        {"#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(0.,0.)));", "aggregate-size"},
        {"#1=IFCPOLYLOOP((#7,#8,#9,#07));" POINTS, "duplicate-member"},
        {FACE_WITH_VOIDS("(4,5,6),(4,5,6)"), ""},
        {FACE_WITH_VOIDS("(4,5,04)"), "duplicate-member"},
        {FACE_WITH_VOIDS("(4,5)"), "aggregate-size"},
        {"#1=IFCGEOMETRICSET((#7,#7,#7));" POINTS, "duplicate-member"},
        {"#1=IFCPROPERTYENUMERATION('a',(IFCLABEL('x'),IFCTEXT('x'),IFCLABEL('X')),$);", ""},
        {"#1=IFCPROPERTYENUMERATION('a',(IFCLABEL('\\S\\d'),IFCLABEL('\\X\\E4')),$);",
         "duplicate-member"},
        {"#1=IFCPROPERTYENUMERATION('a',(IFCREAL(10.),IFCREAL(1.E1)),$);", "duplicate-member"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

Test(schema_layer, judges_the_model_as_a_whole)
{
    const char *const cases[][2] = {
        {WALL("#1", "'3$_azAZ090000000000000'"), ""},
        {WALL("#1", "'100000000000000000000A'") WALL("#2", "'100000000000000000000\\X\\41'"),
         "duplicate-global-id"},
        {WALL("#1", "'4000000000000000000000'"), "invalid-global-id"},
        {WALL("#1", "'000000000000000000000-'"), "invalid-global-id"},
        {WALL("#1", "'00000000000000000000000'"), "invalid-global-id"},
        {WALL("#1", "''"), "invalid-global-id"},
        {WALL("#1", ID_1) WALL("#2", ID_1) WALL("#3", ID_1), "duplicate-global-id×2"},
        {WALL("#1", ID_1) WALL("#2", "'000000000000000000000\\X\\31'"), "duplicate-global-id"},
        {WALL("#1", "$") WALL("#2", "$"), "missing-value×2"},
        {"#1=IFCORGANIZATION($,'a',$,$,$);#2=IFCAPPLICATION(#1,'1','ab','x');"
         "#3=IFCAPPLICATION(#1,'b1','a','y');#4=IFCAPPLICATION(#1,'1','ab','z');",
         "not-unique"},
        {"#1=IFCPROJECT(" ID_1 ",$,'a',$,$,$,$,$,$);#2=IFCPROJECT(" ID_2 ",$,'b',$,$,$,$,$,$);",
         "multiple-projects"},
        {"#1=IFCOPENINGELEMENT(" ID_1 ",$,$,$,$,$,$,$,$);", "inverse-cardinality"},
        {WALL("#1", ID_1) WALL("#2", ID_2) "#3=IFCRELAGGREGATES(" ID_3 ",$,$,$,#1,(#2));"
                                           "#4=IFCRELAGGREGATES(" ID_4 ",$,$,$,#1,(#2));",
         "inverse-cardinality"},
        {WALL("#1", ID_1) WALL("#2", ID_2) "#3=IFCRELAGGREGATES(" ID_3 ",$,$,$,#1,(#2,#2));",
         "duplicate-member"},
    };
    expect_cases(cases, MC_COUNT(cases));
}

static const mvdcert_finding *only_finding(const char *data)
{
    const mc_validation *validation = validation_of(model_of("IFC4", data), 1);
    cr_assert_eq(validation->findings.groups.count, 1);
    return validation->findings.groups.items[0]->kept.items;
}

Test(schema_layer, says_all_that_is_needed_to_verify_a_finding)
{
    const mvdcert_finding *finding =
        only_finding("#7=IFCCARTESIANPOINT((0.,0.));\n#12=IFCAXIS2PLACEMENT2D(#7,\n  #7);");
    cr_expect(finding->has_id && finding->id == 12);
    cr_expect(finding->line == FIRST_DATA_LINE + 2 && finding->column == 3);
    cr_expect_str_eq(finding->entity, "IfcAxis2Placement2D");
    cr_expect_str_eq(finding->attribute, "RefDirection");
    cr_expect_str_eq(finding->expected, "IfcDirection");
    cr_expect_str_eq(finding->found, "#7 (IfcCartesianPoint, line 8)");

    expect_contains(only_finding("#1=IFCWAL();")->message, "did you mean IfcWall?");
    expect_contains(only_finding("#1=IFCROAD();")->message, "an entity of IFC4X3_ADD2");
    finding = only_finding(WALL("#5", ID_1) "#2=IFCBEAM(" ID_1 ",$,$,$,$,$,$,$,$);");
    cr_expect_eq(finding->id, 2);
    expect_contains(finding->found, "as in #5 (IfcWall, line 8)");
}

Test(schema_layer, does_not_blame_a_file_for_the_schema_that_stands_in)
{
    const char *data = "#1=IFCOLDTHING();#2=IFCMATERIALLIST((#3));";
    cr_expect_str_eq(faults_of(model_of("IFC2X2_FINAL", data)),
                     "dangling-reference unknown-entity?");
    cr_expect_str_eq(faults_of(model_of("IFC4X3", data)), "unknown-entity dangling-reference");

    data = "#1=IFCPOINTBYDISTANCEEXPRESSION(IFCNONNEGATIVELENGTHMEASURE(0.),$,$,$,#2);"
           "#2=IFCPOLYLINE((#7,#8));" POINTS;
    cr_expect_str_eq(faults_of(model_of("IFC4X3_ADD2", data)), "wrong-type");
    const mvdcert_model *earlier = model_of("IFC4X3_ADD1", data);
    cr_expect_str_eq(faults_of(earlier), "");
    cr_expect_eq(validation_of(earlier, 1)->layers[MVDCERT_LAYER_HEADER], MVDCERT_LAYER_WARN);
}

Test(schema_layer, a_repeated_global_id_has_one_code_whatever_its_type)
{
    const char *const types[] = {"IfcGloballyUniqueId", "STRING(22) FIXED", "STRING"};
    const char *text = spf_text("S", "#1=IFCROOT(" ID_1 ");#2=IFCROOT(" ID_1 ");");
    for (size_t i = 0; i < MC_COUNT(types); i++) {
        const char *schema = formatted(
            "SCHEMA S; TYPE IfcGloballyUniqueId = STRING(24); END_TYPE;"
            "ENTITY IfcRoot; GlobalId : %s; UNIQUE UR1 : GlobalId; END_ENTITY; END_SCHEMA;",
            types[i]);
        const mvdcert_catalogue_options source = {.schema_path = scratch_file("s.exp", schema)};
        mvdcert_model_options options = {0};
        mvdcert_model *model;
        cr_assert_eq(mvdcert_catalogue_open(&options.catalogue, &source, NULL), MVDCERT_OK);
        cr_assert_eq(mvdcert_model_read(&model, text, strlen(text), NULL, &options, NULL),
                     MVDCERT_OK);
        cr_expect_str_eq(faults_of(model), "duplicate-global-id", "%s", types[i]);
        mvdcert_model_free(model);
        mvdcert_catalogue_free(options.catalogue);
    }
}

Test(schema_layer, bounds_the_groups_but_not_the_counts)
{
    enum { NAMES = MC_MAX_FINDING_GROUPS + 50 };
    mc_text data = {0};
    for (unsigned i = 1; i <= NAMES; i++)
        mc_text_format(&data, "#%u=X%u();", i, i);
    const mc_findings *findings = &validation_of(model_of("IFC4", data.data), 1)->findings;
    uint64_t total = 0;
    MC_EACH (group, &findings->groups)
        total += (*group)->count;
    cr_expect_eq(total, NAMES);
    cr_expect_eq(findings->groups.count, MC_MAX_FINDING_GROUPS + 1);
    mc_text_free(&data);
}

#define CODE_TEXT(name, code, class, phrase) code,

Test(schema_layer, the_manual_lists_every_code)
{
    const char *const codes[] = {MC_CODES(CODE_TEXT)};
    const char *manual = file_content("docs/findings.md").data;
    for (size_t i = 0; i < MC_COUNT(codes); i++)
        cr_expect(strstr(manual, formatted("| `%s` |", codes[i])), "%s", codes[i]);
}
