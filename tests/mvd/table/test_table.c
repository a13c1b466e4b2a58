#include "engine/base/vector.h"
#include "tests/support/cells.h"

#define PROGRAM "testfiles/bpie/room-program.ifc"
#define PROPERTY_HEADER "Entity,Concept,Property Set,Property,Type,Bid\n"

static const char *table_of(const char *text)
{
    return scratch_file("table.csv", text);
}

static const char *shown(const char *view, const char *table)
{
    const command_result show = run("mvdcert show %s --table %s --format csv", view, table);
    cr_expect_eq(show.exit_code, 0, "%s", show.err);
    return show.out;
}

Test(table, replaces_the_exchanges_and_keeps_what_is_known_of_them)
{
    const mvdcert_result *const result =
        judged(PROGRAM, "bpie",
               table_of("Tender 7\n\nNo.;concept;ENTITY;Bid;facility criteria;Spare;# Who\n"
                        ";;Rooms\n1;identity;ifcspace;Required;o;;us\n2;Object  "
                        "Typing;;x;\u2013\n3;Single Project;IfcProject;R;R\n"));
    cr_assert_eq(mvdcert_result_summary(result)->exchange_count, 2);
    cr_expect_str_eq(mvdcert_result_exchange(result, 0)->name, "Bid");
    cr_expect_str_eq(failing_cells(result, 0), "IfcSpace/Object Typing;");
    cr_expect_str_eq(mvdcert_result_exchange(result, 1)->name, "Facility Criteria");
    cr_expect_str_eq(mvdcert_result_exchange(result, 1)->sender, "34-10 11 00 Owner");
    cr_expect_eq(mvdcert_result_exchange(result, 1)->verdict, MVDCERT_CONFORMS);
    cr_expect_eq(mvdcert_result_exchange(result, 1)->requirement_count, 3,
                 "one row and two bounds");
}

Test(table, adds_properties_with_values_inherited_from_the_type)
{
    const mvdcert_result *const result = judged(
        PROGRAM, "bpie",
        table_of(PROPERTY_HEADER
                 "IfcSpace,Sockets,ePset_SpaceElectricalRequirements,OutletsMains,ifcinteger,R\n"
                 ",,Pset_SpaceCommon,NetPlannedArea,IfcReal,R\n,,,NetPlanedArea,,O\n,Identity,Pset_"
                 "spaceCommon,,,O\n"
                 "IfcBuilding,,Qto_BuildingBaseQuantities,GrossFloorArea,IfcAreaMeasure,R\n"
                 "IfcSpaceType,,ePset_SpaceWaterRequirements,FloorDrain,,R\n"));
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Sockets"), "4 0 0");
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Pset_SpaceCommon.NetPlannedArea"),
                     "0 0 4 NetPlannedArea is IfcAreaMeasure, expected IfcReal");
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Pset_SpaceCommon.NetPlanedArea"),
                     "0 4 0 Pset_SpaceCommon has no NetPlanedArea (it has NetPlannedArea)");
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Pset_spaceCommon"),
                     "0 4 0 there is no Pset_spaceCommon (it has Pset_SpaceCommon)");
    cr_expect_str_eq(failing_cells(result, 0), "IfcSpace/Pset_SpaceCommon.NetPlannedArea;");
}

Test(table, inherits_in_ifc2x3_too)
{
    const char *const table =
        table_of(PROPERTY_HEADER "IfcDoor,Rating,Pset_DoorCommon,FireRating,IfcLabel,R\n");
    const char *model = swapped(file_content("testfiles/fm-takeover/inventory.ifc").data,
                                "'Timber door',$,$,$", "'Timber door',$,$,(#91)");
    model = swapped(model, "DATA;",
                    "DATA;#90=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('T30'),$);"
                    "#91=IFCPROPERTYSET('0000000000000000000091',#5,'Pset_DoorCommon',$,(#90));");
    cr_expect_str_eq(
        cell_outcome(judged(scratch_file("a.ifc", model), "fm-takeover", table), "IfcDoor/Rating"),
        "1 0 0");
    model = swapped(model, "'T30'", "''");
    cr_expect_str_eq(
        cell_outcome(judged(scratch_file("b.ifc", model), "fm-takeover", table), "IfcDoor/Rating"),
        "0 1 0 FireRating has no value");
}

Test(table, faults_name_their_row_and_judge_nothing)
{
    static const char *const cases[][2] = {
        {"", "it is empty"},
        {"Entity,Name,Bid\nIfcSpace,Identity,R", "no row has the headings Entity and Concept"},
        {"Entity,Concept,Bid\n", ":1: the table has no rows"},
        {"Entity,Concept\nIfcSpace,Identity", ":1: the table has no exchange"},
        {"Entity,Concept,Bid,BID\nIfcSpace,Identity,R,O", ":1: two columns are headed 'BID'"},
        {"Entity,Concept,Bid,#REF!\nIfcSpace,Identity,R,X",
         ":1: the heading in column D is the error #REF!"},
        {PROPERTY_HEADER "IfcSpace,,#N/A,A,,X", ":2: the cell in column C is the error #N/A"},
        {"Entity,Concept,Bid\nIfcSpace,Identity,O,R", ":2: 'R' stands in column 4"},
        {"Entity,Concept,Bid\nIfcSpace,Identity,yes", ":2: 'yes' under 'Bid' is not R, O, X or -"},
        {"Entity,Concept,Bid\n\nIfcSpace,Spacial Naming,R",
         ":3: IfcSpace has no concept 'Spacial Naming' in the view (did you mean Spatial Naming?)"},
        {"Entity,Concept,Bid\nIfcSite,Identity,R", "(IfcProject has)"},
        {"Entity,Concept,Bid\nIfcSpcae,Identity,R", "(did you mean IfcSpace?)"},
        {"Entity,Concept,Bid\n,Identity,R", ":2: neither this row nor one above it has an Entity"},
        {"Entity,Concept,Bid\nIfcSpace,,R", ":2: the row has a level but no Concept"},
        {"Entity,Concept,Bid\nIfcSpace,Identity,R\n,Identity,O",
         ":3: IfcSpace 'Identity' is O in 'Bid', but row 2 made it R"},
        {"Entity,Concept,Bid\nIfcProject,Single Project,O",
         "requires 'Single Project' in every exchange"},
        {"mvdcert-table/2;\nThing;Rule", ":1: the table's format is mvdcert-table/2"},
        {PROPERTY_HEADER "IfcSpace,,,Area,,R", ":2: the property 'Area' has no Property Set"},
        {PROPERTY_HEADER "IfcSpace,,P,,IfcLabel,R", ":2: the type 'IfcLabel' has no Property"},
        {PROPERTY_HEADER "IfcSpace,,P,A,IfcLable,R", "is no type of IFC4 (did you mean IfcLabel?)"},
        {PROPERTY_HEADER "IfcPolyline,,P,A,,R", "'IfcPolyline' is no object or object type"},
        {PROPERTY_HEADER "IfcSpace,,P,A,IfcLabel,R\n,,P,A,IfcText,R",
         ":3: IfcSpace already has another concept 'P.A'"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const command_result check =
            run("mvdcert check " PROGRAM " --table %s", table_of(cases[i][0]));
        cr_expect_eq(check.exit_code, 2, "%s", cases[i][0]);
        expect_contains(check.err, cases[i][1]);
    }
}

Test(table, what_show_writes_reads_back_the_same)
{
    cr_expect_str_eq(run("mvdcert show bpie --format csv").out,
                     file_content("rules/bpie/bpie.csv").data);
    const char *const tender = shown("bpie", "testfiles/bpie/tender.csv"), *const workbook =
                                                                               scratch_path(
                                                                                   "t.xlsx");
    expect_contains(tender,
                    "IfcSpace,Floor finish,Pset_SpaceCoveringRequirements,FloorCovering,,O,R\n");
    cr_expect_str_eq(shown("bpie", table_of(tender)), tender);
    run("mvdcert show bpie --table testfiles/bpie/tender.csv --format xlsx -o %s", workbook);
    cr_expect_str_eq(shown("bpie", workbook), tender);
}

Test(table, concepts_of_one_name_are_numbered)
{
    const char *const view = scratch_file(
        "twins.mvdxml", swapped(file_content("rules/fm-takeover/fm-takeover.mvdxml").data,
                                "name=\"Model Context\"", "name=\"Project\""));
    const char *const numbered =
        shown(view, table_of("Entity,Concept,Bid\nIfcProject,Project #2,X\n"));
    expect_contains(numbered, "IfcProject,Project #1,-,IfcProject\n");
    expect_contains(numbered, "IfcProject,Project #2,X,IfcProject\n");
    cr_expect_str_eq(shown(view, table_of(numbered)), numbered);
    const char *const both = shown(view, table_of("Entity,Concept,Bid\nIfcProject,Project,O\n"));
    expect_contains(both, "Project #1,O");
    expect_contains(both, "Project #2,O");
}
