#include "mvdcert/normative.h"
#include "tests/support/cells.h"
#include "tests/support/models.h"

#define HEADER "Entity,Concept,GlobalId,Reason\n"
#define ID(n) "0000000000000000000" #n
#define WALL(n, name, tag) "#" #n "=IFCWALL('" ID(n) "',$," name ",$,$,$,$," tag ",$);\n"
#define NAMED(n) WALL(n, "'a'", "$")
#define UNNAMED(n) WALL(n, "$", "$")

static const char *concept(int number, const char *name, const char *level, const char *rule)
{
    return formatted("<Concept uuid='00000000-0000-0000-0000-00000000001%d' name='%s'>"
                     "<Template ref='00000000-0000-0000-0000-000000000001'/><Requirements>"
                     "<Requirement exchangeRequirement='00000000-0000-0000-0000-000000000003' "
                     "requirement='%s' applicability='export'/></Requirements><TemplateRules>"
                     "<TemplateRule Parameters=\"%s\"/></TemplateRules></Concept>",
                     number, name, level, rule);
}

static const char *root(const char *entity, const char *concepts)
{
    static int number;
    return formatted("<ConceptRoot uuid='00000000-0000-0000-0000-0000000001%02d' name='%s' "
                     "applicableRootEntity='%s'><Concepts>%s</Concepts></ConceptRoot>",
                     number++ % 100, entity, entity, concepts);
}

static const char *view_of(const char *roots)
{
    return scratch_file(
        "view.mvdxml",
        formatted(
            "<mvdXML xmlns='http://buildingsmart-tech.org/mvd/XML/1.1' name='v' "
            "uuid='00000000-0000-0000-0000-000000000009'><Templates><ConceptTemplate name='t' "
            "uuid='00000000-0000-0000-0000-000000000001' applicableSchema='IFC4' "
            "applicableEntity='IfcElement'><Rules><AttributeRule AttributeName='Name' "
            "RuleID='Name'/><AttributeRule AttributeName='Tag' RuleID='Tag'/></Rules>"
            "</ConceptTemplate></Templates><Views><ModelView name='v' applicableSchema='IFC4' "
            "uuid='00000000-0000-0000-0000-000000000002'><ExchangeRequirements>"
            "<ExchangeRequirement uuid='00000000-0000-0000-0000-000000000003' name='Bid' "
            "applicability='export'/></ExchangeRequirements><Roots>%s</Roots></ModelView></Views>"
            "</mvdXML>",
            roots));
}

#define NAMING concept(0, "Naming", "mandatory", "Name[Exists]=TRUE")

typedef struct trial {
    const char *view, *data, *waivers;
    mvdcert_check_options options;
    mvdcert_switch normative;
    const mvdcert_model *model; /* in place of `data` */
} trial;

/* The waivers and rules are freed before the result is read, as the interface allows. */
static const mvdcert_result *checked(trial given)
{
    static mvdcert_result *result;
    mvdcert_result_free(result);
    const mvdcert_model *model = given.model ? given.model : model_of("IFC4", given.data);
    mvdcert_view *view = NULL;
    mvdcert_rules *rules = NULL;
    mvdcert_waivers *waivers;
    mvdcert_error error;
    if (given.view)
        cr_assert(!mvdcert_view_open(&view, given.view, NULL, &error) &&
                      !mvdcert_view_compile(&rules, view, mvdcert_model_schema(model), &error),
                  "%s", error.message);
    const char *path = scratch_file("waivers.csv", formatted(HEADER "%s\n", given.waivers));
    cr_assert(!mvdcert_waivers_open(&waivers, path, &error), "%s", error.message);
    mvdcert_extra_options extra = mvdcert_default_extra_options();
    extra.waivers = waivers;
    extra.normative = given.normative;
    cr_assert(!mvdcert_check_with(&result, model, rules, &given.options, &extra, &error));
    mvdcert_waivers_free(waivers);
    mvdcert_rules_free(rules);
    mvdcert_view_free(view);
    return result;
}

/* The verdict in words, then each waiver's count. */
static const char *outcome(const mvdcert_result *result)
{
    const mvdcert_summary *summary = mvdcert_result_summary(result);
    const char *text = formatted("%s%s:", mvdcert_verdict_name(summary->verdict),
                                 mvdcert_waiver_phrase_for(summary->waiver_count).text);
    const mvdcert_waiver *waiver;
    for (size_t i = 0; (waiver = mvdcert_result_waiver(result, i)); i++)
        text = formatted("%s %ju", text, (uintmax_t)waiver->count);
    return text;
}

static void expect_outcome(trial given, const char *expected)
{
    const char *found = outcome(checked(given));
    cr_expect_str_eq(found, expected, "%s gives '%s', not '%s'", given.waivers, found, expected);
}

Test(waivers, match_by_entity_name_and_global_id)
{
    static const char *const cases[][2] = {
        {"IfcWall,Naming,,r", "conforms, with 1 waiver: 2"},
        {"ifcwall, NAMING ,,r", "conforms, with 1 waiver: 2"},
        {",Naming,,r", "conforms, with 1 waiver: 2"},
        {"IfcElement,Naming,,r", "conforms, with 1 waiver: 2"},
        {",00000000-0000-0000-0000-000000000010,,r", "conforms, with 1 waiver: 2"},
        {"IfcWall,Naming," ID(102) ",r", "fails, with 1 waiver: 1"},
        {",Naming," ID(102) ",r\n,Naming," ID(103) ",s", "conforms, with 2 waivers: 1 1"},
        {",Naming,,r\n,Naming," ID(103) ",s", "conforms, with 2 waivers: 1 1"},
        {",Naming,,r\n,Naming,,again", "conforms, with 1 waiver: 2 0"},
        {"IfcSlab,Naming,,r", "fails: 0"},
        {"IfcWal,Naming,,r", "fails: 0"},
        {"IfcWall,Name,,r", "fails: 0"},
        {"IfcWall,Naming," ID(101) ",r", "fails: 0"},
        {"IfcWall,Naming," ID(10) ",r", "fails: 0"},
        {"IfcWall,Naming,*,r", "fails: 0"},
        {"", "fails:"},
    };
    const char *view = view_of(root("IfcWall", NAMING));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_outcome((trial){view, NAMED(101) UNNAMED(102) UNNAMED(103), .waivers = cases[i][0]},
                       cases[i][1]);
}

Test(waivers, one_that_names_a_cell_reaches_no_other_of_that_name)
{
    const char *view = view_of(
        formatted("%s%s", root("IfcWall", NAMING),
                  root("IfcElement", concept(1, "Naming", "mandatory", "Name[Exists]=TRUE"))));
    expect_outcome((trial){view, NAMED(101) UNNAMED(102), .waivers = "IfcElement,Naming,,r"},
                   "fails, with 1 waiver: 1");
    expect_outcome((trial){view, NAMED(101) UNNAMED(102), .waivers = ",Naming,,r"},
                   "conforms, with 1 waiver: 2");
}

/* Enough walls for several threads. All but the first have no name and an unknown type. */
enum { WALLS = 6000 };

static const mvdcert_model *many_walls(const char *type)
{
    mc_text data = {0};
    for (int i = 1; i <= WALLS; i++)
        mc_text_format(&data, "#%d=IFCWALL('%022d',$,%s,$,$,$,$,$,%s);\n", i, i,
                       i == 1 ? "'a'" : "$", i == 1 ? "$" : type);
    const mvdcert_model *model = model_of("IFC4", data.data);
    mc_text_free(&data);
    return model;
}

static const char *all_but_last(const char *name)
{
    mc_text rows = {0};
    for (int i = 2; i < WALLS; i++)
        mc_text_format(&rows, "IfcWall,%s,%022d,r\n", name, i);
    const char *copy = formatted("%s", rows.data);
    mc_text_free(&rows);
    return copy;
}

Test(waivers, a_failure_past_the_kept_examples_decides_and_is_shown)
{
    trial given = {view_of(root("IfcWall", NAMING)), .model = many_walls("$")};
    const char *rows = all_but_last("Naming");
    for (unsigned jobs = 1; jobs <= 3; jobs += 2) {
        given.options = (mvdcert_check_options){.max_failures = 2, .jobs = jobs};
        given.waivers = rows;
        const mvdcert_result *result = checked(given);
        cr_expect_eq(mvdcert_result_summary(result)->verdict, MVDCERT_FAILS);
        cr_expect_eq(mvdcert_result_exchange(result, 0)->waiver_count, WALLS - 2);
        cr_expect_eq(mvdcert_result_requirement(result, 0, 0)->waived, WALLS - 2);
        cr_expect_eq(mvdcert_result_concept(result, 0)->absent, WALLS - 1);
        cr_expect_eq(mvdcert_result_failure(result, 0, 0)->id, WALLS);
        cr_expect_null(mvdcert_result_failure(result, 0, 0)->waiver);
        cr_expect_str_eq(mvdcert_result_failure(result, 0, 1)->message, "Waived: r");
        cr_expect_null(mvdcert_result_failure(result, 0, 2));
        given.waivers = formatted("%s,Naming,%022d,r", rows, WALLS);
        cr_expect_eq(mvdcert_result_summary(checked(given))->verdict, MVDCERT_CONFORMS);
    }
}

static const mvdcert_finding *first_finding(const mvdcert_result *result, const char *code)
{
    const mvdcert_finding *finding;
    for (size_t i = 0; (finding = mvdcert_result_finding(result, i)); i++)
        if (strcmp(finding->code, code) == 0)
            return finding;
    cr_assert_fail("no finding %s", code);
    return NULL;
}

Test(waivers, so_does_a_finding_past_those_kept)
{
    trial given = {.model = many_walls(".NONE."), .waivers = all_but_last("invalid-enumeration")};
    const mvdcert_result *result = checked(given);
    cr_expect_eq(mvdcert_result_layer(result, MVDCERT_LAYER_SCHEMA), MVDCERT_LAYER_FAIL);
    cr_expect_eq(first_finding(result, "invalid-enumeration")->id, WALLS);
    cr_expect_eq(first_finding(result, "invalid-enumeration")->count, 1);
    given.waivers = "IfcElement,invalid-enumeration,,r";
    result = checked(given);
    cr_expect_str_eq(outcome(result), "conforms, with 1 waiver: 5999");
    cr_expect_eq(mvdcert_result_layer(result, MVDCERT_LAYER_SCHEMA), MVDCERT_LAYER_WARN);
    cr_expect_not_null(first_finding(result, "invalid-enumeration")->waiver);
}

static const mvdcert_rule_result *rule_of(const mvdcert_result *result, const char *code)
{
    size_t i = 0;
    while (strcmp(mvdcert_result_rule(result, i)->rule->code, code) != 0)
        i++;
    return mvdcert_result_rule(result, i);
}

Test(waivers, a_normative_rule_is_waived_by_its_code)
{
    trial given = {.data = NAMED(101) NAMED(102) NAMED(103),
                   .waivers = ",sps007," ID(101) ",r\n,SPS007," ID(102) ",r",
                   .options.max_failures = 1,
                   .normative = MVDCERT_ON};
    const mvdcert_result *result = checked(given);
    cr_expect_eq(rule_of(result, "SPS007")->outcome, MVDCERT_RULE_FAIL);
    cr_expect_eq(rule_of(result, "SPS007")->waived, 2);
    cr_expect_eq(first_finding(result, "SPS007")->id, 103);
    given.waivers = "IfcWall,SPS007,,r";
    const mvdcert_rule_result *rule = rule_of(checked(given), "SPS007");
    cr_expect(rule->outcome == MVDCERT_RULE_WARN && rule->count == 3 && rule->waived == 3);
    given.normative = MVDCERT_OFF;
    cr_expect_str_eq(mvdcert_result_waiver(checked(given), 0)->warning,
                     "the normative rules were not run");
}

Test(waivers, syntax_errors_and_what_was_not_evaluated_stay)
{
    const mvdcert_result *result =
        checked((trial){.data = WALL(101, "'a\\b'", "$"), .waivers = ",invalid-escape,,r"});
    cr_expect_str_eq(outcome(result), "fails: 0");
    cr_expect_str_eq(mvdcert_result_waiver(result, 0)->warning, "syntax errors cannot be waived");
    const char *view = view_of(root(
        "IfcWall", formatted("%s%s", NAMING, concept(1, "Broken", "mandatory", "Nme[Value]='a'"))));
    result = checked((trial){view, NAMED(101), .waivers = ",Broken,,r\n,Namng,,r"});
    cr_expect_str_eq(outcome(result), "incomplete: 0 0");
    expect_contains(mvdcert_result_waiver(result, 0)->warning, "cannot be waived");
    expect_contains(mvdcert_result_waiver(result, 1)->warning, "did you mean Naming");
    expect_contains(mvdcert_result_note(result, 1), "line 2 waives nothing");
}

Test(waivers, an_exchange_whose_demands_are_all_waived_is_incomplete)
{
    const char *tagged = concept(1, "Tagging", "recommended", "Tag[Value]='t'");
    const char *view = view_of(root("IfcWall", formatted("%s%s", NAMING, tagged)));
    const mvdcert_result *result =
        checked((trial){view, WALL(101, "$", "'t'"), .waivers = ",Naming,,r"});
    cr_expect_str_eq(outcome(result), "incomplete, with 1 waiver: 1");
    cr_expect_str_eq(mvdcert_result_exchange(result, 0)->reason,
                     "no demand is met without a waiver; 1 failure is waived");
    expect_outcome((trial){view, "#1=IFCSLAB('" ID(101) "',$,$,$,$,$,$,$,.NONE.);",
                           .waivers = ",invalid-enumeration,,r"},
                   "incomplete, with 1 waiver: 1");
}

Test(waivers, only_what_decides_is_waived)
{
    const char *data = NAMED(101) WALL(102, "'a'", "'x'");
    const char *view =
        view_of(root("IfcWall", formatted("%s%s", NAMING,
                                          concept(1, "Tagging", "recommended", "Tag[Value]='t'"))));
    expect_outcome((trial){view, data, .waivers = ",Tagging,,r"}, "conforms: 0");
    expect_outcome((trial){view, data, ",Tagging,,r", .options.strict = true},
                   "conforms, with 1 waiver: 1");
    view =
        view_of(root("IfcWall", formatted("%s%s", NAMING,
                                          concept(1, "Tagging", "excluded", "Tag[Exists]=TRUE"))));
    expect_outcome((trial){view, data, .waivers = ",Tagging," ID(101) ",r"}, "fails: 0");
    expect_outcome((trial){view, data, .waivers = ",Tagging," ID(102) ",r"},
                   "conforms, with 1 waiver: 1");
}

Test(waivers, an_entity_outside_the_view_is_waived_as_a_whole)
{
    trial given = {view_of(root("IfcWall", NAMING)),
                   NAMED(101) "#1=IFCSLAB('" ID(102) "',$,$,$,$,$,$,$,$);",
                   "IfcBeam,outside-view,,r", .options.strict = true};
    expect_outcome(given, "fails: 0");
    given.waivers = "IfcSlab,outside-view,,r";
    expect_outcome(given, "conforms, with 1 waiver: 1");
}

Test(waivers, a_broken_bound_needs_a_waiver_for_all)
{
    static const char specification[] =
        "<specification name='%s' ifcVersion='IFC4'><applicability minOccurs='1' "
        "maxOccurs='unbounded'><entity><name><simpleValue>%s</simpleValue></name></entity>"
        "</applicability><requirements><attribute><name><simpleValue>Name</simpleValue></name>"
        "</attribute></requirements></specification>";
    trial given = {
        scratch_file("a.ids",
                     formatted("<ids xmlns='http://standards.buildingsmart.org/IDS'><info><title>t"
                               "</title></info><specifications>%s%s</specifications></ids>",
                               formatted(specification, "Walls", "IFCWALL"),
                               formatted(specification, "Slabs", "IFCSLAB"))),
        NAMED(101), .waivers = ",Slabs," ID(101) ",r"};
    expect_outcome(given, "fails: 0");
    given.waivers = ",Slabs,,r";
    expect_outcome(given, "conforms, with 1 waiver: 1");
    given.data = "#1=IFCBEAM('" ID(102) "',$,$,$,$,$,$,$,$);";
    given.waivers = ",Slabs,,r\n,Walls,,r";
    expect_outcome(given, "incomplete, with 2 waivers: 1 1");
}

Test(waivers, an_unclear_file_is_refused)
{
    static const char *const cases[][2] = {
        {"", "not a waiver file"},
        {"Entity,Concept,GUID,Reason\n", ":1: no column is headed GlobalId"},
        {"Entity,Concept,GlobalId,Reason,Global Id\n", ":1: two columns are headed GlobalId"},
        {"Exchange," HEADER, ":1: the column 'Exchange' would be ignored"},
        {HEADER "IfcWall,Naming,, \n", ":2: the waiver of 'Naming' has no Reason"},
        {HEADER "IfcWall,,,r\n", ":2: the waiver has no Concept"},
        {HEADER "IfcWall,Naming,,a, b\n", ":2: the row has more cells"},
        {"mvdcert-waivers/2\n" HEADER, ":1: the waiver file's format is mvdcert-waivers/2"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        mvdcert_waivers *waivers;
        mvdcert_error error;
        cr_assert_eq(mvdcert_waivers_open(&waivers, scratch_file("w.csv", cases[i][0]), &error),
                     MVDCERT_ERROR_INPUT, "%s", cases[i][0]);
        cr_expect_null(waivers);
        expect_contains(error.message, cases[i][1]);
    }
}
