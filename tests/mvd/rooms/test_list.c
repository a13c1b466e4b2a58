#include "engine/base/vector.h"
#include "tests/mvd/rooms/compared.h"

#include <math.h>

Test(list, areas_are_read_as_people_type_them)
{
    static const struct {
        const char *list;
        double area;
    } cases[] = {
        {"Name,NetPlannedArea\n101,24.5", 24.5},
        {"Rooms\n\nnet planned area;NAME\n24,5;101", 24.5},
        {"Name,Pset_SpaceCommon.NetPlannedArea\n101,\"24,5 m²\"", 24.5},
        {"Name;NetPlannedArea\n101;1.234,5", 1234.5},
        {"Name;NetPlannedArea\n101;1 234,5", 1234.5},
        {"Name;NetPlannedArea\n101;1'234.5", 1234.5},
        {"Name;NetPlannedArea\n101;1,234", 1.234},
        {"Name;NetPlannedArea\n101;1.234\n102;2,5", 1234},
        {"Name,NetPlannedArea\n101,1.234", 1.234},
        {"Name,NetPlannedArea\n101,\"1,234\"\n102,2.5", 1234},
        {"Name,NetPlannedArea (sq. ft)\n101,100", 9.290304},
        {"Name;NetPlannedArea in mm²\n101;24.000.000", 24},
        {"Name,NetPlannedArea [ft2]\n101,2.4E+1 ", 24 * 0.09290304},
        {"Name,NetPlannedArea [ft2]\n101,24 m2", 24},
        {"Name;NetPlannedArea\n;ft2\n101;100", 9.290304},
        {"Name;NetPlannedArea (m2)\nNo.;[m²]\n101;24", 24},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const double area =
            mvdcert_result_room(compared(cases[i].list, SAMPLE, 0), 0)->planned_area;
        cr_expect(fabs(area - cases[i].area) < 1e-9, "%s gives %g", cases[i].list, area);
    }
}

Test(list, what_was_guessed_or_not_read_is_noted)
{
    const mvdcert_result *const result = compared("Name;NetPlannedArea;Fl\xE4"
                                                  "che;Notes\n101;24",
                                                  SAMPLE, 0);
    expect_contains(mvdcert_result_note(result, 1), "were not compared: 'Fl\u00E4che'.");
    expect_contains(mvdcert_result_note(result, 2), "was read as Windows-1252");
}

Test(list, faults_name_their_row)
{
    static const char *const cases[][2] = {
        {"", ": not a room list: it is empty"},
        {"Rooms\nName;Area\n101;24", ":2: a room list needs the columns Name and NetPlannedArea; "
                                     "this row has no NetPlannedArea"},
        {"Room,NetPlannedArea\n101,24",
         ":1: a room list needs the columns Name and NetPlannedArea; this row has no Name"},
        {"Name,NetPlannedArea\n", "it has no rooms below its header"},
        {"Name,NetPlannedArea\n101,24\n\n101 ,5",
         ":4: the room number '101' is used twice; it is also in row 2"},
        {"Name,NetPlannedArea\n101,24\n,24", ":3: the room has no number in Name"},
        {"Name,NetPlannedArea\n101,large", ":2: 'large' under NetPlannedArea is not an area"},
        {"Name,NetPlannedArea\n101,m2\n102,16", ":2: 'm2' under"},
        {"Name,NetPlannedArea (m2)\n,ft2\n102,16", ":2: the unit 'ft2' is not that of its heading"},
        {"Name,NetPlannedArea\n101,-3", ":2: '-3' under"},
        {"Name,NetPlannedArea\n101,3 m", ":2: '3 m' under"},
        {"Name,NetPlannedArea\n101,20 30", ":2: '20 30' under"},
        {"Name,NetPlannedArea\n101,#REF!", ":2: the cell in column B is the error #REF!"},
        {"Name,NetPlannedArea\n101,24,5", ":2: the row has more cells than the header"},
        {"Name;NetPlannedArea\n101;1.200", ":2: the area '1.200' could have a decimal mark or"},
        {"Name,NetPlannedArea (acres)\n101,1",
         ":1: the heading 'NetPlannedArea (acres)' ends in no unit of area"},
        {"Name,NetPlannedArea,Storey,Level\n101,1",
         ":1: the columns 'Storey' and 'Level' mean the same"},
        {"Name,NetPlannedArea,# mvdcert-rooms/2\n101,1",
         ":1: the list's format is mvdcert-rooms/2"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++)
        expect_contains(refusal(cases[i][0]), cases[i][1]);
    expect_contains(refusal(swapped(SAMPLE, "#5,'102'", "#5,'101'")),
                    ":79: the room number '101' is used twice; it is also on line 62");
    expect_contains(refusal(small_model("IFC4", "")), "it has no IfcSpace");
}

/* A room in other units, with values and names that a spreadsheet could mistake. */
#define AWKWARD_ROOM                                                                               \
    "#10=IFCSPACE('s',$,'007',$,$,$,$,'=A1;-\\X2\\00A0\\X0\\x ',.ELEMENT.,.INTERNAL.,$);"          \
    "#11=IFCQUANTITYAREA('NetFloorArea',$,$,100.,$);"                                              \
    "#12=IFCELEMENTQUANTITY('q',$,'Qto_SpaceBaseQuantities',$,$,(#11));"                           \
    "#13=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#10),#12);"                                          \
    "#14=IFCPROPERTYSET('p',$,'S',$,(#20,#21,#22,#23,#24,#25,#26,#27));"                           \
    "#15=IFCRELDEFINESBYPROPERTIES('t',$,$,$,(#10),#14);#16=IFCZONE('z',$,'a;b',$,$,$);"           \
    "#17=IFCRELASSIGNSTOGROUP('g',$,$,$,(#10),$,#16);#18=IFCZONE('y',$,'All',$,$,$);"              \
    "#19=IFCRELASSIGNSTOGROUP('h',$,$,$,(#16),$,#18);"                                             \
    "#20=IFCPROPERTYSINGLEVALUE('Height',$,IFCLENGTHMEASURE(2700.),$);"                            \
    "#21=IFCPROPERTYSINGLEVALUE('Gap (mm)',$,IFCREAL(-12.),$);"                                    \
    "#22=IFCPROPERTYSINGLEVALUE('Wet',$,IFCBOOLEAN(.F.),$);"                                       \
    "#23=IFCPROPERTYSINGLEVALUE('Code',$,IFCLABEL('#N/A'),$);"                                     \
    "#24=IFCPROPERTYSINGLEVALUE('Warm',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(293.15),$);"           \
    "#25=IFCPROPERTYLISTVALUE('Uses',$,(IFCLABEL('a'),IFCLABEL('b')),$);"                          \
    "#26=IFCPROPERTYSINGLEVALUE('Markup',$,IFCLABEL('<r>&</r>'),$);"                               \
    "#27=IFCPROPERTYSINGLEVALUE(' No. 1',$,IFCLABEL('1,200'),$);"

Test(list, property_columns_compare_by_value)
{
    static const char *const cases[][3] = {
        {"S.Height", "2,7", "1 0 0"},
        {"S.Height (mm)", "2700", "1 0 0"},
        {"S.Height", "270 cm", "1 0 0"},
        {"S.Height [mm]", "2,7", "0 0 1 007: S.Height is 2.7, planned 0.0027 (in SI units)"},
        {"S.Gap (mm)", "-12", "1 0 0"},
        {"S.Warm (°F)", "68", "1 0 0"},
        {"S.Wet", "No", "1 0 0"},
        {"S.Wet", "WAHR", "0 0 1 007: S.Wet is FALSE, planned WAHR"},
        {"S.Dry", "yes", "0 1 0 007: no S.Dry"},
        {"S.Dry", "", "0 0 0"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_result *const result =
            compared(formatted("Name;NetPlannedArea;%s\n007;9,3;%s", cases[i][0], cases[i][1]),
                     small_model("IFC4", AWKWARD_ROOM), 0.05);
        cr_expect_str_eq(cell_outcome(result, "IfcSpace/Required Properties"), cases[i][2]);
    }
}

Test(list, a_row_of_units_serves_property_columns_too)
{
    const mvdcert_result *const result =
        compared("Name;NetPlannedArea;S.Height\n;m²;mm\n007;9,3;2700",
                 small_model("IFC4", AWKWARD_ROOM), 0.05);
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Required Properties"), "1 0 0");
    expect_contains(mvdcert_result_note(result, 1), "Row 2 of the room list was read as the units");
}

Test(list, a_difference_that_is_hard_to_see_has_its_cause)
{
    static const char *const cases[][3] = {
        {"102.0;16", "Programmed Room", "named '102' (names compare as text"},
        {"0102,00;16", "Programmed Room", "named '102' (names compare as text"},
        {"Bu\u0308ro;24", "Programmed Room", "named 'B\u00FCro' (one of the two is in decomposed"},
        {"B\u00FCro;24;Ku\u0308che", "Function", "(one of the two is in decomposed"},
    };
    const char *const design = swapped(SAMPLE, "#5,'101'", "#5,'B\\X2\\00FC\\X0\\ro'");
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_result *const result =
            compared(formatted("Name;NetPlannedArea;LongName\n%s", cases[i][0]),
                     swapped(design, "'Waiting room'", "'K\\X2\\00FC\\X0\\che'"), 0.05);
        expect_contains(cell_outcome(result, formatted("IfcSpace/%s", cases[i][1])), cases[i][2]);
    }
    cr_expect_str_eq(cell_outcome(compared("Name;NetPlannedArea\nB\u00E4ro;24", design, 0),
                                  "IfcSpace/Programmed Room"),
                     "0 1 0 B\u00E4ro: not in the design");
}

static const char *list_of(const char *path, mvdcert_list_format format, const char **warnings)
{
    mvdcert_model *model;
    char *bytes, *lines;
    size_t size;
    cr_assert_eq(mvdcert_model_open(&model, path, NULL, NULL), MVDCERT_OK);
    cr_assert_eq(mvdcert_room_list(&bytes, &size, &lines, model, format, NULL), MVDCERT_OK);
    const char *const list = scratch_bytes("list", (mc_slice){bytes, size});
    *warnings = formatted("%s", lines);
    mvdcert_text_free(bytes);
    mvdcert_text_free(lines);
    mvdcert_model_free(model);
    return list;
}

static void expect_own_list_finds_nothing(const char *path, mvdcert_list_format format)
{
    const char *warnings;
    const mvdcert_result *const result = compared_files(list_of(path, format, &warnings), path, 0);
    cr_expect_str_empty(warnings);
    cr_expect_eq(mvdcert_result_summary(result)->verdict, MVDCERT_CONFORMS, "%s", path);
    cr_expect_eq(mvdcert_result_summary(result)->note_count, 1, "every column is read");
    const mvdcert_concept *concept;
    for (size_t i = 0; (concept = mvdcert_result_concept(result, i)); i++)
        cr_expect_eq(concept->passed, concept->applicable, "%s: %s", path, concept->name);
    cr_expect_gt(
        mvdcert_result_concept(result, cell_index(result, "IfcSpace/Required Properties"))->passed,
        0);
}

Test(list, a_model_meets_its_own_list)
{
    const char *const awkward = scratch_file("awkward.ifc", small_model("IFC4", AWKWARD_ROOM));
    for (mvdcert_list_format format = MVDCERT_LIST_CSV; format <= MVDCERT_LIST_XLSX; format++) {
        expect_own_list_finds_nothing(SAMPLE_PATH, format);
        expect_own_list_finds_nothing(awkward, format);
    }
    const char *warnings;
    expect_contains(file_content(list_of(awkward, MVDCERT_LIST_CSV, &warnings)).data,
                    "\n007,\"'=A1;'- x\",9.2903,,\"a;;b; All\",,s,quantities,'#N/A,'-12,2.7,");
}

Test(list, what_keeps_a_list_from_serving_as_a_program_is_said)
{
    const char *model = swapped(swapped(SAMPLE, "#5,'102'", "#5,'101'"), "#5,'103'", "#5,''"),
               *warnings;
    list_of(scratch_file("m.ifc", model), MVDCERT_LIST_CSV, &warnings);
    expect_contains(warnings, "m.ifc:79: the room number '101' is used twice");
    expect_contains(warnings, "m.ifc:96: the room has no number in Name\n");
}

Test(list, real_exports_of_one_building_agree)
{
    const char *const original = shared_path("corpus/models/revit2011_Duplex_A.ifc"), *warnings;
    expect_own_list_finds_nothing(shared_path("corpus/models/archicad20_FZK-Haus.ifc"),
                                  MVDCERT_LIST_XLSX);
    const mvdcert_result *const result =
        compared_files(list_of(original, MVDCERT_LIST_CSV, &warnings),
                       shared_path("corpus/models/revit2020_Duplex_IFC4.ifc"), 0.01);
    cr_expect_str_eq(cell_outcome(result, "IfcSpace/Net Area"), "21 0 0");
}
