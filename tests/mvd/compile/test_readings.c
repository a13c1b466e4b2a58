/* What rules mean, as docs/readings.md states it: a view fragment, a model fragment, the outcomes.
 */
#include "engine/base/vector.h"
#include "tests/mvd/compile/fragments.h"
#include "tests/support/cells.h"

typedef struct reading {
    const char *rules;
    const char *outcomes;
    const char *reason; /* of the first failure, or a part of the concept's problem; may be NULL */
} reading;

typedef struct setting {
    const char *templates, *data;
    const char *entity, *settings, *uses; /* by default IfcWall, none, and the template "t" */
    bool all_rows;
} setting;

static void expect_readings(setting given, const reading *readings, size_t count)
{
    const mvdcert_model *model = model_of("IFC4", given.data);
    for (const reading *row = readings; row < readings + count; row++) {
        const char *root = formatted(ROOT("%s", "", CONCEPT("name='C'", "%s" BOTH_WAYS "%s")),
                                     given.entity ? given.entity : "IfcWall",
                                     given.uses ? given.uses : USE("t"), row->rules);
        const mvdcert_result *result =
            result_of(view_text(given.settings ? given.settings : "", given.templates, root), model,
                      &(mvdcert_view_options){.all_rows = given.all_rows}, NULL);
        const char *outcomes = outcomes_of(result, 0);
        const char *problem = mvdcert_result_concept(result, 0)->problem;
        cr_expect_str_eq(outcomes, row->outcomes, "%s\ngives %s, expected %s %s", row->rules,
                         outcomes, row->outcomes, problem);
        const mvdcert_example *failure = mvdcert_result_failure(result, 0, 0);
        if (row->reason && (*problem || !failure))
            expect_contains(problem, row->reason);
        else if (row->reason)
            cr_expect_str_eq(failure->reason, row->reason, "%s\nsays: %s", row->rules,
                             failure->reason);
    }
}

#define EXPECT_READINGS(given, ...)                                                                \
    expect_readings(given, (const reading[]){__VA_ARGS__},                                         \
                    MC_COUNT(((const reading[]){__VA_ARGS__})))

/* clang-format off */

#define PROPERTIES \
    ATTRIBUTE("HasProperties", "Properties", TYPES( \
        ENTITY("IfcPropertySingleValue", "Single", ATTRIBUTES(LEAF("Name", "Property") LEAF("NominalValue", "Value"))) \
        AS("IfcPropertyListValue", LEAF("Name", "Property") LEAF("ListValues", "Value"))))
#define SETS VIA("IsDefinedBy", "IfcRelDefinesByProperties", \
    VIA("RelatingPropertyDefinition", "IfcPropertySet", LEAF("Name", "Set") PROPERTIES))
#define TYPING(inside) VIA("IsTypedBy", "IfcRelDefinesByType", \
    ATTRIBUTE("RelatingType", "Type", TYPES(AS("IfcTypeObject", inside))))

static const setting plain_walls = {
    TEMPLATE("t", "IfcProduct", LEAF("Name", "Name") LEAF("Description", "Text") LEAF("PredefinedType", "Kind")
                                LEAF("OverallHeight", "Height")),
    "#1=IFCWALL('g',$,'B\\X2\\00FC\\X0\\ro','B\\X\\FCro',$,$,$,$,.SHEAR.);"
    "#2=IFCWALLSTANDARDCASE('g',$,'b',' ',$,$,$,$,.STANDARD.);" WALL(3, "$")
    "#4=IFCDOOR('g',$,'d',$,$,$,$,$,2.,$,$,$,$);",
    NULL, NULL, NULL, false};

Test(readings, values)
{
    EXPECT_READINGS(plain_walls,
        {RULE("Name[Value]='Büro'"), "PWA", "Name is 'b', expected 'Büro'"},
        {RULE("Name='B\\u00FCro'"), "PWA", NULL},
        {RULE("Name='B'"), "WWA", NULL},
        {RULE("Name!='b'"), "PWA", "Name is 'b', expected anything but 'b'"},
        {RULE("Name>='a'"), "WPA", NULL},
        {RULE("Name>3"), "WWA", NULL},
        {RULE("Name=b"), "WPA", NULL},
        {RULE("Kind='shear'"), "PWA", "PredefinedType is STANDARD, expected 'shear'"},
        {RULE("Kind=Shear"), "PWA", NULL},
        {RULE("Name=Text"), "PWA", NULL},
        {RULE("Name[Size]>Text[Size]"), "WWA", NULL},
        {RULE("Height>0"), "AAA", "OverallHeight has no value"},
        {RULE("Name=reg'B.ro'"), "PWA", "Name is 'b', expected a match for 'B.ro'"},
        {RULE("Name=reg'B'"), "WWA", NULL},
        {RULE("Name=reg 'B|B\\w+'"), "PWA", NULL},
        {RULE("Name!=reg'b'"), "PWA", NULL});
}

Test(readings, metrics)
{
    EXPECT_READINGS(plain_walls,
        {RULE("Name[Exists]=TRUE"), "PPA", "Name has no value"},
        {RULE("Text[Exists]=true"), "PAA", "Description is blank"},
        {RULE("Name[Exists]=FALSE"), "WWP", "Name is 'Büro', expected no value"},
        {RULE("Name[exists]!=FALSE"), "PPA", NULL},
        {RULE("Name[Size]=4"), "PWA", "Name has size 1, expected 4"},
        {RULE("Name[Size]=0"), "WWP", NULL},
        {RULE("Name[Type]='IfcLabel'"), "PPA", NULL},
        {RULE("SELF[Type]='IFCWALL'"), "PWP", "the instance is IfcWallStandardCase, expected exactly IfcWall"},
        {RULE("SELF[Type]>='IfcWall'"), "PPP", NULL},
        {RULE("SELF[Type]>'IfcWall'"), "WPW", NULL},
        {RULE("SELF[Type]&lt;'IfcWallStandardCase'"), "PWP", NULL},
        {RULE("SELF[Type]&lt;='IfcWall'"), "PWP", NULL},
        {RULE("SELF[Type]!='IfcWall'"), "WPW", NULL},
        {RULE("SELF[Value]='IfcWallStandardCase'"), "WPW", NULL});
}

#define YES "SELF[Type]>='IfcWall'"
#define NO "SELF[Type]='IfcDoor'"

Test(readings, operators)
{
    EXPECT_READINGS(plain_walls,
        {RULE(YES " OR " YES " AND " NO), "PPP", NULL},
        {RULE("(" YES " OR " YES ") AND " NO), "WWW", NULL},
        {RULE(YES " XOR " YES " AND " NO), "PPP", NULL},
        {RULE(YES " OR " YES " XOR " YES), "PPP", NULL},
        {RULE(YES " XOR " YES), "WWW", NULL},
        {RULE("NOT " NO " AND " NO), "WWW", NULL},
        {RULE("!(" NO " &amp; " NO ")"), "PPP", NULL},
        {RULE(YES " NAND " YES " | " NO), "WWW", NULL},
        {RULE(NO " NOR " NO), "PPP", NULL},
        {RULE(NO " nxor " NO), "PPP", NULL},
        {RULE(YES ";" YES ";"), "PPP", NULL},
        {RULE(YES ";" NO ";"), "WWW", NULL},
        {RULE("NOT SELF[Type]!='IfcWall'"), "PWP", "the instance is IfcWallStandardCase, expected exactly IfcWall"},
        {RULE("NOT Name='b'"), "PWP", "Name is 'b', expected anything but 'b'"},
        {GROUP("and", RULE(YES) RULE(NO)), "WWW", NULL},
        {GROUP("or", RULE(YES) RULE(NO)), "PPP", NULL},
        {GROUP("nand", RULE(YES) RULE(NO)), "PPP", NULL},
        {GROUP("nor", RULE(YES) RULE(NO)), "WWW", NULL},
        {GROUP("xor", RULE(YES) RULE(YES)), "WWW", "2 alternatives hold that exclude each other"},
        {GROUP("nxor", RULE(YES) RULE(YES)), "PPP", NULL},
        {GROUP("not", RULE("Name='b'")), "PWP", NULL},
        {GROUP("and", RULE("Height>0") RULE("Name='b'")), "WAA", "OverallHeight has no value; Name is 'Büro', expected 'b'"});
}

Test(readings, a_faulty_rule_is_neither_true_nor_false)
{
    EXPECT_READINGS(plain_walls,
        {RULE("Nmae='b'"), "?", "view.mvdxml:5: the template 't' has no RuleID 'Nmae' (did you mean Name?)"},
        {RULE("NOT Nmae='b'"), "?", NULL},
        {RULE(YES " OR Nmae='b'"), "?", NULL},
        {RULE("Name='b"), "?", "no closing quote"},
        {RULE("Name"), "?", "expected ="},
        {RULE("Name[Length]=1"), "?", "expected [Value]"},
        {RULE("Name=reg'('"), "?", "malformed regular expression"},
        {RULE("Name[Exists]=3"), "?", "TRUE or FALSE"},
        {RULE("SELF[Type]!='IfcWal'"), "?", "did you mean IfcWall?"},
        {RULE("Name!=Txet[Value]"), "?", NULL},
        {"<TemplateRule negation='true' Parameters='Nmae=1'/>", "?", NULL},
        {"<TemplateRule Parameter='Name=1'/>", "?", "has no attribute 'Parameter'"},
        {"<TemplateRule>Name='b'</TemplateRule>", "?", "a rule belongs in the attribute Parameters"},
        {"<TemplateRul Parameters='Name=1'/>", "?", "does not belong"},
        {GROUP("maybe", RULE(YES)), "?", "operator is 'maybe'"},
        {GROUP("nor", RULE("Nmae='b'") RULE(NO)), "?", NULL},
        {GROUP("xor", RULE("Nmae='b'") RULE(YES)), "?", NULL},
        {GROUP("and", RULE("Nmae='b'") RULE(YES)), "?", NULL},
        {GROUP("or", RULE("Nmae='b'") RULE("Name='b'")), "P?", NULL},
        {GROUP("or", RULE("Nmae='b'") RULE(YES)), "PPP", "no RuleID 'Nmae'"});
}

static const setting walls_with_sets = {
    TEMPLATE("t", "IfcObject", SETS TYPING(LEAF("Name", "TypeName"))),
    WALL(1, "$") WALL(2, "$") WALL(3, "$") WALL(4, "$")
    SINGLE(10, "Load", "IFCREAL(2.5)") SINGLE(11, "External", "IFCBOOLEAN(.T.)") SINGLE(12, "load", "$")
    "#13=IFCPROPERTYLISTVALUE('Sizes',$,(IFCINTEGER(3),IFCINTEGER(9)),$);"
    SET(20, "#1", "A", "#10,#13") SET(21, "#1,#2", "B", "#11") QUANTITIES(22, "#1,#4", "Q")
    BARE_SET(23, "A", "#12") DEFINES(24, "#2", "IFCPROPERTYSETDEFINITIONSET((#23))")
    WALL_TYPE(30, "#1", "'T'", "$"),
    NULL, NULL, NULL, false};

Test(readings, bindings)
{
    EXPECT_READINGS(walls_with_sets,
        {RULE("Set='A' AND Property='Load'"), "PAAA", "A has no Load (it has load)"},
        {RULE("Set='A' AND Property='External'"), "AAAA", "A has no External (it has Load and Sizes)"},
        {GROUP("and", RULE("Set='A'") RULE("Property='External'")), "PPAA", "has no A or External"},
        {RULE("Set='C'"), "AAAA", "has no C (it has A and B)"},
        {RULE("Set='A' AND Set='B'"), "AAAA", NULL},
        {RULE("Set='A' AND TypeName='T'"), "PAAA", NULL},
        {RULE("Property='Load' AND Value>3"), "WAAA", "Load is 2.5, expected more than 3"},
        {RULE("Property='Load' AND Value='2.50'"), "PAAA", NULL},
        {RULE("Property='Load' AND Value[Type]='IfcForceMeasure'"), "WAAA", "Load is IfcReal, expected IfcForceMeasure"},
        {RULE("Set='A' AND Property='load' AND Value!=1"), "AAAA", NULL},
        {RULE("Property='External' AND Value=TRUE"), "PPAA", NULL},
        {RULE("Property='External' AND Value='true'"), "PPAA", NULL},
        {RULE("Property='External' AND Value=FALSE"), "WWAA", "External is TRUE, expected FALSE"},
        {RULE("Property='Sizes' AND Value=9"), "PAAA", NULL},
        {RULE("Property='Sizes' AND Value[Size]=2"), "PAAA", NULL},
        {RULE("Set='A' AND Properties[Size]=2"), "PWAA", "HasProperties of A has size 1, expected 2"},
        {RULE("Set='A' AND Single[Size]=1"), "PPAA", NULL},
        {RULE("Properties[Type]='IfcPropertyListValue'"), "PAAA", NULL},
        {RULE("Type[Type]='IfcWallType'"), "PAAA", "IsTypedBy is empty"},
        {"<TemplateRule Parameters='Property[Exists]=TRUE'><Applicability minOccurrence='3'/></TemplateRule>", "PAAA",
         "found 2 applicable HasProperties, expected at least 3"},
        {"<TemplateRule Parameters=\"SELF[Type]='IfcWall'\"><Applicability maxOccurrence='2'>" RULE("Property[Exists]=TRUE") "</Applicability></TemplateRule>",
         "WPPP", "found 3 applicable HasProperties, expected at most 2"},
        {"<TemplateRule Parameters='Set=1'><Applicability maxOccurrence='2'>" USE("t") USE("t") "</Applicability></TemplateRule>",
         "?", "needs the templates of its rule"},
        {RULE("Set[Exists]=FALSE"), "WWPP", "Name of IfcPropertySet is 'A', expected no value"},
        {RULE("Value[Exists]=FALSE"), "WPPP", NULL},
        {RULE("NOT Set='B'"), "PPPP", NULL},
        {"<TemplateRule negation='true' Parameters=\"Set='B'\"/>", "WWPP", "it must not be that Set='B'"});
}

Test(readings, a_rule_id_in_two_branches_takes_one_of_them)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcObject", SETS TYPING(VIA("HasPropertySets", "IfcPropertySet", LEAF("Name", "Set") PROPERTIES))),
        .data = WALL(1, "$") WALL(2, "$") WALL(3, "$") SINGLE(10, "P", "$") SINGLE(11, "Q", "$")
                SET(20, "#1", "A", "#10") BARE_SET(21, "B", "#11") WALL_TYPE(30, "#1,#2", "$", "(#21)")};
    EXPECT_READINGS(given,
        {RULE("Set='B' AND Property='Q'"), "PPA", NULL},
        {RULE("Set='A' AND Property='Q'"), "AAA", NULL},
        {RULE("Set[Exists]=FALSE"), "WWP", NULL});
}

Test(readings, unique_counts_values_that_meet_the_rest_of_the_rule)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcObject", LEAF("Name", "Name") SETS),
        .data = WALL(1, "'a'") WALL(2, "'\\X\\61'") WALL(3, "'b'") WALL(4, "$")
                SINGLE(10, "Id", "IFCLABEL('1')") SINGLE(11, "Id", "IFCLABEL('2')") SINGLE(12, "Other", "IFCLABEL('1')")
                SET(20, "#1", "S", "#10") SET(21, "#2,#3", "S", "#11,#12") "#5=IFCDOOR('g',$,'b',$,$,$,$,$,$,$,$,$,$);"};
    EXPECT_READINGS(given,
        {RULE("Name[Unique]=TRUE"), "WWPA", "Name is 'a', as in #2, expected it unique"},
        {RULE("Name[Unique]=FALSE"), "PPWA", NULL},
        {RULE("Property='Id' AND Value[Unique]=TRUE"), "PWWA", NULL},
        {RULE("Name[Unique]=TRUE AND Property='Other'"), "APPA", NULL},
        {RULE("Name[Unique]=TRUE OR Property='Other'"), "WPPA", NULL});
}

#define SHAPES(identifier) VIA("Representation", "IfcProductDefinitionShape", LEAF("Description", "") \
    VIA("Representations", "IfcShapeRepresentation", identifier LEAF("RepresentationType", "Kind")))
#define SHAPED_WALLS \
    "#1=IFCWALL('g',$,$,$,$,$,#10,$,$);#2=IFCWALL('g',$,$,$,$,$,#11,$,$);" WALL(3, "$") \
    "#10=IFCPRODUCTDEFINITIONSHAPE($,$,(#20,#21));#11=IFCPRODUCTDEFINITIONSHAPE($,'d',(#21));" \
    "#20=IFCSHAPEREPRESENTATION($,'Body','Brep',());#21=IFCSHAPEREPRESENTATION($,'Axis','Curve2D',());"

Test(readings, a_member_that_breaks_a_constraint_gives_no_binding)
{
    const char *const spellings[] = {
        TEMPLATE("t", "IfcProduct", SHAPES(ATTRIBUTE("RepresentationIdentifier", "", CONSTRAINT("[Value]='Body'")))),
        TEMPLATE("t", "IfcProduct", SHAPES(ATTRIBUTE("RepresentationIdentifier", "Id",
                                                     TYPES(ENTITY("IfcLabel", "", CONSTRAINT("Id[Value] = 'Body'")))))),
        TEMPLATE("t", "IfcProduct", SHAPES(VIA("RepresentationIdentifier", "IfcLabel", LEAF("Value=Body", "")))),
    };
    for (size_t i = 0; i < MC_COUNT(spellings); i++)
        EXPECT_READINGS(((setting){.templates = spellings[i], .data = SHAPED_WALLS}),
            {RULE("Kind='Brep'"), "PAA", "IfcProductDefinitionShape has no RepresentationIdentifier 'Body' (it has 'Axis')"},
            {RULE("Kind='Curve2D'"), "WAA", NULL},
            {RULE("Kind[Exists]=FALSE"), "WPP", NULL},
            {"", "PAA", NULL});
    EXPECT_READINGS(((setting){.templates = TEMPLATE("t", "IfcProduct", SHAPES(ATTRIBUTE("RepresentationIdentifier", "", CONSTRAINT("[Value]=")))),
                               .data = SHAPED_WALLS}),
        {RULE("Kind='Brep'"), "WA?", "syntax error"});
}

Test(readings, a_row_picks_a_representation_by_its_type)
{
    EXPECT_READINGS(((setting){.templates = TEMPLATE("t", "IfcProduct", SHAPES(LEAF("RepresentationIdentifier", "Id"))), .data = SHAPED_WALLS}),
        {GROUP("and", RULE("Id=Body;Kind=Tessellation;")), "AAA", NULL},
        {RULE("Id='Body' AND Kind='Tessellation'"), "WAA", NULL});
}

Test(readings, entity_rules_match_defined_types)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcPropertySingleValue", ATTRIBUTE("NominalValue", "Value", TYPES(ENTITY("IfcLengthMeasure", "Length", "")))),
        .data = SINGLE(1, "a", "IFCLENGTHMEASURE(1.)") SINGLE(2, "b", "IFCPOSITIVELENGTHMEASURE(1.)") SINGLE(3, "c", "IFCREAL(1.)")
                SINGLE(4, "d", "IFCLENGTHMEASURE(nan.)"),
        .entity = "IfcPropertySingleValue"};
    EXPECT_READINGS(given,
        {RULE("Length=1"), "PPAA", NULL},
        {RULE("Value!=2"), "PPAA", NULL},
        {RULE("Value[Type]='IfcLengthMeasure'"), "PWAA", NULL});
}

Test(readings, partial_templates_are_inlined_and_prefixes_add_up)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcObject", VIA("IsDefinedBy", "IfcRelDefinesByProperties", ATTRIBUTE("RelatingPropertyDefinition", "",
                         TYPES(ENTITY("IfcPropertySet", "", REFERENCE("set", "A_") ATTRIBUTES(LEAF("Name", "Own")))))))
                     TEMPLATE("set", "IfcPropertySet", ATTRIBUTE("HasProperties", "", TYPES(ENTITY("IfcProperty", "", REFERENCE("property", "B_")))))
                     TEMPLATE_WITH("property", "IfcProperty", LEAF("Name", "Name"),
                                   TEMPLATE("single", "IfcPropertySingleValue", LEAF("Name", "Name") LEAF("NominalValue", "Value"))),
        .data = walls_with_sets.data};
    EXPECT_READINGS(given,
        {RULE("Own='A' AND A_B_Name='Sizes'"), "PAAA", NULL},
        {RULE("A_B_Name='Load' AND A_B_Value=2.5"), "PAAA", NULL},
        {RULE("B_Name='Load'"), "?", NULL});
}

Test(readings, the_sub_template_for_the_nearest_supertype_stands_in)
{
    const setting given = {
        .templates = TEMPLATE_WITH("t", "IfcRoot", LEAF("GlobalId", "Id"),
                         TEMPLATE("object", "IfcObject", LEAF("Description", "Label"))
                         TEMPLATE("element", "IfcElement", LEAF("Name", "Label"))
                         TEMPLATE("door", "IfcDoor", LEAF("Tag", "Label"))),
        .data = plain_walls.data};
    EXPECT_READINGS(given, {RULE("Label='b'"), "WPA", NULL}, {RULE("Id='g'"), "PPP", NULL});
}

Test(readings, a_repeated_template_is_used_only_if_its_rules_are_the_same)
{
    const char *names = TEMPLATE("t", "IfcRoot", LEAF("Name", "Label"));
    EXPECT_READINGS(((setting){.templates = formatted("%s%s", names, names), .data = plain_walls.data}),
        {RULE("Label='b'"), "WPA", NULL});
    EXPECT_READINGS(((setting){.templates = formatted("%s" TEMPLATE("t", "IfcRoot", LEAF("Description", "Label")), names), .data = plain_walls.data}),
        {RULE("Label='b'"), "?", "templates with different rules have the uuid t"});
}

Test(readings, templates_combine)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcObject", TYPING("")) TEMPLATE("name", "IfcRoot", LEAF("Name", "Name")),
        .data = walls_with_sets.data,
        .uses = USE("t") USE("name") "<Template ref='name' IdPrefix='Type' applicableEntityRuleID='Type' baseTemplate='t'/>"};
    EXPECT_READINGS(given, {RULE("TypeName='T' AND Name[Exists]=FALSE"), "PAAA", NULL});
}

#define NESTING(prefix) TEMPLATE("t", "IfcObjectDefinition", LEAF("Name", "Name") VIA("IsDecomposedBy", "IfcRelAggregates", \
    ATTRIBUTE("RelatedObjects", "", TYPES(ENTITY("IfcObjectDefinition", "", REFERENCE("t", prefix))))))

Test(readings, recursive_templates_and_cyclic_data_end)
{
    const char *ring = WALL(1, "'a'") WALL(2, "'b'") WALL(3, "'c'") WALL(4, "'d'")
                       PARTS(10, "#1", "#2") PARTS(11, "#2", "#3") PARTS(12, "#3", "#1");
    EXPECT_READINGS(((setting){.templates = NESTING(""), .data = ring}),
        {RULE("Name='c'"), "PPPW", NULL},
        {RULE("Name='x'"), "WWWW", NULL});
    EXPECT_READINGS(((setting){.templates = NESTING("Part"), .data = ring}), {RULE("PartPartName='c'"), "PAAA", NULL});
    const char *chain = WALL(1, "'top'");
    for (int id = 2; id < 14; id++)
        chain = formatted("%s#%d=IFCPLATE('g',$,'%d',$,$,$,$,$,$);#%d=IFCRELAGGREGATES('g',$,$,$,#%d,(#%d));", chain, id, id, id + 100, id - 1, id);
    EXPECT_READINGS(((setting){.templates = NESTING(""), .data = chain}),
        {RULE("Name='8'"), "P", NULL},
        {GROUP("not", RULE("Name='13'")), "?", "nests deeper"});
}

Test(readings, a_faulty_path_decides_nothing_once_it_is_reached)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcObject", LEAF("Nme", "Name") LEAF("Tag", "Tag") TYPING(LEAF("Naem", "TypeName"))
                              VIA("IsDefinedBy", "IfcRelDefinesByProperty", LEAF("Name", "Relation"))),
        .data = walls_with_sets.data};
    EXPECT_READINGS(given,
        {RULE("Name[Exists]=FALSE"), "?", "IfcObject has no attribute 'Nme' (did you mean Name?)"},
        {RULE("TypeName[Size]=0"), "?", NULL},
        {RULE("Relation[Exists]=FALSE"), "?", "did you mean IfcRelDefinesByProperties?"},
        {GROUP("or", RULE("TypeName='T'") RULE("Tag='x'")), "AAA?", "no attribute 'Naem'"},
        {RULE("Tag[Exists]=FALSE"), "PPPP", NULL});
}

Test(readings, derived_attributes_are_computed_or_not_evaluable)
{
    const char *data = "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#4,$);"
                       "#2=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#1,$,.MODEL_VIEW.,$);"
                       "#3=IFCCARTESIANPOINT((0.,0.));#4=IFCAXIS2PLACEMENT2D(#3,$);#5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";
    const char *templates = TEMPLATE("t", "IfcGeometricRepresentationContext", LEAF("CoordinateSpaceDimension", "Space")
                                     VIA("WorldCoordinateSystem", "IfcAxis2Placement2D", LEAF("Dim", "Dim") LEAF("P", "Axes")));
    EXPECT_READINGS(((setting){.templates = templates, .data = data, .entity = "IfcGeometricRepresentationContext"}),
        {RULE("Space=3 AND Dim=2"), "PP", NULL},
        {RULE("Axes[Exists]=FALSE"), "?", "derived attribute P is not computed"});
    EXPECT_READINGS(((setting){.templates = TEMPLATE("t", "IfcNamedUnit", LEAF("Dimensions", "D")), .data = data, .entity = "IfcSIUnit"}),
        {RULE("D[Exists]=FALSE"), "?", "IfcSIUnit.Dimensions is not computed"});
}

#define UNITS(unit) "<DefaultSettings><Units>" unit "</Units></DefaultSettings>"

Test(readings, reals_are_exact_unless_the_view_gives_precision_or_units)
{
    setting given = {
        .templates = TEMPLATE("t", "IfcBuildingStorey", LEAF("Elevation", "Level")),
        .data = "#1=IFCBUILDINGSTOREY('g',$,$,$,$,$,$,$,$,3800.);#2=IFCBUILDINGSTOREY('g',$,$,$,$,$,$,$,$,3800.2);"
                "#3=IFCPROJECT('g',$,$,$,$,$,$,$,#4);#4=IFCUNITASSIGNMENT((#5));#5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
        .entity = "IfcBuildingStorey"};
    EXPECT_READINGS(given,
        {RULE("Level=3800"), "PW", NULL},
        {"<TemplateRule precision='1e-4' Parameters='Level=3800'/>", "PP", NULL},
        {"<TemplateRule precision='1e-4' Parameters='Level>3800'/>", "WW", NULL},
        {"<TemplateRule precision='0.1' relativePrecision='false' Parameters='Level=3800.1'/>", "PP", NULL},
        {"<TemplateRule precision='0.3' relativePrecision='false' Parameters='Level=3799.7'/>", "PW", NULL},
        {"<TemplateRule Precision='0.1' RelativePrecision='false' Parameters='Level=3800'/>", "PW", NULL});
    given.settings = "<DefaultSettings precision='1e-3'/>";
    EXPECT_READINGS(given, {RULE("Level=3801"), "PP", NULL}, {"<TemplateRule precision='0' Parameters='Level=3801'/>", "WW", NULL});
    given.settings = UNITS("<IfcSIUnit UnitType='lengthunit' Name='metre'/>");
    EXPECT_READINGS(given, {RULE("Level=3.8"), "PW", "Elevation is 3.8002 (3800.2 in the file), expected 3.8"});
    given.settings = UNITS("<IfcConversionBasedUnit UnitType='lengthunit' Name='inch'><ConversionFactor><ValueComponent>"
                           "<IfcLengthMeasure-wrapper>25.4</IfcLengthMeasure-wrapper></ValueComponent><UnitComponent>"
                           "<IfcSIUnit Prefix='milli' Name='metre'/></UnitComponent></ConversionFactor></IfcConversionBasedUnit>");
    EXPECT_READINGS(given, {RULE("Level>149.61"), "WP", NULL});
    given.settings = UNITS("<IfcSIUnit UnitType='lengthunit' Name='cubit'/>");
    EXPECT_READINGS(given, {RULE("Level!=1"), "?", "cannot be converted"});
}

#define FOR_EACH(bounds, condition, rules) "<TemplateRules><Applicability " bounds ">" RULE(condition) "</Applicability>" rules "</TemplateRules>"

Test(readings, applicability_inside_a_rule_is_for_every_member)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcWall", LEAF("Name", "Name") VIA("HasAssociations", "IfcRelAssociatesMaterial",
            VIA("RelatingMaterial", "IfcMaterialLayerSet", VIA("MaterialLayers", "IfcMaterialLayer",
                LEAF("IsVentilated", "Air") LEAF("LayerThickness", "Thickness") VIA("Material", "IfcMaterial", LEAF("Name", "Material")))))),
        .data = WALL(1, "'a'") WALL(2, "'b'") WALL(3, "'c'") "#9=IFCMATERIAL('Brick',$,$);"
                "#10=IFCMATERIALLAYER(#9,0.2,.F.,$,$,$,$);#11=IFCMATERIALLAYER($,0.1,.T.,$,$,$,$);#12=IFCMATERIALLAYER($,0.2,.F.,$,$,$,$);"
                "#20=IFCMATERIALLAYERSET((#10,#11),$,$);#21=IFCMATERIALLAYERSET((#10,#11,#12),$,$);"
                "#30=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#1),#20);#31=IFCRELASSOCIATESMATERIAL('g',$,$,$,(#2),#21);"};
    EXPECT_READINGS(given,
        {FOR_EACH("", "Air=FALSE", RULE("Material[Exists]=TRUE")), "PAP", "#12 IfcMaterialLayer: Material of IfcMaterialLayer has no value"},
        {FOR_EACH("", "Air=FALSE", RULE("Material='Stone'")), "WWP", NULL},
        {FOR_EACH("minOccurrence='2'", "Air=FALSE", RULE("Thickness>0.1")), "APA", "found 1 applicable MaterialLayers, expected at least 2"},
        {FOR_EACH("maxOccurrence='1'", "Air=FALSE", RULE("Thickness>0.1")), "PWP", NULL},
        {FOR_EACH("", "Air=TRUE", RULE("Thickness[Unique]=TRUE")), "WWP", NULL},
        {FOR_EACH("", "Name='c'", RULE("Material='Brick'")), "PPA", NULL},
        {FOR_EACH("minOccurrence='1'", "Name='a'", RULE("Material='Brick'")), "PAA", NULL},
        {FOR_EACH("", "Aier=FALSE", RULE("Thickness>0")), "?", NULL});
}

Test(readings, an_applicability_binds_as_deep_as_it_reaches_and_stays_in_its_branch)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcObject", SETS TYPING(VIA("HasPropertySets", "IfcPropertySet", LEAF("Name", "Set") PROPERTIES))),
        .data = WALL(1, "$") WALL(2, "$") WALL(3, "$") SINGLE(10, "P", "IFCREAL(1.)") SINGLE(11, "Q", "IFCREAL(9.)") SINGLE(12, "P", "IFCREAL(9.)")
                SET(20, "#1,#2", "A", "#10,#11") BARE_SET(21, "A", "#12") WALL_TYPE(30, "#2,#3", "$", "(#21)")};
    EXPECT_READINGS(given,
        {FOR_EACH("", "Set='A' AND Property='P'", RULE("Value>3")), "WWP", NULL},
        {FOR_EACH("", "Set='B' AND Property='P'", RULE("Value>3")), "PPP", NULL},
        {FOR_EACH("minOccurrence='1'", "Property='Q'", RULE("Value>3")), "PPA", NULL});
}

#define PARENTS TEMPLATE("t", "IfcObject", VIA("Decomposes", "IfcRelAggregates", LEAF("RelatingObject", "Spatial Composite")) SETS)
#define NESTED(row, rows) "<TemplateRule Parameters=\"" row "\"><References><Concept name='Properties'>" USE("single") GROUP("and", rows) "</Concept></References></TemplateRule>"

Test(readings, table_rows_are_alternatives)
{
    setting given = {
        .templates = PARENTS TEMPLATE("single", "IfcPropertySingleValue", LEAF("Name", "Name") LEAF("NominalValue", "Value")),
        .data = formatted("%s%s", walls_with_sets.data, "#40=IFCSLAB('g',$,$,$,$,$,$,$,$);" PARTS(41, "#40", "#1") PARTS(42, "#1", "#2"))};
    EXPECT_READINGS(given,
        {GROUP("and", RULE("Spatial Composite=IfcSlab;") RULE("Spatial Composite=IfcWall;")), "PPAA", NULL},
        {GROUP("and", RULE("Spatial Composite=IfcElement;")), "PPAA", NULL},
        {GROUP("and", RULE("Set=A;Property=External;") RULE("Set=C;")), "AAAA", NULL},
        {GROUP("and", RULE("Set=C;") RULE("Set=D;")), "AAAA", "has no C or D (it has A and B)"},
        {GROUP("and", RULE("Property=Load;Value=IfcReal;")), "PAAA", NULL},
        {GROUP("and", RULE("Set='A';") RULE("Set='C';")), "AAAA", NULL},
        {GROUP("and", RULE("Value=2.5;") RULE("Value=7;")), "WWAA", NULL},
        {GROUP("and", RULE("Value=2.5 AND Value>2;")), "PWAA", NULL},
        {GROUP("and", RULE("Set=B;") RULE("Set=C;") RULE("Property='Load'")), "PAAA", NULL},
        {GROUP("and", RULE("Parent=IfcSlab;")), "PWAA", NULL},
        {GROUP("and", RULE("Parent=Slab;")), "?", NULL},
        {GROUP("and", NESTED("Set[Value]='A'", RULE("Name[Value]='Load' AND Value[Value]='IfcReal'") RULE("Name[Value]='Width'"))), "PAAA", NULL},
        {GROUP("and", NESTED("Set[Value]='B'", RULE("Name[Value]='External' AND Value[Value]='IfcLabel'"))), "WWAA", "External is IfcBoolean, expected IfcLabel"});
    given.all_rows = true;
    EXPECT_READINGS(given,
        {GROUP("and", RULE("Set=A;") RULE("Set=B;")), "PPAA", NULL},
        {GROUP("and", RULE("Spatial Composite=IfcSlab;") RULE("Spatial Composite=IfcWall;")), "WWAA", NULL},
        {GROUP("and", NESTED("Set[Value]='A'", RULE("Name[Value]='Load'") RULE("Name[Value]='Width'"))), "AAAA", "A has no Width (it has Load)"});
}

Test(readings, a_concept_without_rules_needs_one_path_down_to_a_leaf)
{
    EXPECT_READINGS(((setting){.templates = TEMPLATE("t", "IfcObject", SETS TYPING(LEAF("Name", ""))), .data = walls_with_sets.data}),
        {"", "PPAA", "IsDefinedBy is empty"},
        {GROUP("and", RULE("")), "PPAA", NULL},
        {GROUP("and", ""), "PPAA", NULL});
    EXPECT_READINGS(((setting){.templates = TEMPLATE("t", "IfcRoot", ""), .data = plain_walls.data}), {"", "?", "has any rule"});
    const char *marked = TEMPLATE("t", "IfcRoot", "<AttributeRule AttributeName='GlobalId' Cardinality='One'/>"
                                                  "<AttributeRule AttributeName='Name' Cardinality='One'/>");
    EXPECT_READINGS(((setting){.templates = marked, .data = plain_walls.data}), {"", "PPA", "Name has no value"});
}

#define SHAPED(id, items) "#" #id "=IFCWALL('g',$,$,$,$,$,#" #id "1,$,$);#" #id "1=IFCPRODUCTDEFINITIONSHAPE('n',$,(#" #id "2));" \
    "#" #id "2=IFCSHAPEREPRESENTATION(#90,'Body','Any',(" items "));"

Test(readings, a_concept_without_rules_does_not_pass_on_data_of_another_kind)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcProduct", VIA("Representation", "IfcProductDefinitionShape", LEAF("Name", "")
            VIA("Representations", "IfcShapeRepresentation", LEAF("RepresentationIdentifier", "")
                VIA("ContextOfItems", "IfcGeometricRepresentationContext", "")
                VIA("Items", "IfcSweptAreaSolid", VIA("SweptArea", "IfcArbitraryClosedProfileDef", "")
                                                  VIA("StyledByItem", "IfcStyledItem", ""))))),
        .data = SHAPED(1, "#91") SHAPED(2, "#92") SHAPED(3, "#93") SHAPED(4, "#91,#92") WALL(5, "$")
                "#90=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,$,$);#91=IFCFACETEDBREP($);"
                "#92=IFCEXTRUDEDAREASOLID(#94,$,$,1.);#93=IFCEXTRUDEDAREASOLID(#95,$,$,1.);"
                "#94=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,$);#95=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);"};
    EXPECT_READINGS(given, {"", "APAPA", "IfcShapeRepresentation has no IfcSweptAreaSolid in Items (it has IfcFacetedBrep)"});
}

Test(readings, the_only_member_that_there_can_be_is_wrong_and_not_absent)
{
    EXPECT_READINGS(walls_with_sets,
        {GROUP("and", RULE("Type=IfcSlabType;")), "WAAA", "RelatingType is IfcWallType, expected IfcSlabType"},
        {RULE("TypeName='U'"), "WAAA", NULL});
    const char *view = view_text("", TEMPLATE("t", "IfcObject", VIA("IsDefinedBy", "IfcRelDefinesByType", LEAF("RelatingType", "Type"))),
                                 ROOT("IfcWall", "", CONCEPT("", USE("t") BOTH_WAYS GROUP("and", RULE("Type=IfcSlabType;")))));
    const mvdcert_model *model = model_of("IFC2X3", "#1=IFCWALL('g',$,$,$,$,$,$,$);#2=IFCWALL('g',$,$,$,$,$,$,$);"
                                                    WALL_TYPE(3, "#1", "$", "$") SET(4, "#2", "A", ""));
    cr_expect_str_eq(outcomes_of(result_of(swapped(view, "IFC4", "IFC2X3"), model, NULL, NULL), 0), "WA");
}

Test(readings, an_empty_row_admits_what_the_template_describes)
{
    const setting given = {
        .templates = TEMPLATE("t", "IfcObject", VIA("IsDecomposedBy", "IfcRelAggregates",
                         ATTRIBUTE("RelatedObjects", "Part", TYPES(AS("IfcBuildingElement", LEAF("Name", "")))))),
        .data = WALL(1, "$") WALL(2, "$") WALL(3, "$") "#4=IFCSLAB('g',$,$,$,$,$,$,$,$);#5=IFCBEAM('g',$,$,$,$,$,$,$,$);"
                PARTS(10, "#1", "#4") PARTS(11, "#2", "#5")};
    EXPECT_READINGS(given,
        {GROUP("and", RULE("Part=IfcBeam;")), "APA", NULL},
        {GROUP("and", RULE("") RULE("Part=IfcBeam;")), "PPA", NULL});
    EXPECT_READINGS(((setting){.templates = PARENTS TEMPLATE("single", "IfcPropertySingleValue", LEAF("Name", "Name")), .data = walls_with_sets.data}),
        {GROUP("and", NESTED("", RULE("Name[Value]='Load'"))), "PAAA", NULL});
}

Test(readings, lengths_in_a_1_2_view_take_the_precision_of_the_model)
{
    const struct {
        const char *version, *settings, *precision, *rule, *outcomes;
    } cases[] = {
        {"1-2", "", "0.01", RULE("Value=3100"), "PWWP"},
        {"1-2", "", "0.01", RULE("Value>3100"), "WPPW"},
        {"1-1", "", "0.01", RULE("Value=3100"), "WWWW"},
        {"1-2", "", "$", RULE("Value=3100"), "WWWW"},
        {"1-2", "", "500.", RULE("Value=3101"), "PPWW"},
        {"1-2", "", "0.01", "<TemplateRule precision='0' Parameters='Value=3100'/>", "WWWW"},
        {"1-2", "<DefaultSettings precision='0'/>", "0.01", RULE("Value=3100"), "WWWW"},
        {"1-2", UNITS("<IfcSIUnit UnitType='lengthunit' Name='metre'/>"), "0.01", RULE("Value=3.1"), "PWWP"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *view = view_text(cases[i].settings, TEMPLATE("t", "IfcPropertySingleValue", LEAF("NominalValue", "Value")),
                                     formatted(ROOT("IfcPropertySingleValue", "", CONCEPT("", USE("t") BOTH_WAYS "%s")), cases[i].rule));
        const mvdcert_model *model = model_of("IFC4", formatted(
            SINGLE(1, "a", "IFCLENGTHMEASURE(3100.004)") SINGLE(2, "b", "IFCLENGTHMEASURE(3100.02)")
            SINGLE(3, "c", "IFCREAL(3100.004)") SINGLE(4, "d", "IFCPOSITIVELENGTHMEASURE(3099.996)")
            "#5=IFCPROJECT('g',$,$,$,$,$,$,(#8),#6);#6=IFCUNITASSIGNMENT((#7));#7=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
            "#8=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,%s,$,$);", cases[i].precision));
        view = swapped(view, "<mvdXML>", formatted("<mvdXML xmlns='urn:mvdXML/v%s/'>", cases[i].version));
        const char *outcomes = outcomes_of(result_of(view, model, NULL, NULL), 0);
        cr_expect_str_eq(outcomes, cases[i].outcomes, "case %zu gives %s", i, outcomes);
    }
}

static const char *nested_wholes(int levels)
{
    const char *rules = "";
    while (levels--)
        rules = formatted(VIA("Decomposes", "IfcRelAggregates", VIA("RelatingObject", "IfcWall", "%s")), rules);
    return formatted(TEMPLATE("t", "IfcWall", LEAF("Name", "Name") "%s"), rules);
}

Test(readings, a_deep_view_meets_our_limits_and_not_those_of_the_xml_parser)
{
    EXPECT_READINGS(((setting){.templates = nested_wholes(40), .data = WALL(1, "'a'")}), {RULE("Name='a'"), "P", NULL});
    EXPECT_READINGS(((setting){.templates = nested_wholes(120), .data = WALL(1, "'a'")}), {RULE("Name='a'"), "?", "200 deep"});
    const char *rules = RULE("Name='b'");
    for (int i = 0; i < 980; i++)
        rules = formatted(GROUP("nor", "%s"), rules);
    EXPECT_READINGS(((setting){.templates = nested_wholes(0), .data = WALL(1, "'a'")}), {rules, "W", NULL});
    mvdcert_view *view;
    mvdcert_error error;
    cr_expect_eq(mvdcert_view_open(&view, scratch_file("deep.mvdxml", view_text("", nested_wholes(130), "")), NULL, &error), MVDCERT_ERROR_LIMIT);
    expect_contains(error.message, "deep.mvdxml:2: elements are nested deeper than the limit of 1000");
}

Test(readings, runaway_work_ends_with_a_message)
{
    const char *long_name = WALL(1, "'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!b'");
    EXPECT_READINGS(((setting){.templates = plain_walls.templates, .data = long_name}),
        {RULE("NOT Name=reg'(a+)+b'"), "?", "view.mvdxml:5: the regular expression '(a+)+b' ran into the match limit"});
    const char *doubling = TEMPLATE("t40", "IfcObjectDefinition", LEAF("Name", "Name"));
    for (int level = 39; level >= 0; level--)
        doubling = formatted("%s" TEMPLATE("t%d", "IfcObjectDefinition", VIA("IsDecomposedBy", "IfcRelAggregates", ATTRIBUTE("RelatedObjects", "",
                             TYPES(ENTITY("IfcWall", "", REFERENCE("t%d", "")) ENTITY("IfcSlab", "", REFERENCE("t%d", "")))))),
                             doubling, level, level, level + 1, level + 1);
    EXPECT_READINGS(((setting){.templates = doubling, .data = long_name, .uses = USE("t0")}), {RULE("Name='a'"), "?", "passes the limit"});
    const char *chain = "Name='a'";
    for (int i = 0; i < 40; i++)
        chain = formatted("%s XOR Name='%d'", chain, i);
    EXPECT_READINGS(((setting){.templates = plain_walls.templates, .data = long_name}), {formatted(RULE("%s"), chain), "?", "too intricate"});
}

/* clang-format on */
