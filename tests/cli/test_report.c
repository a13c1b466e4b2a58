/* The text report, as a user sees it. */
#include "tests/cli/expect.h"

/* Runs of spaces are squeezed, so that no test depends on the width of a column. */
static const char *report_of(const char *command)
{
    return expect_exit(0, formatted("%s | tr -s ' '", command)).out;
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* A view of `copies` concepts on `entity` at `level`, which ask that its Name meets `rule`. */
static const char *name_view(const char *entity, const char *level, const char *rule, int copies)
{
    const char *concepts = "";
    for (int i = 0; i < copies; i++)
        concepts =
            formatted("%s<Concept uuid='c%d' name='Rule %d'><Template ref='t'/><Requirements>"
                      "<Requirement requirement='%s' exchangeRequirement='e'/></Requirements>"
                      "<TemplateRules><TemplateRule Parameters=\"%s\"/></TemplateRules></Concept>",
                      concepts, i, i, level, rule);
    return scratch_file(
        "view.mvdxml",
        formatted(
            "<mvdXML xmlns='http://buildingsmart-tech.org/mvd/XML/1.1'><Templates>"
            "<ConceptTemplate uuid='t' name='Name' applicableSchema='IFC4' "
            "applicableEntity='IfcRoot'>"
            "<Rules><AttributeRule AttributeName='Name' RuleID='Name'/></Rules></ConceptTemplate>"
            "</Templates><Views><ModelView uuid='v' name='Names' applicableSchema='IFC4'>"
            "<ExchangeRequirements><ExchangeRequirement uuid='e' "
            "name='Only'/></ExchangeRequirements>"
            "<Roots><ConceptRoot uuid='r' applicableRootEntity='%s'><Concepts>\n%s</Concepts>"
            "</ConceptRoot></Roots></ModelView></Views></mvdXML>",
            entity, concepts));
}

static const char *report_with(const char *view)
{
    return report_of(formatted("mvdcert check " FIRST_EXCHANGE_ONLY " --full --view %s", view));
}

Test(report, opens_and_closes_with_the_verdict)
{
    const char *report = report_of("mvdcert check --full " FIRST_EXCHANGE_ONLY);
    const char *top = "[1] Facility Criteria: CONFORMS\n";
    expect_contains(report, " exercised; not run: EXPRESS rules,");
    expect_contains(report, "\n[2] Discipline Specifications: FAILS ");
    cr_expect_eq(strncmp(report, top, strlen(top)), 0, "%s", report);
    cr_expect_str_eq(strstr(report, "Verdict:"), "Verdict: FAILS (1 of 2 exchanges met)\n");
}

Test(report, gives_levels_counts_and_the_nearest_miss)
{
    const char *report = report_of("mvdcert check --full " FAULTY);
    expect_contains(report, "\n Spatial Naming R R 4 3 1 FAILS\n");
    expect_contains(report, "\n Descriptions O R 4 3 1 FAILS [2]\n");
    expect_contains(report,
                    "IfcSpace: Descriptions (required in Discipline Specifications), 1 of 4");
    expect_contains(report,
                    "(it has NetplannedArea)\n #51 IfcSpace '101' 3NKBZ__T9JlhwXWZzUXhfW line");
    expect_contains(report, "\nWarnings\n IfcSpace: Unique Room Number (optional)");
    cr_expect_eq(occurrences(report, "\n IfcSpace\n"), 1);
    cr_expect_eq(occurrences(report, "EXPRESS rules were not run"), 1);
    cr_expect_null(strstr(report, " \n"));
}

Test(report, shows_a_few_instances_unless_asked_for_more)
{
    expect_exit(0, GENERATE "all-failing 1200 >$T/walls.ifc");
    const char *command = "mvdcert check $T/walls.ifc --view " WALLS_VIEW " --concept Property";
    const char *few = report_of(command);
    expect_contains(few, "1,200 of 1,200 instances");
    expect_contains(few, "... and 1,197 more");
    cr_expect_eq(occurrences(few, "IfcWall 'Wall "), 3);
    cr_expect_eq(
        occurrences(report_of(formatted("%s --max-failures 0", command)), "IfcWall 'Wall "), 1200);
}

Test(report, names_the_instances_that_an_exchange_excludes)
{
    const char *report = report_with(name_view("IfcSpace", "excluded", "Name[Value]='102'", 1));
    expect_contains(report, "X = excluded");
    expect_contains(report, "IfcSpace: Rule 0 (excluded), 1 of ");
    expect_contains(report, "#16 IfcSpace '102'");
    cr_expect_null(strstr(report, "'101'"));
}

Test(report, shows_both_sides_where_exchanges_disagree)
{
    const char *view = name_view("IfcSpace", "mandatory", "Name[Value]='102'", 1);
    const char *table = scratch_file("table.csv", "Entity,Concept,A,B\nIfcSpace,Rule 0,R,X\n");
    const char *report = report_with(formatted("%s --table %s", view, table));
    expect_contains(report, "Rule 0 (required in A)");
    expect_contains(report, "Rule 0 (excluded in B), 1 of ");
}

Test(report, says_why_a_concept_is_not_evaluable)
{
    const char *report = report_with(name_view("IfcSpace", "mandatory", "Nmae[Value]='102'", 1));
    expect_contains(report, "Only: INCOMPLETE");
    expect_contains(report, "Rule 0 R not evaluable\n");
    expect_contains(report, "\nNot evaluable\n IfcSpace: Rule 0 (required)\n");
    expect_contains(report, "view.mvdxml:2:");
}

Test(report, only_counts_what_a_large_view_leaves_unexercised)
{
    expect_contains(report_with(name_view("IfcWall", "mandatory", "Name[Exists]=TRUE", 80)),
                    "Rule 79 R 0 not exercised\n");
    const char *report = report_with(name_view("IfcWall", "mandatory", "Name[Exists]=TRUE", 81));
    expect_contains(report, "Not listed: 81 not exercised\n");
    cr_expect_null(strstr(report, "Rule 0"));
}

Test(report, lists_entities_outside_the_view)
{
    const char *report = report_with(name_view("IfcSpace", "mandatory", "Name[Exists]=TRUE", 1));
    expect_contains(report, "\nEntities outside the view");
    expect_contains(report, "\n 2 IfcBuildingStorey #10, #11\n");
}

Test(report, is_short_and_ordered_unless_asked_for_all)
{
    const char *report =
        report_of("sed 's/^\\(#[0-9]*=IFCSPACE(\\).[^,]*,/\\1$,/; s/^DATA;/DATA;"
                  "#9001=IFCCARTESIANPOINT((.5,0.));/' " FAULTY " | mvdcert check -");
    const char *const in_order[] = {
        "\nMend first",
        "\n 1. Syntax: malformed-real\n Write a digit and a point",
        "#9001",
        "\n 2. Schema: missing-value, GlobalId, 4 times\n Give the attribute a value",
        "\nErrors",
        "IfcSpace: Identity, 4 of 4\n",
        "IfcSpace: Spatial Naming, 1 of 4\n",
        "\nWarnings\n",
        "Unique Room Number (optional)",
        ("curl -fLO https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1/EXPRESS/"
         "IFC4.exp\n mvdcert schema add IFC4.exp\n"),
        "Verdict: FAILS",
        "--full"};
    const char *rest = report;
    for (size_t i = 0; i < sizeof in_order / sizeof *in_order; i++) {
        rest = strstr(rest, in_order[i]);
        cr_assert_not_null(rest, "no '%s' in its place in\n%s", in_order[i], report);
    }
    cr_expect_null(strstr(report, "\nRequirements"));
    cr_expect_null(strstr(report, " \n"));
}

Test(report, counts_the_causes_that_do_not_fit)
{
    const char *view = name_view("IfcSpace", "mandatory", "Name[Value]='none'", 40);
    const char *report = report_of(formatted("mvdcert check " FAULTY " --view %s", view));
    expect_contains(report, "\n12. IfcSpace: Rule 11, 4 of 4\n #");
    expect_contains(report, "\n ... and 28 more causes\n");
    cr_expect_lt(occurrences(report, "\n"), 70);
}

Test(report, says_once_what_two_rules_find_in_the_same_instances)
{
    const char *report = report_of(
        "sed "
        "\"s/^DATA;/DATA;#9001=IFCWALL('0000000000000000009001',$,$,$,$,$,$,$,$);/\" " CONFORMING
        " | mvdcert check - --normative");
    expect_contains(report, "SPS005: An element has exactly one place (also SPS007)\n");
    cr_expect_eq(occurrences(report, "SPS007"), 1);
}

Test(report, says_once_what_several_concepts_mend_alike)
{
    const char *report =
        report_of("sed -E \"s/(=IFC(WALL[A-Z]*|SLAB|DOOR)\\('[^']*',[^,]*,)'[^']*'/\\1' '/\" "
                  "testfiles/coordination-view/house.ifc | mvdcert check -");
    expect_contains(report, "requirements are unmet");
    expect_contains(report, " Name (also ");
    cr_expect_eq(occurrences(report, "Name is blank"), 1, "%s", report);
}

Test(report, shows_controls_in_a_name_as_text)
{
    const char *report = report_of("sed 's/101/\\\\X\\\\1B[2J\\\\X\\\\0A/' " FIRST_EXCHANGE_ONLY
                                   " | mvdcert check -");
    expect_contains(report, "IfcSpace '\\x1B[2J\\x0A'");
    cr_expect_null(strchr(report, '\033'));
}
