#include "tests/mvd/ids/cases.h"

#define WALL "#1=IFCWALL('a',$,'W1',$,$,$,$,$,$);"
#define TYPED "#9=IFCRELDEFINESBYTYPE('t',$,$,$,(#1),#2);"
#define WALL_TYPE(element_type, item)                                                              \
    "#2=IFCWALLTYPE('b',$,'T',$,$,$,$,$," element_type "," item ");" TYPED
#define WALL_OF(object_type, item) "#1=IFCWALL('a',$,$,$," object_type ",$,$,$," item ");"
#define KIND(value) ENTITY(IS("IFCWALL"), PREDEFINED(value))

Test(facets, entity)
{
    const facet_case cases[] = {
        {ENTITY(LIKE("IFC(WALL|SLAB)"), ""), WALL, "pass"},
        {KIND(IS("SHEAR")), WALL_OF("$", ".SHEAR."), "pass"},
        {KIND(IS("shear")), WALL_OF("$", ".SHEAR."),
         "wrong: PredefinedType is 'SHEAR', expected 'shear'"},
        {KIND(IS("SHEAR")), WALL_OF("'SHEAR'", "$"), "absent: PredefinedType has no value"},
        {KIND(IS("Fin")), WALL_OF("'Fin'", ".USERDEFINED."), "pass"},
        {KIND(IS("USERDEFINED")), WALL_OF("'Fin'", ".USERDEFINED."), "pass"},
        {KIND(IS("Fin")), WALL_OF("'Rib'", ".USERDEFINED."),
         "wrong: ObjectType is 'Rib', expected 'Fin'"},
        {KIND(IS("Fin")), WALL_OF("'Fin'", ".SHEAR."),
         "wrong: PredefinedType is 'SHEAR', expected 'Fin'"},
        {KIND(IS("Fin")), WALL WALL_TYPE("'Fin'", ".USERDEFINED."), "pass"},
        {KIND(IS("SHEAR")), WALL_OF("$", ".SHEAR.") WALL_TYPE("$", ".NOTDEFINED."), "pass"},
        {KIND(IS("SHEAR")), WALL_OF("$", ".SHEAR.") WALL_TYPE("$", ".PARAPET."),
         "wrong: PredefinedType of T is 'PARAPET', expected 'SHEAR'"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

#define TERMINAL "#1=IFCFLOWTERMINAL('a',$,$,$,$,$,$,$);"
#define TERMINAL_TYPE(entity, item) "#2=" entity "('b',$,'T',$,$,$,$,$,$," item ");" TYPED

Test(facets, ifc2x3_knows_an_entity_by_its_type)
{
    const facet_case cases[] = {
        {ENTITY(IS("IFCAIRTERMINAL"), PREDEFINED(IS("GRILLE"))),
         TERMINAL TERMINAL_TYPE("IFCAIRTERMINALTYPE", ".GRILLE."), "pass"},
        {ENTITY(IS("IFCFLOWTERMINAL"), ""),
         TERMINAL TERMINAL_TYPE("IFCAIRTERMINALTYPE", ".GRILLE."), "pass"},
        {ENTITY(IS("IFCAIRTERMINAL"), ""), TERMINAL TERMINAL_TYPE("IFCLAMPTYPE", ".LED."),
         "wrong: the instance is IfcFlowTerminal, expected IfcAirTerminal"},
        {ENTITY(IS("IFCAIRTERMINAL"), ""), TERMINAL,
         "wrong: the instance is IfcFlowTerminal, expected IfcAirTerminal"},
    };
    EXPECT_OUTCOMES("IFC2X3", cases);
}

#define NAMED(name) "#1=IFCWALL('a',$," name ",$,$,$,$,$,$);"
#define NAME(how, value) ATTRIBUTE(how, IS("Name"), value)
#define MILLIMETRES                                                                                \
    "#7=IFCPROJECT('p',$,$,$,$,$,$,$,#8);#8=IFCUNITASSIGNMENT((#9));"                              \
    "#9=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
#define DOOR(height) "#1=IFCDOOR('a',$,$,$,$,$,$,$," height ",$,$,$,$);" MILLIMETRES
#define HEIGHT(value) ATTRIBUTE(REQUIRED, IS("OverallHeight"), VALUE(value))
#define TASK(milestone) "#1=IFCTASK('a',$,$,$,$,$,$,$,$," milestone ",$,$,$);"
#define MILESTONE(value) ATTRIBUTE(REQUIRED, IS("IsMilestone"), value)

Test(facets, attribute)
{
    const facet_case cases[] = {
        {NAME(REQUIRED, ""), NAMED("' '"), "pass"},
        {NAME(REQUIRED, ""), NAMED("$"), "absent: Name has no value"},
        {NAME(REQUIRED, ""), NAMED("''"), "absent: Name is '', which counts as no value"},
        {NAME(REQUIRED, VALUE(IS("\xC3\x9C"))), NAMED("'\\X2\\00DC\\X0\\'"), "pass"},
        {NAME(REQUIRED, VALUE(IS("1"))), NAMED("'1.0'"), "wrong: Name is '1.0', expected '1'"},
        {NAME(REQUIRED, VALUE(EITHER("A", "B"))), WALL, "wrong: Name is 'W1', expected 'A' or 'B'"},
        {NAME(REQUIRED, VALUE(WITH("string", XS("pattern", "A.") XS("pattern", "W.")))), WALL,
         "pass"},
        {NAME(REQUIRED, VALUE(WITH("string", XS("length", "1")))), NAMED("'\\X2\\00DC\\X0\\'"),
         "pass"},
        {NAME(REQUIRED, VALUE(WITH("string", XS("pattern", "W.*") XS("minLength", "3")))), WALL,
         "wrong: Name is 'W1' of length 2, expected at least 3"},
        {NAME(OPTIONAL, VALUE(IS("A"))), NAMED("$"), "pass"},
        {NAME(OPTIONAL, VALUE(IS("A"))), NAMED("''"), "wrong: Name is '', expected 'A'"},
        {NAME(PROHIBITED, ""), NAMED("$"), "pass"},
        {NAME(PROHIBITED, ""), NAMED("''"), "wrong: has the attribute 'Name', which is prohibited"},
        {NAME(PROHIBITED, VALUE(IS("A"))), WALL, "pass"},
        {ATTRIBUTE(REQUIRED, EITHER("Name", "Tag"), VALUE(IS("W1"))), WALL, "pass"},
        {ATTRIBUTE(REQUIRED, EITHER("Name", "GlobalId"), VALUE(IS("W1"))), WALL,
         "wrong: GlobalId is 'a', expected 'W1'"},
        {NAME(REQUIRED, VALUE(IS("A"))) NAME(REQUIRED, "") MATERIAL(REQUIRED, ""), WALL,
         "wrong: Name is 'W1', expected 'A'; has no material"},
        {HEIGHT(IS("2.1")), DOOR("2100.002"), "pass"},
        {HEIGHT(IS("2.1")), DOOR("2100.01"),
         "wrong: OverallHeight is 2.10001 (2100.01 in the file), expected 2.1"},
        {HEIGHT(WITH("double", XS("minExclusive", "2.1"))), DOOR("2100."),
         "wrong: OverallHeight is 2.1 (2100 in the file), expected more than 2.1"},
        {MILESTONE(""), TASK(".F."), "pass"},
        {MILESTONE(VALUE(IS("0"))), TASK(".F."), "pass"},
        {MILESTONE(VALUE(IS("true"))), TASK(".F."),
         "wrong: IsMilestone is 'false', expected 'true'"},
        {ATTRIBUTE(REQUIRED, IS("Eastings"), VALUE(IS("500"))),
         "#1=IFCMAPCONVERSION($,#2,500.,0.,0.,$,$,$);#2=IFCPROJECTEDCRS('C',$,$,$,$,$,#3);"
         "#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);" MILLIMETRES,
         "pass"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

#define MADE_OF(object, material)                                                                  \
    "#2" object "=IFCRELASSOCIATESMATERIAL('m',$,$,$,(#" object ")," material ");"
#define WOODS "#5=IFCMATERIAL('Oak',$,'wood');#6=IFCMATERIAL('Ash',$,$);"
#define LAYERS                                                                                     \
    "#10=IFCMATERIALLAYERSETUSAGE(#11,.AXIS2.,.POSITIVE.,0.,$);"                                   \
    "#11=IFCMATERIALLAYERSET((#12),'Panel',$);#12=IFCMATERIALLAYER(#6,1.,$,'Core',$,$,$);" WOODS
#define PLAIN_TYPE WALL_TYPE("$", ".SHEAR.")

Test(facets, material)
{
    const facet_case cases[] = {
        {MATERIAL(REQUIRED, ""), WALL, "absent: has no material"},
        {MATERIAL(REQUIRED, VALUE(IS("Oak"))), WALL, "absent: has no material 'Oak'"},
        {MATERIAL(REQUIRED, VALUE(IS("wood"))), WALL WOODS MADE_OF("1", "#5"), "pass"},
        {MATERIAL(REQUIRED, VALUE(IS("Ash"))), WALL LAYERS MADE_OF("1", "#10"), "pass"},
        {MATERIAL(REQUIRED, VALUE(IS("Panel"))), WALL LAYERS MADE_OF("1", "#10"), "pass"},
        {MATERIAL(REQUIRED, VALUE(IS("Steel"))), WALL LAYERS MADE_OF("1", "#10"),
         "absent: has no material 'Steel' (it has 'Ash', 'Core' and 'Panel')"},
        {MATERIAL(REQUIRED, VALUE(IS("Ash"))),
         WALL WOODS "#7=IFCMATERIALLIST((#5,#6));" MADE_OF("1", "#7"), "pass"},
        {MATERIAL(REQUIRED, VALUE(IS("Oak"))), WALL WOODS PLAIN_TYPE MADE_OF("2", "#5"), "pass"},
        {MATERIAL(REQUIRED, VALUE(IS("wood"))),
         WALL WOODS PLAIN_TYPE MADE_OF("2", "#5") MADE_OF("1", "#6"),
         "absent: has no material 'wood' (it has 'Ash')"},
        {MATERIAL(OPTIONAL, VALUE(IS("wood"))), WALL, "pass"},
        {MATERIAL(OPTIONAL, VALUE(IS("wood"))), WALL WOODS MADE_OF("1", "#6"),
         "absent: has no material 'wood' (it has 'Ash')"},
        {MATERIAL(PROHIBITED, VALUE(IS("Ash"))), WALL WOODS MADE_OF("1", "#5"), "pass"},
        {MATERIAL(PROHIBITED, VALUE(IS("Ash"))), WALL LAYERS MADE_OF("1", "#10"),
         "wrong: has the material 'Ash', which is prohibited"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

#define FILED(object, reference)                                                                   \
    "#2" object "=IFCRELASSOCIATESCLASSIFICATION('c',$,$,$,(#" object ")," reference ");"
#define CODES                                                                                      \
    "#10=IFCCLASSIFICATION($,$,$,'Elements',$,$,$);"                                               \
    "#11=IFCCLASSIFICATIONREFERENCE($,'20',$,#10,$,$);"                                            \
    "#12=IFCCLASSIFICATIONREFERENCE($,'21',$,#11,$,$);"                                            \
    "#13=IFCCLASSIFICATIONREFERENCE($,'30',$,#10,$,$);"                                            \
    "#14=IFCCLASSIFICATION($,$,$,'Costs',$,$,$);"                                                  \
    "#15=IFCCLASSIFICATIONREFERENCE($,'30',$,#14,$,$);"                                            \
    "#16=IFCCLASSIFICATIONREFERENCE($,'30',$,#16,$,$);"
#define CODE(how, code) CLASSIFIED(how, IS("Elements"), VALUE(IS(code)))

Test(facets, classification)
{
    const facet_case cases[] = {
        {CODE(REQUIRED, "21"), WALL, "absent: has no classification system 'Elements'"},
        {CODE(REQUIRED, "21"), WALL CODES FILED("1", "#12"), "pass"},
        {CODE(REQUIRED, "20"), WALL CODES FILED("1", "#12"), "pass"},
        {CODE(REQUIRED, "21"), WALL CODES FILED("1", "#13"),
         "absent: has no classification '21' (it has '30')"},
        {CODE(REQUIRED, "30"), WALL CODES FILED("1", "#15"),
         "absent: has no classification system 'Elements' (it has 'Costs')"},
        {CODE(REQUIRED, "30"), WALL CODES FILED("1", "#16"),
         "absent: has no classification system 'Elements'"},
        {CLASSIFIED(REQUIRED, IS("Costs"), ""), WALL CODES FILED("1", "#14"), "pass"},
        {CODE(REQUIRED, "30"), WALL CODES PLAIN_TYPE FILED("2", "#13") FILED("1", "#15"), "pass"},
        {CODE(REQUIRED, "30"), WALL CODES PLAIN_TYPE FILED("2", "#13") FILED("1", "#12"),
         "absent: has no classification '30' (it has '20')"},
        {CODE(REQUIRED, "30"),
         "#1=IFCMATERIAL('Oak',$,$);#2=IFCEXTERNALREFERENCERELATIONSHIP($,$,#13,(#1));" CODES,
         "pass"},
        {CODE(OPTIONAL, "30"), WALL, "pass"},
        {CODE(OPTIONAL, "21"), WALL CODES FILED("1", "#15"), "pass"},
        {CODE(OPTIONAL, "21"), WALL CODES PLAIN_TYPE FILED("2", "#15"), "pass"},
        {CODE(OPTIONAL, "21"), WALL CODES PLAIN_TYPE FILED("2", "#13") FILED("1", "#15"),
         "absent: has no classification '21' (it has '30')"},
        {CODE(OPTIONAL, "21"), WALL CODES FILED("1", "#16"),
         "absent: has no classification system 'Elements'"},
        {CODE(OPTIONAL, "21"), WALL CODES FILED("1", "#13"),
         "absent: has no classification '21' (it has '30')"},
        {CODE(PROHIBITED, "30"), WALL CODES FILED("1", "#15"), "pass"},
        {CODE(PROHIBITED, "30"), WALL CODES FILED("1", "#13"),
         "wrong: is classified in 'Elements' as '30', which is prohibited"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
    const facet_case older[] = {
        {CODE(REQUIRED, "21"),
         "#1=IFCWALL('a',$,$,$,$,$,$,$);#10=IFCCLASSIFICATION('s','e',$,'Elements');"
         "#11=IFCCLASSIFICATIONREFERENCE($,'21',$,#10);" FILED("1", "#11"),
         "pass"}};
    EXPECT_OUTCOMES("IFC2X3", older);
}

#define BY(relation) " relation='IFCREL" relation "'"
#define DOOR_IN_A_BUILDING                                                                         \
    "#1=IFCDOOR('a',$,$,$,$,$,$,$,$,$,$,$,$);#2=IFCOPENINGELEMENT('b',$,$,$,$,$,$,$,$);"           \
    "#3=IFCWALL('c',$,'W1',$,$,$,$,$,.SHEAR.);#4=IFCBUILDINGSTOREY('d',$,$,$,$,$,$,$,$,$);"        \
    "#5=IFCBUILDING('e',$,$,$,$,$,$,$,$,$,$,$);#6=IFCRELFILLSELEMENT('f',$,$,$,#2,#1);"            \
    "#7=IFCRELVOIDSELEMENT('g',$,$,$,#3,#2);#8=IFCRELAGGREGATES('h',$,$,$,#5,(#4));"               \
    "#9=IFCRELCONTAINEDINSPATIALSTRUCTURE('i',$,$,$,(#3),#4);"
#define THROUGH_OPENING BY("VOIDSELEMENT IFCRELFILLSELEMENT")

Test(facets, part_of)
{
    const facet_case cases[] = {
        {PART_OF(REQUIRED, IS("IFCBUILDING"), ""), DOOR_IN_A_BUILDING, "pass"},
        {PART_OF(THROUGH_OPENING, IS("IFCWALL"), PREDEFINED(IS("SHEAR"))), DOOR_IN_A_BUILDING,
         "pass"},
        {PART_OF(THROUGH_OPENING, IS("IFCWALL"), PREDEFINED(IS("PARAPET"))), DOOR_IN_A_BUILDING,
         "wrong: PredefinedType of W1 is 'SHEAR', expected 'PARAPET'"},
        {PART_OF(THROUGH_OPENING, IS("IFCBUILDING"), ""), DOOR_IN_A_BUILDING,
         "absent: has no IfcBuilding in what it voids or fills (it has IfcOpeningElement and "
         "IfcWall)"},
        {PART_OF(BY("CONTAINEDINSPATIALSTRUCTURE"), IS("IFCBUILDINGSTOREY"), ""),
         DOOR_IN_A_BUILDING, "absent: has no IfcBuildingStorey in its spatial containers"},
        {PART_OF(PROHIBITED, IS("IFCWALL"), ""), DOOR_IN_A_BUILDING,
         "wrong: is part of IfcWall, which is prohibited"},
        {PART_OF(PROHIBITED, IS("IFCDOOR"), ""), DOOR_IN_A_BUILDING, "pass"},
        {PART_OF(BY("ASSIGNSTOGROUP"), IS("IFCZONE"), ""),
         WALL "#2=IFCGROUP('b',$,$,$,$);#3=IFCZONE('c',$,$,$,$,$);"
              "#4=IFCRELASSIGNSTOGROUP('d',$,$,$,(#1),$,#2);"
              "#5=IFCRELASSIGNSTOGROUP('e',$,$,$,(#1),$,#3);",
         "pass"},
        {PART_OF(BY("NESTS"), IS("IFCSLAB"), ""),
         WALL "#2=IFCBEAM('b',$,$,$,$,$,$,$,$);#3=IFCRELNESTS('c',$,$,$,#2,(#1,#2));",
         "absent: has no IfcSlab in its nesting hosts (it has IfcBeam)"},
    };
    EXPECT_OUTCOMES("IFC4", cases);
}

/* Assemblies #1 to #depth are each a part of the next, and the last is a part of `top`. */
static const mvdcert_result *check_chain(int depth, int top, const char *others)
{
    mc_text records = {0};
    for (int i = 1; i <= depth; i++)
        mc_text_format(&records,
                       "#%d=IFCELEMENTASSEMBLY('a',$,$,$,$,$,$,$,$,$);"
                       "#%d=IFCRELAGGREGATES('r',$,$,$,#%d,(#%d));",
                       i, i + depth, i == depth ? top : i + 1, i);
    mc_text_add(&records, others);
    const char *ids =
        ids_file(SPECIFICATION("IFC4", "", ENTITY(IS("IFCELEMENTASSEMBLY"), ""),
                               PART_OF(REQUIRED, IS("IFCWALL"), PREDEFINED(IS("SHEAR")))));
    const mvdcert_result *result = result_of(ids, model_of("IFC4", records.data));
    mc_text_free(&records);
    return result;
}

#define HOST(kind) "#90000=IFCWALL('w',$,$,$,$,$,$,$,." kind ".);"
#define FOURTH_IN_HOST HOST("SHEAR") "#90001=IFCRELNESTS('n',$,$,$,#90000,(#4));"

Test(facets, part_of_follows_long_chains_and_cycles)
{
    static const struct {
        int depth, top;
        const char *others;
        uint64_t passed, absent;
    } cases[] = {
        /* A walk along this chain for each member would run into the limit on work. */
        {10000, 90000, HOST("SHEAR"), 10000, 0},
        {9, 1, HOST("SHEAR"), 0, 9},
        {9, 1, FOURTH_IN_HOST, 9, 0},
        {9, 6, FOURTH_IN_HOST, 4, 5},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_concept *concept =
            mvdcert_result_concept(check_chain(cases[i].depth, cases[i].top, cases[i].others), 0);
        cr_expect_eq(concept->passed, cases[i].passed, "case %zu", i + 1);
        cr_expect_eq(concept->absent, cases[i].absent, "case %zu", i + 1);
    }
}

Test(facets, part_of_describes_only_the_nearest_wholes)
{
    cr_expect_str_eq(mvdcert_result_failure(check_chain(200, 90000, HOST("PARAPET")), 0, 0)->reason,
                     "PredefinedType of IfcWall is 'PARAPET', expected 'SHEAR'");
    cr_expect_str_eq(mvdcert_result_failure(check_chain(201, 90000, HOST("PARAPET")), 0, 0)->reason,
                     "in what it is part of, the nearest 200 do not match, and one further away "
                     "has a wrong value");
}
