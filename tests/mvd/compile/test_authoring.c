/* lint, show and explain, as an author runs them. */
#include "engine/base/vector.h"
#include "tests/mvd/compile/fragments.h"

#define WALLS                                                                                      \
    TEMPLATE("t", "IfcWall",                                                                       \
             LEAF("Name", "Name") LEAF("PredefinedType", "Kind")                                   \
                 VIA("IsDefinedBy", "IfcRelDefinesByProperties",                                   \
                     ATTRIBUTE("RelatingPropertyDefinition", "",                                   \
                               TYPES(AS("IfcPropertySet", LEAF("Name", "Set"))                     \
                                         AS("IfcElementQuantity", LEAF("Name", "Quantities"))))))
#define SHAPES                                                                                     \
    TEMPLATE("t", "IfcWall",                                                                       \
             VIA("Representation", "IfcProductDefinitionShape",                                    \
                 VIA("Representations", "IfcShapeRepresentation",                                  \
                     LEAF("RepresentationIdentifier", "Id") LEAF("RepresentationType", "Type"))))
#define WITH_RULE(text) ROOT("IfcWall", "", CONCEPT("name='C'", USE("t") RULE(text)))

static const char *view_file(const char *templates, const char *roots)
{
    return scratch_file("v.mvdxml", view_text("", templates, roots));
}

Test(lint, names_each_fault_with_its_line)
{
    const struct {
        const char *templates, *roots;
        int exit_code;
        const char *expected;
    } cases[] = {
        {WALLS, WITH_RULE("Name='a' AND Kind='shear'"), 0, "v.mvdxml: clean"},
        {WALLS, WITH_RULE("Nmae='a'"), 1,
         ":5: error: the template 't' has no RuleID 'Nmae' (did you mean Name?) "
         "[unknown-rule-id]\n    Nmae='a'\n    ^^^^\n"},
        {WALLS, WITH_RULE("Name='é' ADN Kind='SHEAR'"), 1,
         "[syntax]\n    Name='é' ADN Kind='SHEAR'\n             ^^^\n"},
        {WALLS, WITH_RULE("Name&lt;>'a'"), 0, "warning: '<>' is not in the grammar"},
        {WALLS, WITH_RULE("Name>'9.5'"), 0, "[quoted-number]"},
        {WALLS, WITH_RULE("Name='9.5' OR Name>9.5 OR Name>'a'"), 0, "clean"},
        {WALLS, ROOT("IfcWall", "", CONCEPT("", USE("t") GROUP("and", RULE("") RULE("Set=A;")))), 0,
         "[empty-row]"},
        {SHAPES, WITH_RULE("Id=Body;Type=MappedItem;"), 0,
         "'MappedItem' is no RepresentationType of the standard (did you mean "
         "MappedRepresentation?) [never-matches]"},
        {SHAPES, WITH_RULE("Id='Footprint'"), 0, "(did you mean FootPrint?)"},
        {SHAPES, WITH_RULE("Id=Body;Type=MappedRepresentation;"), 0, "clean"},
        {WALLS, WITH_RULE("Name=Wall"), 0, "[unquoted-text]"},
        {WALLS, WITH_RULE("Kind='SHEER'"), 1,
         "can never hold: Kind is never 'SHEER' (did you mean SHEAR?)"},
        {WALLS, WITH_RULE("Kind!='SHEER'"), 0,
         "rules out nothing: Kind is never 'SHEER' (did you mean SHEAR?)"},
        {WALLS, WITH_RULE("Name='a' AND NOT Kind='SHEER'"), 0, "[rules-out-nothing]"},
        {WALLS,
         ROOT("IfcWall", "",
              CONCEPT("",
                      USE("t") GROUP(
                          "or",
                          RULE("Name='a'") "<TemplateRule Parameters='Name=1'><Applicability>" RULE(
                              "Set='b'") "</Applicability></TemplateRule>"))),
         0, "[holds-by-default]"},
        {WALLS, WITH_RULE("Kind!='SHEAR' AND Name[Size]!=0"), 0, "clean"},
        {WALLS, ROOT("IfcWall", "", CONCEPT("overide='true'", USE("t"))), 1,
         "<Concept> has no attribute 'overide'; it takes: baseConcept override"},
        {WALLS, ROOT("IfcWall", "", CONCEPT("colour='red'", USE("t"))), 0,
         "<Concept> has no attribute 'colour', so it is ignored"},
        {WALLS, WITH_RULE("Name='a' AND Name='b'"), 1, "contradict each other"},
        {WALLS, WITH_RULE("Name[Size]>3 AND Name[Size]&lt;2"), 1, "contradict each other"},
        {WALLS, WITH_RULE("Name[Size]&lt;0"), 1, "no size is below 0"},
        {WALLS, WITH_RULE("Name[Type]='IfcWall'"), 1, "Name is never exactly IfcWall"},
        {WALLS, WITH_RULE("Set='a' AND Quantities='b'"), 1, "lie under different types"},
        {WALLS, WITH_RULE("Name='a' OR Kind='SHEER'"), 0, "clean"},
        {WALLS, ROOT("IfcWal", "", CONCEPT("", USE("t"))), 1,
         ":5: error: IFC4 has no entity or type 'IfcWal' (did you mean IfcWall?)"},
        {WALLS, ROOT("IfcWal", "", ""), 1, "'IfcWal'"},
        {WALLS, ROOT("IfcWall", "", CONCEPT("", USE("u"))), 1,
         "no ConceptTemplate has the uuid u [dangling-uuid]"},
        {WALLS, ROOT("IfcWall", "<Note/>", CONCEPT("", USE("t"))), 0,
         "<Note> does not belong in <ConceptRoot>, and is ignored"},
        {WALLS TEMPLATE("t", "IfcWall", ""), "", 1,
         ":3: error: the uuid t is already that of the ConceptTemplate on line 2"},
        {TEMPLATE("unused", "IfcWall", LEAF("IsDefinedby2", "")), "", 1,
         ":2: error: IfcWall has no attribute 'IsDefinedby2' (did you mean IsDefinedBy?)"},
        {TEMPLATE("t", "IfcWall", VIA("IsDefinedBy", "IfcRelDefinesByType", LEAF("Name", "Name"))),
         WITH_RULE("Name='a'"), 1,
         "IsDefinedBy holds IfcRelDefinesByProperties, never IfcRelDefinesByType"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const command_result result =
            run("mvdcert lint %s", view_file(cases[i].templates, cases[i].roots));
        cr_expect_eq(result.exit_code, cases[i].exit_code, "%s", result.out);
        expect_contains(result.out, cases[i].expected);
    }
}

Test(lint, writes_json)
{
    const command_result result =
        run("mvdcert lint %s --format json", view_file(WALLS, WITH_RULE("Name='a' OR Nmae='b'")));
    cr_expect_eq(result.exit_code, 1);
    const char *const parts[] = {"\"format\": \"mvdcert-lint/1\"", "\"errors\": 1", "\"line\": 5",
                                 "\"start\": 12", "\"length\": 4"};
    for (size_t i = 0; i < MC_COUNT(parts); i++)
        expect_contains(result.out, parts[i]);
}

Test(lint, looks_at_every_view_in_the_file)
{
    const char *path = scratch_file(
        "v.mvdxml",
        "<mvdXML><Views><ModelView uuid='a' applicableSchema='IFC4'/>\n"
        "<ModelView uuid='b' applicableSchema='IFC2X3'><Roots>" ROOT(
            "IfcChimney", "", "") "</Roots></ModelView>"
                                  "<ModelView uuid='c' applicableSchema='IFC9'/></Views></mvdXML>");
    const command_result result = run("mvdcert lint %s", path);
    expect_contains(result.out, ":2: error: IFC2X3 has no entity or type 'IfcChimney'");
    expect_contains(result.out, "[unknown-schema]");
    cr_expect_eq(run("mvdcert lint %s --model-view a", path).exit_code, 0);
}

Test(lint, exits_with_2_only_for_what_is_no_view)
{
    const char *const cases[][2] = {
        {"", "the file is empty"},
        {"<mvdXML>\n<Views>\n</mvdXML>", ":3: not well-formed XML"},
        {"<html/>", "the root element is <html>"},
        {"ISO-10303-21;", "an IFC model, not a view"},
        {"<!DOCTYPE a [<!ENTITY e 'x'>]><mvdXML name='&e;'/>", "entities are never expanded"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const command_result result = run("mvdcert lint %s", scratch_file("v.mvdxml", cases[i][0]));
        cr_expect_eq(result.exit_code, 2);
        expect_contains(result.err, cases[i][1]);
    }
}

Test(show, prints_exchanges_table_rules_and_templates)
{
    const char *path = view_file(
        WALLS, ROOT("IfcWall", "", CONCEPT("name='C&#x9B;'", USE("t") BOTH_WAYS RULE("Set='A'"))));
    const char *const parts[] = {
        "[2] Y", "C\\u009B   R   X", "Set='A'",
        "IsDefinedBy: IfcRelDefinesByProperties.RelatingPropertyDefinition",
        "IfcPropertySet.Name {Set}"};
    const command_result result = run("mvdcert show %s", path);
    for (size_t i = 0; i < MC_COUNT(parts); i++)
        expect_contains(result.out, parts[i]);
}

Test(show, draws_what_two_concepts_share_once)
{
    const char *path =
        view_file(WALLS, WITH_RULE("Set='A&quot;'") WITH_RULE("Set='A&quot;' AND Name='b'"));
    expect_contains(run("mvdcert show %s --format dot", path).out, "[Value] = 'A\\\"'\"];\n");
    cr_expect_str_eq(run("mvdcert show %s --format dot | grep -c IsDefinedBy", path).out, "1\n");
}

Test(explain, shows_paths_values_and_truths)
{
    const char *view = view_file(WALLS, WITH_RULE("Name='a' AND Set='A'"));
    const char *model =
        scratch_file("m.ifc", spf_text("IFC4", "#1=IFCWALL('3x',$,'a',$,$,$,$,$,$);" SET(
                                                   2, "#1", "B", "") QUANTITIES(3, "#1", "Q")));
    const char *expected = "#1 IfcWall 'a', line 8\n\n"
                           "IfcWall / C: absent: has no A (it has B)\n"
                           "└─ false: all of\n"
                           "   ├─ true: Name[Value] = 'a'  (found 'a')\n"
                           "   └─ false: some member of IsDefinedBy\n"
                           "      ├─ #200 IfcRelDefinesByProperties\n"
                           "      │  └─ RelatingPropertyDefinition = #2 IfcPropertySet 'B'\n"
                           "      │     └─ false: Set[Value] = 'A'  (found 'B')\n"
                           "      └─ #300 IfcRelDefinesByProperties\n"
                           "         └─ RelatingPropertyDefinition = #3 IfcElementQuantity 'Q' is "
                           "passed over: not IfcPropertySet\n";
    const char *const names[] = {"'#1'", "1", "3x"};
    for (size_t i = 0; i < MC_COUNT(names); i++) {
        const command_result result =
            run("mvdcert explain %s --view %s --instance %s --concept c", model, view, names[i]);
        cr_expect_str_eq(result.out, expected, "%s%s", result.out, result.err);
    }
    expect_contains(run("mvdcert explain %s --view %s --instance 2", model, view).out,
                    "no concept is for IfcPropertySet");
    expect_contains(run("mvdcert explain %s --view %s --instance 9", model, view).err,
                    "no instance has the number or GlobalId '9'");
    cr_expect_eq(
        run("mvdcert explain %s --view %s --instance 1 --concept D", model, view).exit_code, 2);
}
