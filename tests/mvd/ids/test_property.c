#include "tests/mvd/ids/cases.h"

#define WALL                                                                                       \
    "#1=IFCWALL('a',$,$,$,$,$,$,$,$);#7=IFCPROJECT('p',$,$,$,$,$,$,$,#8);"                         \
    "#8=IFCUNITASSIGNMENT((#9));#9=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
#define DEFINED_BY(set) "#3=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1)," set ");"
#define SET(id, name, members) "#" id "=IFCPROPERTYSET('s',$,'" name "',$,(" members "));"
#define SINGLE(id, name, value) "#" id "=IFCPROPERTYSINGLEVALUE('" name "',$," value ",$);"
#define LABEL(id, name, text) SINGLE(id, name, "IFCLABEL('" text "')")

/* The wall has the set Main with the property #11. */
#define OWN WALL DEFINED_BY("#10") SET("10", "Main", "#11")
#define HAVING(value) OWN SINGLE("11", "Size", value)
#define SIZE(how, value) PROPERTY(how, IS("Main"), IS("Size"), value)
#define LENGTH(value) SIZE(AS("IFCLENGTHMEASURE"), VALUE(value))
#define TEXT(how, value) SIZE(how AS("IFCLABEL"), VALUE(value))

Test(property, single_values_and_quantities)
{
    const facet_case cases[] = {
        {SIZE(REQUIRED, ""), WALL, "absent: has no Main"},
        {SIZE(REQUIRED, ""), OWN LABEL("11", "size", "S"),
         "absent: Main has no Size (it has size)"},
        {SIZE(REQUIRED, ""), HAVING("$"), "absent: Size has no value"},
        {SIZE(REQUIRED, ""), HAVING("IFCLOGICAL(.U.)"),
         "absent: Size is UNKNOWN, which counts as no value"},
        {SIZE(REQUIRED, ""), HAVING("IFCBOOLEAN(.F.)"), "pass"},
        {SIZE(REQUIRED, ""),
         OWN "#11=IFCCOMPLEXPROPERTY('Size',$,'U',(#12));" LABEL("12", "Size", "S"),
         "absent: Size is an IfcComplexProperty, which has no Value"},
        {LENGTH(IS("2")), HAVING("IFCLENGTHMEASURE(2000.)"), "pass"},
        {LENGTH(IS("2")), HAVING("IFCREAL(2.)"),
         "wrong: Size is IfcReal, expected IfcLengthMeasure"},
        {LENGTH(IS("2")),
         OWN "#11=IFCPROPERTYSINGLEVALUE('Size',$,IFCLENGTHMEASURE(2.),#12);"
             "#12=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
         "pass"},
        {LENGTH(BETWEEN("1", "2")),
         WALL DEFINED_BY("#10") "#10=IFCELEMENTQUANTITY('q',$,'Main',$,$,(#11));"
                                "#11=IFCQUANTITYLENGTH('Size',$,$,2500.,$);",
         "wrong: Size is 2.5 (2500 in the file), expected at most 2"},
        {LENGTH(BETWEEN("1", "2")), HAVING("IFCLENGTHMEASURE(2000.001)"),
         "wrong: Size is 2.000001 (2000.001 in the file), expected at most 2"},
        {SIZE(AS("IFCAREAMEASURE"), VALUE(BETWEEN("1.5e-6", "1"))),
         HAVING("IFCAREAMEASURE(7.5E-7)"), "wrong: Size is 7.5e-07, expected at least 1.5e-6"},
        {SIZE(REQUIRED, VALUE(LIKE(".*"))), HAVING("IFCREAL(2.)"),
         "wrong: Size is 2, expected a match for '.*'"},
        {SIZE(REQUIRED, VALUE(BETWEEN("2", "3"))), HAVING("IFCLABEL('2')"),
         "wrong: Size is '2', expected at least 2"},
        {SIZE(AS("IFCDATE"), VALUE(WITH("date", XS("minInclusive", "2024-02-01")))),
         HAVING("IFCDATE('2024-01-31')"),
         "wrong: Size is '2024-01-31', expected at least 2024-02-01"},
        {TEXT(OPTIONAL, IS("S")), WALL, "pass"},
        {TEXT(OPTIONAL, IS("S")), HAVING("$"), "pass"},
        {TEXT(OPTIONAL, IS("S")), HAVING("IFCLABEL('M')"), "wrong: Size is 'M', expected 'S'"},
        {SIZE(PROHIBITED, ""), OWN LABEL("11", "Colour", "S"), "pass"},
        {SIZE(PROHIBITED, ""), HAVING("$"),
         "wrong: has the property 'Size' in 'Main', which is prohibited"},
        {TEXT(PROHIBITED, IS("S")), HAVING("IFCLABEL('M')"), "pass"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

#define FROM(type, base, min) SIZE(AS(type), VALUE(WITH(base, XS("minInclusive", min))))

Test(property, dates_times_and_durations_compare_by_value)
{
    const facet_case cases[] = {
        {FROM("IFCDATE", "date", "2020-01-01"), HAVING("IFCDATE('2020-01-01')"), "pass"},
        {FROM("IFCDATE", "date", "2020-01-01"), HAVING("IFCDATE('unknown')"),
         "wrong: Size is 'unknown', expected at least 2020-01-01"},
        {FROM("IFCLABEL", "date", "2020-01-01"), HAVING("IFCLABEL('2021-02-30')"),
         "wrong: Size is '2021-02-30', expected at least 2020-01-01"},
        {FROM("IFCDATETIME", "dateTime", "2020-01-01T12:00:00Z"),
         HAVING("IFCDATETIME('2020-01-01T08:00:00-05:00')"), "pass"},
        {FROM("IFCTIME", "time", "12:00:00.5Z"), HAVING("IFCTIME('12:00:00Z')"),
         "wrong: Size is '12:00:00Z', expected at least 12:00:00.5Z"},
        {FROM("IFCDURATION", "duration", "P2Y"), HAVING("IFCDURATION('P10Y')"), "pass"},
        {FROM("IFCDURATION", "duration", "P2Y"), HAVING("IFCDURATION('P23M')"),
         "wrong: Size is 'P23M', expected at least P2Y"},
        {SIZE(AS("IFCDURATION"), VALUE(IS("P1Y"))), HAVING("IFCDURATION('P12M')"), "pass"},
        {SIZE(AS("IFCDATE"), VALUE(IS("2022-01-01"))), HAVING("IFCDATE('2022-01-01+00:00')"),
         "wrong: Size is '2022-01-01+00:00', expected 2022-01-01"},
        {TEXT(REQUIRED, IS("P1Y")), HAVING("IFCLABEL('P12M')"),
         "wrong: Size is 'P12M', expected 'P1Y'"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

#define DIGITS(type) SIZE(AS(type), VALUE(WITH("integer", XS("pattern", "[0-9]{3}"))))
#define LOGICAL(value) SIZE(AS("IFCLOGICAL"), VALUE(value))

Test(property, integers_and_logicals)
{
    const facet_case cases[] = {
        {DIGITS("IFCINTEGER"), HAVING("IFCINTEGER(+123)"), "pass"},
        {DIGITS("IFCINTEGER"), HAVING("IFCINTEGER(012)"),
         "wrong: Size is 12, expected a match for '[0-9]{3}'"},
        {DIGITS("IFCCOUNTMEASURE"), HAVING("IFCCOUNTMEASURE(123.)"), "pass"},
        {DIGITS("IFCCOUNTMEASURE"), HAVING("IFCCOUNTMEASURE(123.5)"),
         "wrong: Size is 123.5, expected a match for '[0-9]{3}'"},
        {LOGICAL(EITHER("true", "unknown")), HAVING("IFCLOGICAL(.T.)"), "pass"},
        {LOGICAL(EITHER("true", "unknown")), HAVING("IFCLOGICAL(.U.)"), "pass"},
        {LOGICAL(IS("unknown")), HAVING("IFCLOGICAL(.F.)"),
         "wrong: Size is 'false', expected 'unknown'"},
        {LOGICAL(IS("unknown")), HAVING("$"), "absent: Size has no value"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

Test(property, a_converted_value_meets_the_bound_that_it_equals)
{
    const facet_case cases[] = {
        {LENGTH(BETWEEN("3.8", "3.8")), HAVING("IFCLENGTHMEASURE(3800.)"), "pass"},
        {LENGTH(BETWEEN("9e-12", "9e-12")), HAVING("IFCLENGTHMEASURE(9.E-9)"), "pass"},
        {LENGTH(BETWEEN("1.1e-10", "1.1e-10")), HAVING("IFCLENGTHMEASURE(1.1E-7)"), "pass"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

#define MM(number) "IFCLENGTHMEASURE(" #number ".)"
#define LIST(values) OWN "#11=IFCPROPERTYLISTVALUE('Size',$,(" values "),$);"
#define BOUNDED(lower, upper, set_point)                                                           \
    OWN "#11=IFCPROPERTYBOUNDEDVALUE('Size',$," upper "," lower ",$," set_point ");"
#define TABLE                                                                                      \
    OWN "#11=IFCPROPERTYTABLEVALUE('Size',$,(IFCLABEL('S')),(" MM(                                 \
        3) "),$,$,#12,$);"                                                                         \
           "#12=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"

Test(property, several_values)
{
    const facet_case cases[] = {
        {TEXT(REQUIRED, IS("M")),
         OWN "#11=IFCPROPERTYENUMERATEDVALUE('Size',$,(IFCLABEL('S'),IFCLABEL('M')),$);", "pass"},
        {LENGTH(IS("2")), LIST(MM(1000) "," MM(2000)), "pass"},
        {LENGTH(BETWEEN("1", "2")), LIST(MM(1000) "," MM(2000)), "pass"},
        {LENGTH(BETWEEN("1", "2")), LIST(MM(1000) "," MM(3000)),
         "wrong: Size is 3 (3000 in the file), expected at most 2"},
        {LENGTH(IS("3")), BOUNDED(MM(2000), MM(4000), "$"), "pass"},
        {LENGTH(IS("2")), BOUNDED(MM(2000), "$", "$"), "pass"},
        {LENGTH(IS("5")), BOUNDED(MM(2000), MM(4000), "$"),
         "wrong: LowerBoundValue of Size is 2 (2000 in the file), expected 5"},
        {LENGTH(IS("3")), BOUNDED(MM(2000), MM(4000), MM(2500)),
         "wrong: LowerBoundValue of Size is 2 (2000 in the file), expected 3"},
        {LENGTH(BETWEEN("2", "5")), BOUNDED(MM(3000), MM(5000), "$"), "pass"},
        {LENGTH(BETWEEN("2", "5")), BOUNDED(MM(3000), "$", "$"),
         "absent: a bounded value has no UpperBoundValue, so it runs past 5"},
        {LENGTH(BETWEEN("2", "5")), BOUNDED(MM(3000), MM(4000), MM(9000)), "pass"},
        {LENGTH(BETWEEN("2", "5")), BOUNDED(MM(1000), MM(4000), MM(3000)),
         "wrong: LowerBoundValue of Size is 1 (1000 in the file), expected at least 2"},
        {TEXT(REQUIRED, IS("S")), TABLE, "pass"},
        {LENGTH(BETWEEN("2", "5")), TABLE, "pass"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

/* The wall's type has the set Main with the properties #21 and #22. */
#define INHERITED                                                                                  \
    "#2=IFCWALLTYPE('b',$,'T',$,$,(#20),$,$,$,.SHEAR.);#4=IFCRELDEFINESBYTYPE('t',$,$,$,(#1),#2)"  \
    ";" SET("20", "Main", "#21,#22") LABEL("21", "Size", "S") LABEL("22", "Shape", "L")
#define ANY_S(value) PROPERTY(AS("IFCLABEL"), LIKE("M.*"), LIKE("S.*"), VALUE(value))
#define TWO_SETS                                                                                   \
    WALL DEFINED_BY("IFCPROPERTYSETDEFINITIONSET((#10,#12))") SET("10", "Main", "#11")             \
        SET("12", "More", "#13") LABEL("11", "Size", "S")

Test(property, inheritance_and_several_matches)
{
    const facet_case cases[] = {
        {TEXT(REQUIRED, IS("S")), WALL INHERITED, "pass"},
        {TEXT(REQUIRED, IS("S")), OWN LABEL("11", "Colour", "M") INHERITED, "pass"},
        {TEXT(REQUIRED, IS("M")), OWN LABEL("11", "Colour", "M") INHERITED,
         "wrong: Size is 'S', expected 'M'"},
        {TEXT(REQUIRED, IS("M")), HAVING("IFCLABEL('M')") INHERITED, "pass"},
        {TEXT(REQUIRED, IS("S")), HAVING("IFCLABEL('M')") INHERITED,
         "wrong: Size is 'M', expected 'S'"},
        {TEXT(REQUIRED, IS("S")), HAVING("$") INHERITED, "absent: Size has no value"},
        {TEXT(PROHIBITED, IS("S")), HAVING("IFCLABEL('M')") INHERITED, "pass"},
        {ANY_S(IS("L")), HAVING("IFCLABEL('L')") INHERITED, "pass"},
        {ANY_S(IS("M")), HAVING("IFCLABEL('M')") INHERITED, "wrong: Shape is 'L', expected 'M'"},
        {ANY_S(EITHER("S", "L")), OWN LABEL("11", "Colour", "M") INHERITED, "pass"},
        {ANY_S(IS("S")), TWO_SETS LABEL("13", "Shape", "S"), "pass"},
        {ANY_S(IS("S")), TWO_SETS LABEL("13", "Colour", "S"),
         "absent: More has no property that matches 'S.*' (it has 'Colour')"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

Test(property, one_match_makes_an_instance_applicable)
{
    static const struct {
        const char *facet, *records;
        uint64_t applicable;
    } cases[] = {
        {PROPERTY("", IS("Main"), LIKE(".*"), ""), HAVING("$") INHERITED, 1},
        {PROPERTY("", IS("Main"), LIKE(".*"), ""), HAVING("$"), 0},
        {ANY_S(IS("S")), TWO_SETS LABEL("13", "Colour", "M"), 1},
        {ANY_S(IS("M")), TWO_SETS LABEL("13", "Shape", "M"), 1},
        {ANY_S(IS("M")), TWO_SETS LABEL("13", "Colour", "M"), 0},
        {ANY_S(IS("L")), HAVING("IFCLABEL('M')") INHERITED, 1},
        {ANY_S(IS("S")), HAVING("IFCLABEL('M')") INHERITED, 0},
        {ATTRIBUTE("", EITHER("Name", "GlobalId"), VALUE(IS("W"))),
         "#1=IFCWALL('a',$,'W',$,$,$,$,$,$);", 1},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *ids =
            ids_file(formatted(SPECIFICATION("IFC4", "", WALLS "%s", ""), cases[i].facet));
        const mvdcert_result *result = result_of(ids, model_of("IFC4", cases[i].records));
        cr_expect_eq(mvdcert_result_concept(result, 0)->applicable, cases[i].applicable, "case %zu",
                     i + 1);
    }
}

Test(property, a_large_set_of_a_type_is_searched_once)
{
    enum { COUNT = 5000 };
    mc_text records = {0}, walls = {0}, properties = {0};
    for (int i = 10; i < 10 + COUNT; i++) {
        mc_text_format(&records, "#%d=IFCWALL('a',$,$,$,$,$,$,$,$);" LABEL("%d", "P%d", "S"), i,
                       i + COUNT, i);
        mc_text_format(&walls, "%s#%d", walls.length ? "," : "", i);
        mc_text_format(&properties, "#%d,", i + COUNT);
    }
    mc_text_format(&records,
                   SET("1", "Main", "%s#2")
                       LABEL("2", "Size", "S") "#3=IFCWALLTYPE('b',$,'T',$,$,(#1),$,$,$,.SHEAR.);"
                                               "#4=IFCRELDEFINESBYTYPE('t',$,$,$,(%s),#3);",
                   properties.data, walls.data);
    const char *ids = ids_file(SPECIFICATION("IFC4", "", WALLS, TEXT(REQUIRED, IS("M"))));
    const mvdcert_result *result = result_of(ids, model_of("IFC4", records.data));
    /* A search for each wall would run into the limit on work. */
    cr_expect_eq(mvdcert_result_concept(result, 0)->wrong, COUNT);
    mc_text_free(&records);
    mc_text_free(&walls);
    mc_text_free(&properties);
}

#define PANEL(id, operation)                                                                       \
    "#" id "=IFCDOORPANELPROPERTIES('s',$,'Main',$,$," operation ",$,.LEFT.,$);"
#define OPERATION(value) PROPERTY(REQUIRED, IS("Main"), IS("PanelOperation"), VALUE(IS(value)))
#define DOOR                                                                                       \
    "#1=IFCDOOR('a',$,$,$,$,$,$,$,$,$,$,$,$);#4=IFCRELDEFINESBYTYPE('t',$,$,$,(#1),#2);"           \
    "#2=IFCDOORTYPE('b',$,'T',$,$,(#20),$,$,$,.DOOR.,.NOTDEFINED.,$,$);" PANEL("20", ".SLIDING.")

Test(property, other_kinds_of_set)
{
    const facet_case cases[] = {
        {OPERATION("SLIDING"), DOOR, "pass"},
        {OPERATION("FOLDING"), DOOR,
         "wrong: PanelOperation of Main is 'SLIDING', expected 'FOLDING'"},
        {OPERATION("FOLDING"), DOOR DEFINED_BY("#10") PANEL("10", ".FOLDING."), "pass"},
        {TEXT(REQUIRED, IS("S")),
         "#1=IFCMATERIAL('Oak',$,$);#2=IFCMATERIALPROPERTIES('Main',$,(#3),#1);" LABEL("3", "Size",
                                                                                       "S"),
         "pass"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
    const facet_case older[] = {
        {TEXT(REQUIRED, IS("S")),
         "#1=IFCMATERIAL('Oak');#2=IFCEXTENDEDMATERIALPROPERTIES(#1,(#3),$,'Main');" LABEL(
             "3", "Size", "S"),
         "pass"}};
    EXPECT_OUTCOMES("IFC2X3", older);
}

Test(property, of_a_project_count_although_it_is_no_object)
{
    const facet_case cases[] = {{TEXT(REQUIRED, IS("S")),
                                 "#1=IFCPROJECT('p',$,$,$,$,$,$,$,$);" DEFINED_BY("#10")
                                     SET("10", "Main", "#11") LABEL("11", "Size", "S"),
                                 "pass"}};
    EXPECT_OUTCOMES("IFC4", cases);
}
