#include "engine/base/vector.h"
#include "tests/mvd/rooms/compared.h"

#include <math.h>

static mvdcert_verdict verdict_of(const mvdcert_result *result)
{
    return mvdcert_result_summary(result)->verdict;
}

static void expect_cell(const mvdcert_result *result, const char *cell, const char *start)
{
    const char *const outcome = cell_outcome(result, cell);
    cr_expect(strncmp(outcome, start, strlen(start)) == 0, "%s: %s\nexpected %s", cell, outcome,
              start);
}

Test(compare, a_program_meets_itself_in_every_concept)
{
    const mvdcert_result *const result = compared(SAMPLE, SAMPLE, 0);
    cr_expect_eq(verdict_of(result), MVDCERT_CONFORMS);
    cr_assert_eq(mvdcert_result_exchange(result, 0)->requirement_count, 11);
    for (size_t i = 0; i < 11; i++)
        cr_expect_eq(mvdcert_result_requirement(result, 0, i)->status, MVDCERT_MET, "%zu", i);
}

Test(compare, each_change_of_the_design_shows_in_its_concept)
{
    static const char *const cases[][4] = {
        {"#5,'102'", "#5,'112'", "IfcSpace/Programmed Room",
         "3 1 0 102: not in the design; the space with its GlobalId is named '112'"},
        {"#5,'102'", "#5,'101'", "IfcSpace/Programmed Room",
         "2 1 1 101: 2 spaces have this name, on lines 62, 79"},
        {"#5,'102'", "#5,$", "IfcSpace/No Unplanned Room",
         "3 0 1 the space on line 79 has no room number"},
        {"(#178,#179,#180,#181)", "(#178,#179,#181)", "IfcSpace/Schedule",
         "3 0 1 101: its schedule asks for 3 of 'Visitor chair' and the model has 2"},
        {"04jFXjqCTO3OMA5gQGROP9',#5", "0000000000000000000196',#5", "IfcSpace/Schedule", "4 0 0"},
        {"(#178,#179,#180,#181)", "(#178,#179,#180)", "IfcSpace/Design Intent",
         "3 0 1 101: OutletsMains asks for 1 IfcOutlet and the model has 0"},
        {"'OutletsMains',$,IFCINTEGER(3)", "'OutletsMains',$,IFCINTEGER(8)",
         "IfcSpace/Design Intent", "4 0 0"},
        {"'OutletsMains',$,IFCINTEGER(3)", "'OutletsMains',$,IFCINTEGER(8)",
         "IfcSpace/Required Properties",
         "3 0 1 103: ePset_SpaceElectricalRequirements.OutletsMains is 8, planned 3"},
        {"'FloorCovering',$,IFCLABEL('Linoleum')", "'Floor',$,IFCLABEL('Linoleum')",
         "IfcSpace/Required Properties",
         "3 1 0 101: no Pset_SpaceCoveringRequirements.FloorCovering"},
        {"IFCAREAMEASURE(24.)", "IFCAREAMEASURE(50.)", "IfcSpace/Required Properties", "4 0 0"},
        {"#49,'Waiting room'", "#49,'Lobby'", "IfcSpace/Function",
         "3 0 1 101: LongName 'Lobby', planned 'Waiting room'"},
        {"#5,'1','All rooms, with level access',$,#17,$,'Ground floor'", "#5,'2',$,$,#17,$,$",
         "IfcSpace/Storey", "0 0 4 101: storey '2', planned '1'"},
        {"#5,'1','All rooms", "#5,'L0','All rooms", "IfcSpace/Storey", "4 0 0"},
        {"(#66,#81),$,#164", "(#66),$,#164", "IfcSpace/Zone",
         "1 0 1 103: no zone, planned 'Clinical'"},
        {"(#66,#81),$,#164", "(#66),$,#164", "IfcZone/Total Area",
         "0 0 1 Clinical: 16 m², planned 36 m² (\u221256%)"},
        {"#51=IFCSPACE('3NKBZ__T9JlhwXWZzUXhfW',#5",
         "#400=IFCOWNERHISTORY(#3,#4,$,.DELETED.,1,$,$,1);#51=IFCSPACE('3NKBZ__T9JlhwXWZzUXhfW',#"
         "400",
         "IfcBuilding/Total Area", "0 0 1 A: 40 m², planned 64 m²"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_cell(compared(SAMPLE, swapped(SAMPLE, cases[i][0], cases[i][1]), 0.05), cases[i][2],
                    cases[i][3]);
}

Test(compare, an_area_is_met_up_to_the_tolerance_on_either_side)
{
    static const char *const cases[][2] = {
        {"25.263", "1 0 0"},
        {"22.858", "1 0 0"},
        {"30.0", "0 0 1 101: 24 m², planned 30 m² (\u221220%)"},
        {"25.27", "0 0 1 101: 24 m², planned 25.3 m² (\u22125.03%)"},
        {"22.85", "0 0 1 101: 24 m², planned 22.85 m² (+5.03%)"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_cell(compared(formatted("Name,NetPlannedArea\n101,%s", cases[i][0]), SAMPLE, 0.05),
                    "IfcSpace/Net Area", cases[i][1]);
    const mvdcert_result *const result = compared("Name,NetPlannedArea\n101,30\n7,1", SAMPLE, 0.2);
    const mvdcert_room *const room = mvdcert_result_room(result, 0);
    cr_expect(room->status == MVDCERT_ROOM_MET && room->id == 51 &&
              fabs(room->deviation + 0.2) < 1e-9);
    cr_expect_str_eq(room->area_source, "geometry");
    cr_expect_eq(mvdcert_result_room(result, 1)->status, MVDCERT_ROOM_MISSING);
    cr_expect_eq(mvdcert_result_room(result, 4)->status, MVDCERT_ROOM_UNPLANNED);
    cr_expect_null(mvdcert_result_room(result, 5));
}

Test(compare, a_room_without_an_area_is_never_met)
{
    const char *const shapeless = swapped(SAMPLE, "#50,#49,'Waiting", "#50,$,'Waiting");
    const mvdcert_result *result = compared(SAMPLE, shapeless, 0.05);
    cr_expect_eq(verdict_of(result), MVDCERT_INCOMPLETE);
    expect_contains(cell_outcome(result, "IfcSpace/Net Area"),
                    "1 of 4 cannot be evaluated: 101 has no NetFloorArea");
    cr_expect_eq(verdict_of(compared("Name,NetPlannedArea\n101,\n102,16", SAMPLE, 0.05)),
                 MVDCERT_INCOMPLETE);
    result = compared("Name,NetPlannedArea\n101,24\n102,99", shapeless, 0.05);
    cr_expect_eq(verdict_of(result), MVDCERT_FAILS, "a room that is too small still fails");
}

Test(compare, syntax_errors_in_either_file_prevent_a_pass)
{
    const char *const faulty =
        swapped(SAMPLE, "#174=IFCORGANIZATION($,", "#174=IFCORGANIZATION($,,");
    cr_expect_eq(verdict_of(compared(faulty, SAMPLE, 0.05)), MVDCERT_INCOMPLETE);
    cr_expect_eq(verdict_of(compared(SAMPLE, faulty, 0.05)), MVDCERT_FAILS);
}

Test(compare, a_program_that_has_lost_a_demand_to_a_schema_error_is_not_met)
{
    static const char *const changes[][2] = {{"#51=IFCSPACE(", "#51=IFCSPACES("},
                                             {"#231=IFCTABLE(", "#9231=IFCTABLE("},
                                             {"(#207),$,.DESIGNINTENT.", "(#51),$,.DESIGNINTENT."}};
    for (size_t i = 0; i < MC_COUNT(changes); i++) {
        const mvdcert_result *const result =
            compared(swapped(SAMPLE, changes[i][0], changes[i][1]), SAMPLE, 0);
        cr_expect_eq(mvdcert_result_summary(result)->verdict, MVDCERT_INCOMPLETE, "%zu", i);
        expect_contains(mvdcert_result_exchange(result, 0)->reason,
                        "the program breaks its schema");
    }
    const char *const faulty_history =
        swapped(SAMPLE, "#5=IFCOWNERHISTORY(#", "#5=IFCOWNERHISTORY(#99");
    cr_expect_eq(mvdcert_result_summary(compared(faulty_history, SAMPLE, 0))->verdict,
                 MVDCERT_CONFORMS);
}

Test(compare, notes_tell_of_gross_areas_and_of_constraints_that_were_not_compared)
{
    const mvdcert_result *const result = compared(SAMPLE, small_model("IFC4", ""), 0);
    expect_contains(mvdcert_result_note(result, 1), "has constraints, but none was compared");
    cr_expect_eq(mvdcert_result_summary(compared(SAMPLE, SAMPLE, 0))->note_count, 1);
    expect_contains(mvdcert_result_note(compared(SAMPLE, SAMPLE, 0), 0), "from geometry is gross");
}

Test(compare, syntax_errors_that_lose_no_data_are_warnings)
{
    const char *const raw = swapped(SAMPLE, "'Waiting room'", "'W\u00E4rme a\\b'");
    const mvdcert_result *const result = compared(raw, raw, 0.05);
    cr_expect_eq(verdict_of(result), MVDCERT_CONFORMS);
    cr_expect_eq(mvdcert_result_summary(result)->layers[MVDCERT_LAYER_SYNTAX], MVDCERT_LAYER_WARN);
    cr_expect_eq(mvdcert_result_finding(result, 0)->severity, MVDCERT_SEVERITY_WARNING);
}

#define ROOM_101_IN_IFC2X3                                                                         \
    "#10=IFCSPACE('s',$,'101',$,$,$,$,'Waiting room',.ELEMENT.,.INTERNAL.,$);"                     \
    "#11=IFCQUANTITYAREA('NetFloorArea',$,$,258.33);"                                              \
    "#12=IFCELEMENTQUANTITY('q',$,'BaseQuantities',$,$,(#11));"                                    \
    "#13=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#12);"                                          \
    "#14=IFCFLOWTERMINAL('o',$,$,$,$,$,$,$);#15=IFCOUTLETTYPE('t',$,'S',$,$,$,$,$,$,.POWEROUTLET." \
    ");"                                                                                           \
    "#16=IFCRELDEFINESBYTYPE('u',$,$,$,(#14),#15);#17=IFCFURNISHINGELEMENT('c',$,$,$,$,$,$,$);"    \
    "#18=IFCFURNITURETYPE('v',$,'Visitor chair',$,$,$,$,$,$,.FACTORY.);"                           \
    "#19=IFCRELDEFINESBYTYPE('w',$,$,$,(#17),#18);#20=IFCFLOWTERMINAL('l',$,$,$,$,$,$,$);"         \
    "#21=IFCRELCONTAINEDINSPATIALSTRUCTURE('x',$,$,$,(#14,#17,#20),#10);"

Test(compare, the_design_may_have_another_schema_and_other_units)
{
    const char *const design = small_model("IFC2X3", ROOM_101_IN_IFC2X3);
    const mvdcert_result *result = compared(SAMPLE, design, 0.001);
    expect_cell(result, "IfcSpace/Net Area", "1 0 0");
    cr_expect_str_eq(mvdcert_result_room(result, 0)->area_source, "quantities");
    expect_cell(result, "IfcSpace/Design Intent", "1 0 0");
    expect_cell(result, "IfcSpace/Schedule",
                "0 0 1 101: its schedule asks for 3 of 'Visitor chair' and the model has 1");
    result = compared(swapped(SAMPLE, "('IfcOutlet',", "('IfcGeographicElement',"), design, 0.05);
    expect_contains(cell_outcome(result, "IfcSpace/Design Intent"),
                    "names IfcGeographicElement, which IFC2X3 lacks");
}

Test(compare, a_design_must_hold_the_thing_whose_value_is_asked)
{
    const char *program = swapped(SAMPLE, ".EQUALTO.,'OutletsMains'", ".EQUALTO.,'FloorCovering'");
    program = swapped(swapped(program, "(#111,#128,#145)", "(#107)"), "('IfcOutlet',$,",
                      "('IfcCovering','Name',");
    expect_cell(
        compared(program, SAMPLE, 0.05), "IfcSpace/Design Intent",
        "0 0 1 101: FloorCovering asks for 'Linoleum' and the model has no IfcCovering.Name");
}

Test(compare, a_name_may_repeat_in_another_building)
{
    const char *const design =
        swapped(swapped(swapped(SAMPLE, "#5,'102'", "#5,'101'"), "(#51,#66,#81));", "(#51,#81));"),
                "/* Room 101 */",
                "#400=IFCBUILDING('b',#5,'B',$,$,$,$,$,.ELEMENT.,$,$,$);#401=IFCRELAGGREGATES('c',#"
                "5,$,$,#400,(#66));");
    const mvdcert_result *const result =
        compared("Name,NetPlannedArea,Building\n101,16,B\n101,24,A", design, 0.05);
    expect_cell(result, "IfcSpace/Net Area", "2 0 0");
    expect_cell(result, "IfcBuilding/Total Area", "1 0 1 A: 48 m², planned 24 m² (+100%)");
    expect_cell(compared("Name,NetPlannedArea\n101,24", design, 0.05), "IfcSpace/Programmed Room",
                "0 0 1");
}

Test(compare, certificates_name_both_files_and_can_be_verified_and_diffed)
{
    const command_result signing =
        run("d=%s; mkdir $d && mvdcert keygen -o $d/k >/dev/null && "
            "! mvdcert compare testfiles/bpie/rooms.csv " SAMPLE_PATH
            " --sign $d/k.key -o $d/c.json -o $d/c.xml "
            "-o $d/c.html -o $d/c.junit.xml -o $d/c.bcf -o $d/c.pdf -o $d/c.xlsx && "
            "xmllint --noout --schema docs/schemas/certificate.xsd $d/c.xml && "
            "for ending in json xml html junit.xml bcf pdf xlsx; do for file in "
            "testfiles/bpie/rooms.csv " SAMPLE_PATH "; do "
            "mvdcert verify $d/c.$ending --key $d/k.pub --model $file >/dev/null || exit 9; done; "
            "done; "
            "mvdcert compare " SAMPLE_PATH " " SAMPLE_PATH
            " -o $d/old.json; mvdcert diff $d/old.json $d/c.json",
            scratch_path("out"));
    cr_expect_eq(signing.exit_code, 1, "%s", signing.err);
    expect_contains(signing.out, "101: 24 m², planned 30 m²");
    expect_contains(signing.out, "row 5 IfcSpace \"104\": 104: not in the design");
}

Test(compare, the_tolerance_is_a_percentage)
{
    static const char *const cases[][2] = {{"20%", "0"}, {"19,9 %", "1"}, {"0", "1"},
                                           {"0.2", "2"}, {"101%", "2"},   {"1.2.3%", "2"}};
    const char *const list = scratch_file("rooms.csv", "Name,NetPlannedArea\n101,30");
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        cr_expect_eq(
            run("mvdcert compare %s " SAMPLE_PATH " --tolerance '%s'", list, cases[i][0]).exit_code,
            *cases[i][1] - '0', "%s", cases[i][0]);
}
