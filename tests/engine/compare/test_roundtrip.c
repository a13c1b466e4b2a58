#include "engine/base/vector.h"
#include "mvdcert/roundtrip.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

/* A wall with one of everything, in millimetres. It is valid in IFC2X3 and nearly so in IFC4. */
static const char house[] = "#1=IFCPROJECT('p',$,'House',$,$,$,$,$,#2);\n"
                            "#2=IFCUNITASSIGNMENT((#3));\n"
                            "#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n"
                            "#4=IFCBUILDINGSTOREY('s1',$,'Ground',$,$,$,$,'Ground floor',$,$);\n"
                            "#5=IFCBUILDINGSTOREY('s2',$,'Attic',$,$,$,$,$,$,$);\n"
                            "#6=IFCRELAGGREGATES('r1',$,$,$,#1,(#4,#5));\n"
                            "#10=IFCWALL('w',$,'North',$,$,$,#11,'W1');\n"
                            "#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));\n"
                            "#12=IFCSHAPEREPRESENTATION($,'Body','CSG',(#13));\n"
                            "#13=IFCBLOCK($,1.,1.,1.);\n"
                            "#14=IFCRELCONTAINEDINSPATIALSTRUCTURE('r2',$,$,$,(#10),#4);\n"
                            "#15=IFCWALLTYPE('t',$,'Brick',$,$,(#20),$,$,$,.SHEAR.);\n"
                            "#16=IFCRELDEFINESBYTYPE('r3',$,$,$,(#10),#15);\n"
                            "#20=IFCPROPERTYSET('p1',$,'Common',$,(#21));\n"
                            "#21=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('F90'),$);\n"
                            "#22=IFCPROPERTYSET('p2',$,'Common',$,(#23,#24));\n"
                            "#23=IFCPROPERTYSINGLEVALUE('Height',$,IFCLENGTHMEASURE(3048.),$);\n"
                            "#24=IFCPROPERTYSINGLEVALUE('Serial',$,IFCINTEGER(10000000),$);\n"
                            "#25=IFCRELDEFINESBYPROPERTIES('r4',$,$,$,(#10),#22);\n"
                            "#26=IFCELEMENTQUANTITY('q',$,'BaseQuantities',$,$,(#27));\n"
                            "#27=IFCQUANTITYLENGTH('Length',$,$,5000.);\n"
                            "#28=IFCRELDEFINESBYPROPERTIES('r5',$,$,$,(#10),#26);\n"
                            "#30=IFCGROUP('g',$,'Shell',$,$);\n"
                            "#31=IFCRELASSIGNSTOGROUP('r6',$,$,$,(#10),$,#30);\n"
                            "#32=IFCCLASSIFICATION('NBS','1',$,'Uniclass');\n"
                            "#33=IFCCLASSIFICATIONREFERENCE($,'EF_25','Walls',#32);\n"
                            "#34=IFCRELASSOCIATESCLASSIFICATION('r7',$,$,$,(#10),#33);\n"
                            "#35=IFCMATERIAL('Clay');\n"
                            "#36=IFCMATERIALLAYER(#35,240.,$);\n"
                            "#37=IFCMATERIALLAYERSET((#36),$);\n"
                            "#38=IFCRELASSOCIATESMATERIAL('r8',$,$,$,(#10),#37);\n";

static const mvdcert_result *trip_of(const mvdcert_model *original, const mvdcert_model *reexport,
                                     double tolerance)
{
    static mvdcert_result *latest;
    mvdcert_result_free(latest);
    mvdcert_error error;
    cr_assert_eq(mvdcert_roundtrip(&latest, original, reexport, tolerance, NULL, NULL, &error),
                 MVDCERT_OK, "%s", error.message);
    return latest;
}

static const mvdcert_result *trip(const char *original, const char *reexport)
{
    return trip_of(model_of("IFC2X3", original), model_of("IFC2X3", reexport),
                   MVDCERT_DEFAULT_ROUNDTRIP_TOLERANCE);
}

static mvdcert_verdict verdict_of(const mvdcert_result *result)
{
    return mvdcert_result_summary(result)->verdict;
}

/* The house after edits, which are pairs of an old and a new text. */
static const char *edited(const char *const *edits)
{
    const char *text = house;
    for (; *edits; edits += 2)
        text = swapped(text, edits[0], edits[1]);
    return text;
}
#define EDITED(...) edited((const char *const[]){__VA_ARGS__, NULL})

Test(roundtrip, each_loss_fails_its_own_concept_alone)
{
    static const struct {
        const char *old, *new, *cell, *outcome;
    } cases[] = {
        {"IFCWALL(", "IFCBEAM(", "IfcWall/Class", "0 0 1 it is an IfcBeam, was an IfcWall"},
        {"'North'", "'South'", "IfcWall/Names", "0 0 1 Name is 'South', was 'North'"},
        {"'Ground floor'", "$", "IfcBuildingStorey/Names",
         "1 1 0 LongName is lost, was 'Ground floor'"},
        {"(#10),#4)", "(#10),#5)", "IfcWall/Spatial Structure",
         "0 0 1 it is contained in #5 IfcBuildingStorey 'Attic' instead of #4 IfcBuildingStorey "
         "'Ground' of the original"},
        {"(#4,#5)", "(#4)", "IfcBuildingStorey/Spatial Structure",
         "1 1 0 it is no longer part of #1 IfcProject 'House' of the original"},
        {"(#10),$,#30", "(#5),$,#30", "IfcWall/Groups",
         "0 1 0 it is no longer in the group #30 IfcGroup 'Shell' of the original"},
        {"'F90'", "'f90'", "IfcWall/Properties", "0 0 1 Common.Fire is 'f90', was 'F90'"},
        {"IFCLABEL('F90')", "$", "IfcWall/Properties", "0 1 0 Common.Fire is lost, was 'F90'"},
        {"3048.", "3048.1", "IfcWall/Properties", "0 0 1 Common.Height is 3.0481 m, was 3.048 m"},
        {"IFCLENGTHMEASURE(3048.)", "IFCAREAMEASURE(3.048)", "IfcWall/Properties",
         "0 0 1 Common.Height is 3.048 m², was 3.048 m"},
        {"10000000", "10000001", "IfcWall/Properties",
         "0 0 1 Common.Serial is 10000001, was 10000000"},
        {"'Serial',$,IFCINTEGER(10000000)", "'Fire',$,IFCLABEL('F30')", "IfcWall/Properties",
         "0 0 1 Common.Fire is 'F30', was 'F90'; Common.Serial is lost, was 10000000"},
        {"5000.", "5.", "IfcWall/Quantities", "0 0 1 BaseQuantities.Length is 0.005 m, was 5 m"},
        {"'EF_25'", "'EF_30'", "IfcWall/Classifications",
         "0 0 1 Uniclass.Code is 'EF_30', was 'EF_25'"},
        {"'Uniclass'", "'Omniclass'", "IfcWall/Classifications",
         "0 1 0 Uniclass.Code is lost, was 'EF_25'"},
        {"240.", "115.", "IfcWall/Materials",
         "0 0 1 layer 1 is 'Clay', 0.115 m, was 'Clay', 0.24 m"},
        {"'Body'", "'Axis'", "IfcWall/Body", "0 1 0 its Body representation is lost"},
        {"'CSG',(#13));", "'CSG',(#40));#40=IFCMAPPEDITEM(#41,$);#41=IFCREPRESENTATIONMAP($,#12);",
         "IfcWall/Body", "0 1 0 its Body representation is lost"},
        {"'CSG',(#13)", "'CSG',()", "IfcWall/Body", "0 1 0 its Body representation is lost"},
        {"'w',$,'North'", "'x',$,'South'", "IfcWall/Objects",
         "0 1 0 it is lost: no object of the re-export has its GlobalId, or its class and Name"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_result *result = trip(house, swapped(house, cases[i].old, cases[i].new));
        cr_expect_str_eq(failing_cells(result, 0), formatted("%s;", cases[i].cell));
        cr_expect_str_eq(cell_outcome(result, cases[i].cell), cases[i].outcome);
    }
    const mvdcert_result *untyped = trip(house, EDITED("(#10),#15", "(#5),#15"));
    cr_expect_str_eq(failing_cells(untyped, 0), "IfcWall/Class;IfcWall/Type;IfcWall/Properties;");
    cr_expect_str_eq(cell_outcome(untyped, "IfcWall/Class"),
                     "0 1 0 PredefinedType is lost, was SHEAR");
}

Test(roundtrip, another_way_to_write_the_same_data_conforms)
{
    const char *const reexports[] = {
        house,
        EDITED("'w'", "'x'", "'t'", "'u'", "'s1'", "'s3'", "'p'", "'o'"),
        EDITED("IFCWALL(", "IFCWALLSTANDARDCASE("),
        EDITED("'North'", "'N\\X\\6Frth '"),
        EDITED("3048.", "3048.02"),
        EDITED(".MILLI.", "$", "3048.", "3.048", "5000.", "5.", "240.", "0.24"),
        EDITED("(3048.),$);", "(10.),#40);#40=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'ft',#41);"
                              "#41=IFCMEASUREWITHUNIT(IFCREAL(304.8),#3);"),
        EDITED("(#20),$", "$,$", "(#23,#24)", "(#24,#21,#23)"),
        EDITED("(#21)", "(#21,#23)", "(#23,#24)", "(#24)"),
        EDITED("'BaseQuantities'", "'Qto_WallBaseQuantities'"),
        EDITED("(#10),#33", "(#15),#33", "(#10),#37", "(#15),#37"),
        EDITED("#30=", "#40=IFCWALL('v',$,'North',$,$,$,$,$);#30=", "'North',$,$,$,#11",
               "'North','Added',$,$,#11"),
        EDITED("#11,'W1');", "$,'W1');#40=IFCMEMBER('m',$,$,$,$,$,#11,$);"
                             "#41=IFCRELAGGREGATES('r9',$,$,$,#10,(#40));"),
    };
    for (size_t i = 0; i < MC_COUNT(reexports); i++) {
        const mvdcert_result *result = trip(house, reexports[i]);
        cr_expect_eq(verdict_of(result), MVDCERT_CONFORMS, "%zu: %s", i, failing_cells(result, 0));
        cr_expect_str_eq(cell_outcome(result, "IfcWall/Properties"), "1 0 0", "%zu", i);
    }
}

Test(roundtrip, a_value_in_a_set_of_another_name_is_a_warning)
{
    const mvdcert_result *result = trip(house, EDITED("'p1',$,'Common'", "'p1',$,'Merged'"));
    cr_expect_eq(verdict_of(result), MVDCERT_CONFORMS);
    cr_expect_str_eq(cell_outcome(result, "IfcWall/Set Names"),
                     "0 0 1 Common.Fire is now in the set 'Merged'");
    /* A value that another set had all along does not stand in for a lost one. */
    const char *twice = EDITED("'p1',$,'Common',$,(#21)", "'p1',$,'Other',$,(#21,#24)");
    cr_expect_str_eq(
        cell_outcome(trip(twice, swapped(twice, "(#23,#24)", "(#23)")), "IfcWall/Properties"),
        "0 1 0 Common.Serial is lost, was 10000000");
}

Test(roundtrip, every_kind_of_property_is_compared)
{
    static const struct {
        const char *property, *old, *new, *outcome;
    } cases[] = {
        {"IFCPROPERTYBOUNDEDVALUE('P',$,IFCREAL(1.),$,$);", "IFCREAL(1.),$", "$,IFCREAL(1.)",
         "0 1 0 Common.P.UpperBoundValue is lost, was 1"},
        {"IFCPROPERTYTABLEVALUE('P',$,(IFCREAL(1.5)),(IFCREAL(2.)),$,$,$);", "1.5", "2.5",
         "0 0 1 Common.P.DefiningValues is 2.5, was 1.5"},
        {"IFCPROPERTYLISTVALUE('P',$,(IFCBOOLEAN(.T.),IFCBOOLEAN(.F.)),$);", ",IFCBOOLEAN(.F.)", "",
         "0 0 1 Common.P is TRUE, was TRUE, FALSE"},
        {"IFCCOMPLEXPROPERTY('P',$,'U',(#40));#40=IFCPROPERTYSINGLEVALUE('Q',$,IFCREAL(7.),$);",
         "(7.)", "(8.)", "0 0 1 Common.P.Q is 8, was 7"},
        {"IFCPROPERTYREFERENCEVALUE('P',$,$,#40);#40=IFCMATERIAL('Oak');", "Oak", "Ash",
         "0 0 1 Common.P.Name is 'Ash', was 'Oak'"},
        {"IFCPROPERTYSINGLEVALUE('P',$,IFCMONETARYMEASURE(9.),#40);#40=IFCMONETARYUNIT(.EUR.);",
         "EUR", "USD", "0 0 1 Common.P is 9 USD, was 9 EUR"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *original =
            EDITED("IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('F90'),$);", cases[i].property);
        cr_expect_eq(verdict_of(trip(original, original)), MVDCERT_CONFORMS, "%zu", i);
        const mvdcert_result *result =
            trip(original, swapped(original, cases[i].old, cases[i].new));
        cr_expect_str_eq(cell_outcome(result, "IfcWall/Properties"), cases[i].outcome);
    }
    const char *lining =
        EDITED("(#20),$", "(#40),$",
               "#30=", "#40=IFCDOORLININGPROPERTIES('l',$,$,$,90.,$,$,$,$,$,$,$,$,$,$);#30=");
    cr_expect_str_eq(
        cell_outcome(trip(lining, swapped(lining, "90.,", "80.,")), "IfcWall/Properties"),
        "0 0 1 IfcDoorLiningProperties.LiningDepth is 0.08 m, was 0.09 m");
}

Test(roundtrip, a_remembered_set_counts_for_each_object_that_shares_it)
{
    const char *records = "", *members = "#21";
    for (int id = 100; id < 160; id++) {
        records =
            formatted("%s#%d=IFCPROPERTYSINGLEVALUE('P%d',$,IFCREAL(%d.),$);", records, id, id, id);
        members = formatted("%s,#%d", members, id);
    }
    const char *original = EDITED(
        "(#21)", formatted("(%s)", members), "(#10),#15", "(#10,#40,#41),#15", "#30=",
        formatted("%s#40=IFCWALL('a',$,$,$,$,$,$,$);#41=IFCWALL('b',$,$,$,$,$,$,$);#30=", records));
    cr_expect_str_eq(cell_outcome(trip(original, original), "IfcWall/Properties"), "3 0 0");
    cr_expect_str_eq(
        cell_outcome(trip(original, swapped(original, "(159.)", "(1.)")), "IfcWall/Properties"),
        "0 0 3 Common.P159 is 1, was 159");
}

Test(roundtrip, only_a_unique_name_pairs_and_each_object_pairs_once)
{
    const char *twins = EDITED("'Attic'", "'Ground'");
    cr_expect_str_eq(
        cell_outcome(trip(twins, swapped(twins, "'s2'", "'s3'")), "IfcBuildingStorey/Objects"),
        "1 1 0 it is lost: no object of the re-export has its GlobalId, and its Name is not unique "
        "(2 in the original, 2 in the re-export)");
    const char *one_id = EDITED("'s2'", "'s1'");
    cr_expect_eq(verdict_of(trip(one_id, one_id)), MVDCERT_CONFORMS);
    cr_expect_str_eq(failing_cells(trip(one_id, EDITED("'s2',$,'Attic'", "'s3',$,'Roof'")), 0),
                     "IfcBuildingStorey/Objects;");
    const char *deleted =
        EDITED("'g',$", "'g',#40", "#30=", "#40=IFCOWNERHISTORY($,$,$,.DELETED.,$,$,$,0);#30=");
    cr_expect_str_eq(failing_cells(trip(house, deleted), 0), "IfcGroup/Objects;IfcWall/Groups;");
    cr_expect_eq(verdict_of(trip(deleted, house)), MVDCERT_CONFORMS);
}

/* One object, which pairs by Name if `id` differs, and perhaps its type. */
static const mvdcert_model *classed(const char *schema, const char *id, const char *entities)
{
    const char *type = strchr(entities, ' ');
    return model_of(schema, formatted("#1=%.*s('%s',$,'A',$,$,$,$,$,$,$,$,$,$);%s",
                                      (int)strcspn(entities, " "), entities, id,
                                      type ? formatted("#2=%s('t',$,'T',$,$,$,$,$,$,$,$,$,$);"
                                                       "#3=IFCRELDEFINESBYTYPE('r',$,$,$,(#1),#2);",
                                                       type + 1)
                                           : ""));
}

Test(roundtrip, classes_compare_across_releases_in_both_directions)
{
    static const struct {
        const char *schemas[2], *entities[2];
        bool same;
    } cases[] = {
        {{"IFC2X3", "IFC4"}, {"IfcWallStandardCase", "IfcWall"}, true},
        {{"IFC4", "IFC4X3_ADD2"}, {"IfcSlabElementedCase", "IfcSlab"}, true},
        {{"IFC4", "IFC4X3_ADD2"}, {"IfcOpeningStandardCase", "IfcOpeningElement"}, true},
        {{"IFC2X3", "IFC4"}, {"IfcDoorStyle", "IfcDoorType"}, true},
        {{"IFC2X3", "IFC4"}, {"IfcFurnishingElement", "IfcFurniture"}, true},
        {{"IFC2X3", "IFC4"}, {"IfcElectricalCircuit", "IfcDistributionCircuit"}, true},
        {{"IFC2X3", "IFC4"}, {"IfcChamferEdgeFeature", "IfcVoidingFeature"}, true},
        {{"IFC2X3", "IFC4"}, {"IfcBuildingElementProxy", "IfcChimney"}, true},
        {{"IFC4", "IFC4X3_ADD2"}, {"IfcBuildingSystem", "IfcBuiltSystem"}, true},
        {{"IFC2X3", "IFC4"}, {"IfcFlowTerminal IfcLampType", "IfcLamp IfcLampType"}, true},
        {{"IFC2X3", "IFC4"}, {"IfcFlowTerminal IfcLampType", "IfcFlowTerminal IfcLampType"}, true},
        {{"IFC2X3", "IFC4"},
         {"IfcFlowTerminal IfcGasTerminalType", "IfcBurner IfcBurnerType"},
         true},
        {{"IFC2X3", "IFC4"}, {"IfcFlowTerminal IfcLampType", "IfcOutlet IfcLampType"}, false},
        {{"IFC2X3", "IFC4"}, {"IfcBuildingElementProxy", "IfcWall"}, false},
        {{"IFC2X3", "IFC4"}, {"IfcBuildingElementProxy IfcLampType", "IfcLamp IfcLampType"}, false},
        {{"IFC2X3", "IFC4"}, {"IfcDoorStyle", "IfcWindowType"}, false},
        {{"IFC4", "IFC4"}, {"IfcFlowTerminal", "IfcLamp"}, false},
    };
    for (size_t i = 0; i < MC_COUNT(cases) * 2; i++) {
        const size_t from = i % 2, to = 1 - from;
        const char *const *schemas = cases[i / 2].schemas, *const *entities = cases[i / 2].entities;
        const bool same = cases[i / 2].same;
        const mvdcert_result *result =
            trip_of(classed(schemas[from], "a", entities[from]),
                    classed(schemas[to], same ? "b" : "a", entities[to]), 0);
        cr_expect_str_eq(
            failing_cells(result, 0),
            same ? "" : formatted("%.*s/Class;", (int)strcspn(entities[from], " "), entities[from]),
            "%s to %s: %s", entities[from], entities[to], failing_cells(result, 0));
    }
}

Test(roundtrip, what_compares_nothing_or_not_all_never_conforms)
{
    const char *const originals[] = {
        "",
        "#1=IFCPROJECT('p',$,'House',$,$,$,$,$,$);",
        EDITED("#30=", "#40=IFCGADGET('x',$,$,$,$);#30="),
        EDITED("(#23,#24)", "(#23,#99)"),
        EDITED("(#21)", "(#21,#40)", "#30=", "#40=IFCCOMPLEXPROPERTY('P',$,'U',(#40,#40));#30="),
    };
    for (size_t i = 0; i < MC_COUNT(originals); i++)
        cr_expect_eq(verdict_of(trip(originals[i], house)), MVDCERT_INCOMPLETE, "%zu", i);
    cr_expect_eq(verdict_of(trip(house, "")), MVDCERT_FAILS);
    const char *const holed = EDITED("IFCSHAPEREPRESENTATION($,", "IFCSHAPEREPRESENTATION(#99,");
    cr_expect_eq(verdict_of(trip(house, holed)), MVDCERT_INCOMPLETE);
    cr_expect_eq(verdict_of(trip(holed, holed)), MVDCERT_CONFORMS);
}

Test(roundtrip, the_result_names_both_files_and_its_tolerance)
{
    const mvdcert_model *original = model_of("IFC2X3", house);
    const mvdcert_model *reexport = model_of("IFC2X3", EDITED("3048.", "3050."));
    const mvdcert_result *result = trip_of(original, reexport, 0.001);
    cr_expect_eq(verdict_of(result), MVDCERT_CONFORMS);
    const mvdcert_reference *reference = mvdcert_result_reference(result);
    cr_expect_str_eq(reference->sha256, mvdcert_model_describe(original)->sha256);
    cr_expect_str_eq(mvdcert_result_summary(result)->model->sha256,
                     mvdcert_model_describe(reexport)->sha256);
    cr_expect(strstr(reference->statement, "not how the program displays it"));
    cr_expect_str_eq(mvdcert_result_summary(trip(house, house))->view->sha256,
                     mvdcert_roundtrip_view()->sha256);
    mvdcert_result *refused;
    cr_expect_eq(mvdcert_roundtrip(&refused, original, reexport, -1, NULL, NULL, NULL),
                 MVDCERT_ERROR_USAGE);
}

Test(roundtrip, the_real_pairs)
{
    const mvdcert_model *original =
        model_from_file(shared_path("corpus/models/revit2011_Duplex_A.ifc"));
    const double tolerance = MVDCERT_DEFAULT_ROUNDTRIP_TOLERANCE;
    const mvdcert_result *result = trip_of(
        original, model_from_file(shared_path("corpus/models/solibri_Duplex_A_optimized.ifc")),
        tolerance);
    cr_expect_eq(verdict_of(result), MVDCERT_CONFORMS);
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Quantities"), "21 0 0");
    result =
        trip_of(original, model_from_file(shared_path("corpus/models/revit2020_Duplex_IFC4.ifc")),
                tolerance);
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Objects"), "21 0 0");
    cr_expect_str_eq(cell_outcome(result, "IfcWallStandardCase/Class"), "56 0 0");
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Quantities"),
                     "0 21 0 GSA Space Areas.GSA BIM Area is lost, was 17.93623675 m²");
}
