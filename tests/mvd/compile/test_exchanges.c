/* Levels, verdicts, applicability, and how views build on each other. */
#include "engine/base/vector.h"
#include "tests/mvd/compile/fragments.h"

#define NAMES TEMPLATE("t", "IfcRoot", LEAF("Name", "Name") LEAF("Description", "Text"))
#define NAMED_A USE("t") BOTH_WAYS RULE("Name='a'")
#define WHERE(bounds, rule) "<Applicability " bounds ">" USE("t") rule "</Applicability>"

/* A valid file: walls named a and b, and a slab without a name. */
static const mvdcert_model *sample(void)
{
    return model_of("IFC4", "#1=IFCWALL('0000000000000000000001',$,'a',$,$,$,$,$,$);"
                            "#2=IFCWALLSTANDARDCASE('0000000000000000000002',$,'b',$,$,$,$,$,$);"
                            "#3=IFCSLAB('0000000000000000000003',$,$,$,$,$,$,$,$);"
                            "#4=IFCPROJECT('0000000000000000000004',$,'p',$,$,$,$,$,$);");
}

static const mvdcert_result *judged(const char *roots)
{
    return result_of(view_text("", NAMES, roots), sample(), NULL, NULL);
}

/* "verdict status effect" of the first requirement of the first exchange. */
static const char *standing(const mvdcert_result *result)
{
    const mvdcert_requirement *first = mvdcert_result_requirement(result, 0, 0);
    return formatted("%s %s %s", mvdcert_verdict_name(mvdcert_result_exchange(result, 0)->verdict),
                     first ? mvdcert_requirement_status_name(first->status) : "-",
                     first ? mvdcert_effect_name(first->effect) : "-");
}

Test(exchanges, levels_turn_outcomes_into_verdicts)
{
    const char *pass = "Name[Exists]=TRUE";
    const char *absent = "Text[Exists]=TRUE";
    const char *wrong = "Name='a'";
    const char *faulty = "Nmae='a'";
    const struct {
        const char *entity, *level, *rule, *expected;
        bool strict;
    } cases[] = {
        {"IfcWall", "mandatory", pass, "conforms met none", false},
        {"IfcWall", "mandatory", absent, "fails unmet failure", false},
        {"IfcWall", "mandatory", wrong, "fails unmet failure", false},
        {"IfcWall", "mandatory", faulty, "incomplete not-evaluable incomplete", false},
        {"IfcDoor", "mandatory", pass, "incomplete not-exercised none", false},
        {"IfcDoor", "mandatory", faulty, "incomplete not-evaluable incomplete", false},
        {"IfcWal", "mandatory", pass, "incomplete not-evaluable incomplete", false},
        {"IfcWall", "recommended", absent, "conforms unmet not-provided", false},
        {"IfcWall", "optional", wrong, "conforms unmet warning", false},
        {"IfcRoot", "recommended", absent, "conforms unmet not-provided", true},
        {"IfcRoot", "recommended", wrong, "fails unmet failure", true},
        {"IfcWall", "not-recommended", pass, "conforms unmet warning", false},
        {"IfcWall", "not-recommended", absent, "conforms met none", false},
        {"IfcWall", "excluded", wrong, "fails unmet failure", false},
        {"IfcWall", "excluded", absent, "conforms met none", false},
        {"IfcWall", "excluded", faulty, "incomplete not-evaluable incomplete", false},
        {"IfcWall", "not-relevant", wrong, "incomplete - -", false},
        {"IfcWall", "manadtory", pass, "incomplete not-evaluable incomplete", false},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *root = formatted(ROOT("%s", "",
                                          CONCEPT("", USE("t") "<Requirements>" LEVEL(
                                                          "x", "%s") "</Requirements>" RULE("%s"))),
                                     cases[i].entity, cases[i].level, cases[i].rule);
        const char *found =
            standing(result_of(view_text("", NAMES, root), sample(), NULL,
                               &(mvdcert_check_options){.strict = cases[i].strict}));
        cr_expect_str_eq(found, cases[i].expected, "%s gives %s", root, found);
    }
}

#define DIRECTED(exchange, direction, level)                                                       \
    "<Requirement exchangeRequirement='" exchange "' applicability='" direction                    \
    "' requirement='" level "'/>"

Test(exchanges, the_export_requirement_stands_before_the_import_one)
{
    const mvdcert_result *result =
        judged(ROOT("IfcWall", "",
                    CONCEPT("", USE("t") "<Requirements>" DIRECTED("x", "import", "mandatory")
                                    DIRECTED("x", "export", "recommended")
                                        DIRECTED("y", "import", "excluded") "</Requirements>")));
    cr_expect_eq(mvdcert_result_requirement(result, 0, 0)->level, MVDCERT_LEVEL_OPTIONAL);
    cr_expect_eq(mvdcert_result_requirement(result, 1, 0)->level, MVDCERT_LEVEL_EXCLUDED);
}

Test(exchanges, a_view_without_requirements_has_one_exchange)
{
    const mvdcert_result *result =
        judged(ROOT("IfcWall", "",
                    CONCEPT("", USE("t") RULE("Name='a'"))
                        CONCEPT("", USE("t") GROUP("and", RULE("Name=a;") RULE("Name=z;")))
                            CONCEPT("", USE("t"))));
    cr_assert_eq(mvdcert_result_summary(result)->exchange_count, 1);
    cr_expect_str_eq(mvdcert_result_exchange(result, 0)->name, "V");
    cr_expect_eq(mvdcert_result_requirement(result, 0, 0)->level, MVDCERT_LEVEL_REQUIRED);
    cr_expect_eq(mvdcert_result_requirement(result, 0, 1)->level, MVDCERT_LEVEL_OPTIONAL);
    cr_expect_eq(mvdcert_result_requirement(result, 0, 2)->level, MVDCERT_LEVEL_OPTIONAL);
    cr_expect_str_eq(mvdcert_result_row(result, 1, 0)->text, "Name=a;");
    cr_expect_eq(mvdcert_result_row(result, 1, 0)->matches, 1);
    cr_expect_eq(mvdcert_result_row(result, 1, 1)->matches, 0);
}

Test(exchanges, a_requirement_for_an_undeclared_exchange_is_still_judged)
{
    const mvdcert_result *result =
        judged(ROOT("IfcWall", "",
                    CONCEPT("", USE("t") "<Requirements>" LEVEL(
                                    "z", "mandatory") "</Requirements>" RULE("Name='a'"))));
    cr_expect_str_eq(mvdcert_result_exchange(result, 2)->name, "Undeclared exchange z");
    cr_expect_eq(mvdcert_result_summary(result)->verdict, MVDCERT_FAILS);
}

Test(exchanges, a_part_of_the_view_that_is_lost_keeps_it_from_conforming)
{
    const char *met = ROOT("IfcProject", "", CONCEPT("", USE("t") BOTH_WAYS));
    cr_expect_eq(mvdcert_result_exchange(judged(met), 0)->verdict, MVDCERT_CONFORMS);
    const char *const lost[] = {
        ROOT("IfcWall", "", "<Concpet>" NAMED_A "</Concpet>"),
        "<Root applicableRootEntity='IfcWall'/>",
        ROOT("IfcWall", "<Applicabilty minOccurrence='9'/>", ""),
        ROOT("IfcWall", "<Applicability/><Applicability minOccurrence='9'/>", ""),
        "<ConceptRoot applicableRootEntity='IfcWall' minOccurrence='9'/>",
        ROOT("IfcWall", "", CONCEPT("negation='true'", USE("t") BOTH_WAYS)),
        ROOT("IfcWall", "",
             CONCEPT("", USE("t") "<Requirements>" LEVEL("x", "recommended")
                             LEVEL("x", "mandatory") "</Requirements>")),
        "</Roots><Views>" ROOT("IfcWall", "", "") "</Views><Roots>",
        ROOT("IfcWall", "",
             CONCEPT("", USE("t") "<Requirments>" LEVEL("x", "mandatory") "</Requirments>"))};
    for (size_t i = 0; i < MC_COUNT(lost); i++)
        cr_expect_eq(mvdcert_result_exchange(judged(formatted("%s%s", met, lost[i])), 0)->verdict,
                     MVDCERT_INCOMPLETE, "%s", lost[i]);
    const char *root_among_templates = view_text("", NAMES ROOT("IfcWall", "", ""), met);
    expect_contains(standing(result_of(root_among_templates, sample(), NULL, NULL)), "incomplete");
}

Test(exchanges, faulty_default_settings_keep_a_measure_from_being_judged)
{
    const mvdcert_model *model =
        model_of("IFC4", "#1=IFCPROPERTYSINGLEVALUE('a',$,IFCLENGTHMEASURE(1.),$);");
    const char *const cases[][2] = {
        {"<Units><IfcSIUnit UnitType='lengthunit' Name='metre'/></Units>", "conforms"},
        {"<Units><IfcSIUnit UnitType='lenghtunit' Name='metre'/></Units>", "incomplete"},
        {"<Unit><IfcSIUnit UnitType='lengthunit' Name='metre'/></Unit>", "incomplete"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const char *view =
            view_text(formatted("<DefaultSettings>%s</DefaultSettings>", cases[i][0]),
                      TEMPLATE("t", "IfcPropertySingleValue", LEAF("NominalValue", "Value")),
                      ROOT("IfcPropertySingleValue", "", CONCEPT("", USE("t") RULE("Value=1"))));
        expect_contains(standing(result_of(view, model, NULL, NULL)), cases[i][1]);
    }
}

Test(exchanges, bounds_that_are_met_do_not_stand_in_for_concepts)
{
    const mvdcert_result *result = judged(ROOT("IfcDoor", "", CONCEPT("", NAMED_A)) ROOT(
        "IfcProject", "<Applicability minOccurrence='1'/>", ""));
    cr_expect_str_eq(standing(result), "incomplete not-exercised none");
}

Test(exchanges, an_exchange_that_asks_for_no_concept_does_not_conform_on_bounds)
{
    const char *table = scratch_file("empty.csv", "Entity,Concept,Empty\nIfcSpace,Identity,-\n");
    const char *const options[] = {"", "--exchange Empty"};
    for (size_t i = 0; i < MC_COUNT(options); i++) {
        const command_result result =
            run("mvdcert check testfiles/bpie/room-program.ifc --table %s %s", table, options[i]);
        cr_expect_eq(result.exit_code, 3, "%s%s", result.out, result.err);
        expect_contains(result.out, "no concept was exercised");
    }
}

Test(exchanges, one_concept_is_judged_where_it_is_asked_for_and_the_verdict_says_so)
{
    const char *roots = ROOT(
        "IfcWall", "",
        CONCEPT("name='C'", USE("t") "<Requirements>" LEVEL("y", "mandatory") "</Requirements>")
            CONCEPT("", NAMED_A));
    const mvdcert_result *result = result_of(view_text("", NAMES, roots), sample(), NULL,
                                             &(mvdcert_check_options){.concept_name = "C"});
    cr_expect_eq(mvdcert_result_summary(result)->exchange_count, 1);
    cr_expect_eq(mvdcert_result_summary(result)->verdict, MVDCERT_CONFORMS);
    cr_expect_str_eq(mvdcert_result_exchange(result, 0)->reason, "in the concept 'C' alone");
}

Test(exchanges, a_fault_of_the_file_fails_every_exchange)
{
    const mvdcert_result *result =
        result_of(view_text("", NAMES, ROOT("IfcWall", "", CONCEPT("", NAMED_A))),
                  model_of("IFC4", WALL(1, "'a'")), NULL, NULL);
    cr_expect_str_eq(standing(result), "fails met none");
    cr_expect_str_eq(mvdcert_result_exchange(result, 0)->reason, "the file breaks the schema");
}

Test(exchanges, another_schema_is_at_best_incomplete)
{
    const mvdcert_model *model =
        model_of("IFC4X1", "#1=IFCPROJECT('0000000000000000000004',$,'a',$,$,$,$,$,$);");
    const char *view = view_text("", NAMES, ROOT("IfcProject", "", CONCEPT("", NAMED_A)));
    cr_expect_str_eq(
        standing(result_of(view, model, &(mvdcert_view_options){.any_schema = true}, NULL)),
        "incomplete met none");
}

Test(applicability, selects_instances_and_may_itself_be_faulty)
{
    cr_expect_str_eq(outcomes_of(judged(ROOT("IfcElement", WHERE("", RULE("Name[Exists]=TRUE")),
                                             CONCEPT("", NAMED_A))),
                                 0),
                     "PW");
    cr_expect_str_eq(
        outcomes_of(judged(ROOT("IfcElement",
                                "<Applicability>" RULE("SELF[Type]!='IfcWall'") "</Applicability>",
                                CONCEPT("", NAMED_A))),
                    0),
        "WA");
    cr_expect_str_eq(
        outcomes_of(judged(ROOT("IfcElement", WHERE("", GROUP("and", "")), CONCEPT("", NAMED_A))),
                    0),
        "PWA");
    cr_expect_str_eq(
        outcomes_of(judged(ROOT("IfcElement", WHERE("", RULE("Nmae='a'")), CONCEPT("", NAMED_A))),
                    0),
        "?");
}

#define MESSAGES                                                                                   \
    "<RuleMessage state='success'>Fine</RuleMessage><RuleMessage state='failure'>Needs "           \
    "it</RuleMessage><RuleMessage state='failure' lang='de'>Fehlt</RuleMessage>"

Test(applicability, bounds_the_number_of_instances)
{
    cr_expect_str_eq(standing(judged(ROOT(
                         "IfcWall", "<Applicability minOccurrence='2' maxOccurrence='2'/>", ""))),
                     "conforms met none");
    cr_expect_str_eq(standing(judged(ROOT("IfcDoor", "<Applicability maxOccurrence='0'/>", ""))),
                     "conforms met none");
    cr_expect_str_eq(standing(judged(ROOT("IfcWall", "<Applicability maxOccurrence='1'/>", ""))),
                     "fails unmet failure");
    cr_expect_str_eq(
        standing(judged(ROOT("IfcWall", WHERE("minOccurrence='2'", RULE("Name='a'")), ""))),
        "fails unmet failure");
    const mvdcert_result *result = judged(
        ROOT("IfcSpace", "<Applicability minOccurrence='1'>" MESSAGES "</Applicability>", ""));
    cr_expect_str_eq(mvdcert_result_concept(result, 0)->problem,
                     "the file has 0 IfcSpace, expected at least 1: Needs it");
}

Test(messages, come_in_the_language_asked_for)
{
    const char *view =
        view_text("", NAMES,
                  ROOT("IfcWall", "",
                       CONCEPT("", USE("t") "<TemplateRule Parameters='Name=1'>" MESSAGES
                                            "</TemplateRule>")));
    const char *const expected[][2] = {{NULL, "Needs it"}, {"de-AT", "Fehlt"}, {"fr", "Needs it"}};
    for (size_t i = 0; i < MC_COUNT(expected); i++) {
        const mvdcert_result *result =
            result_of(view, sample(), &(mvdcert_view_options){.language = expected[i][0]}, NULL);
        cr_expect_str_eq(mvdcert_result_failure(result, 0, 0)->message, expected[i][1]);
    }
}

Test(overrides, extend_replace_or_lift_the_base_concept)
{
    const struct {
        const char *concept, *base_outcomes, *own_outcomes;
    } cases[] = {
        {CONCEPT("baseConcept='base'", ""), "PWA", "PW"},
        {CONCEPT("baseConcept='base'", RULE("Name='b'")), "PWA", "WW"},
        {CONCEPT("baseConcept='base' override='true'", USE("t")), "A", ""},
        {CONCEPT("baseConcept='base' override='true'", RULE("Name='b'")), "A", "WP"},
        {CONCEPT("name='Base' override='true'", USE("t") BOTH_WAYS RULE("Name='b'")), "A", "WP"},
        {CONCEPT("name='Other' override='true'", USE("t") BOTH_WAYS RULE("Name='b'")), "A", "WP"},
        {CONCEPT("baseConcept='nothing'", NAMED_A), "PWA", "?"},
        {CONCEPT("uuid='own' baseConcept='own'", NAMED_A), "PWA", "?"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_result *result =
            judged(formatted(ROOT("IfcElement", "", CONCEPT("uuid='base' name='Base'", NAMED_A))
                                 ROOT("IfcWall", "", "%s"),
                             cases[i].concept));
        cr_expect_str_eq(outcomes_of(result, 0), cases[i].base_outcomes, "%s", cases[i].concept);
        cr_expect_str_eq(outcomes_of(result, 1), cases[i].own_outcomes, "%s", cases[i].concept);
    }
}

Test(overrides, do_not_guess_among_concepts_of_one_template)
{
    const mvdcert_result *result =
        judged(ROOT("IfcElement", "", CONCEPT("name='A'", NAMED_A) CONCEPT("name='B'", NAMED_A))
                   ROOT("IfcWall", "", CONCEPT("name='C' override='true'", NAMED_A)));
    cr_expect_str_eq(outcomes_of(result, 0), "PWA");
    cr_expect_str_eq(outcomes_of(result, 1), "PWA");
}

#define SPECIALIZES(override)                                                                      \
    "<Specializations><Specialization override='" override                                         \
    "'><ConceptRoot uuid='r'/></Specialization></Specializations>"

Test(specializations, borrow_or_lift_the_concepts_of_another_root)
{
    const char *walls = "<ConceptRoot uuid='r' applicableRootEntity='IfcWall'><Concepts>" CONCEPT(
        "", NAMED_A) "</Concepts></ConceptRoot>";
    cr_expect_str_eq(
        outcomes_of(judged(formatted("%s%s", walls, ROOT("IfcSlab", SPECIALIZES("false"), ""))), 0),
        "PWA");
    cr_expect_str_eq(
        outcomes_of(
            judged(formatted("%s%s",
                             ROOT("IfcWall", WHERE("", RULE("Name='b'")) SPECIALIZES("true"), ""),
                             walls)),
            0),
        "P");
    cr_expect_str_eq(
        outcomes_of(judged(formatted("%s%s", walls, ROOT("IfcSlap", SPECIALIZES("false"), ""))), 0),
        "?");
    const char *chain = "<ConceptRoot uuid='doors' applicableRootEntity='IfcDoor'>" SPECIALIZES(
        "false") "</ConceptRoot>" ROOT("IfcSlab",
                                       "<Specializations><Specialization><ConceptRoot "
                                       "uuid='doors'/></Specialization></Specializations>",
                                       "");
    cr_expect_str_eq(outcomes_of(judged(formatted("%s%s", walls, chain)), 0), "PWA");
}

#define VIEW(name, entity, inside)                                                                 \
    "<ModelView uuid='" name "' name='" name "' applicableSchema='IFC4'>" inside                   \
    "<Roots>" ROOT(entity, "", CONCEPT("", USE("t"))) "</Roots></ModelView>"

static const char *entities_of(const char *views, const char *chosen)
{
    const char *text =
        formatted("<mvdXML><Templates>" NAMES "</Templates><Views>%s</Views></mvdXML>", views);
    const mvdcert_result *result =
        result_of(text, sample(), &(mvdcert_view_options){.model_view = chosen}, NULL);
    const char *entities = "";
    for (size_t i = 0; mvdcert_result_concept(result, i); i++)
        entities = formatted("%s%s;", entities, mvdcert_result_concept(result, i)->entity);
    return entities;
}

Test(views, include_their_base_and_nested_views)
{
    const char *views = VIEW("base", "IfcWall", "")
        VIEW("addon", "IfcSlab",
             "<BaseView ref='base'/><Views>" VIEW("inner", "IfcDoor", "") "</Views>");
    cr_expect_str_eq(entities_of(views, NULL), "IfcWall;IfcSlab;IfcDoor;");
    cr_expect_str_eq(entities_of(views, "base"), "IfcWall;");
    cr_expect_str_eq(entities_of(views, "inner"), "IfcDoor;");
    cr_expect_str_eq(entities_of(VIEW("a", "IfcWall", "<BaseView>b</BaseView>")
                                     VIEW("b", "IfcSlab", "<BaseView>a</BaseView>"),
                                 "a"),
                     "IfcSlab;IfcWall;");
    cr_expect_str_eq(entities_of(VIEW("a", "IfcWall", "<BaseView href='elsewhere.mvdxml'/>"), NULL),
                     ";IfcWall;");
}

Test(views, one_of_several_must_be_chosen)
{
    const char *path =
        scratch_file("two.mvdxml", "<mvdXML><Views>" VIEW("walls", "IfcWall", "")
                                       VIEW("slabs", "IfcSlab", "") "</Views></mvdXML>");
    mvdcert_view *view;
    mvdcert_error error;
    cr_expect_eq(mvdcert_view_open(&view, path, NULL, &error), MVDCERT_ERROR_USAGE);
    expect_contains(error.message, "--model-view among 'walls', 'slabs'");
    cr_expect_eq(
        mvdcert_view_open(&view, path, &(mvdcert_view_options){.model_view = "wals"}, &error),
        MVDCERT_ERROR_USAGE);
    expect_contains(error.message, "did you mean walls?");
}

Test(views, version_1_0_reads_with_prefixes_and_sub_concepts)
{
    const mvdcert_result *result = result_of(
        "<m:mvdXML "
        "xmlns:m='http://buildingsmart-tech.org/mvdXML/mvdXML1-0'><m:Templates><m:ConceptTemplate "
        "uuid='group'/>"
        "<m:ConceptTemplate uuid='t'><m:Rules><m:AttributeRule AttributeName='Name' "
        "RuleID='Name'><m:Constraints>"
        "<m:Constraint Expression='a'/><m:Constraint "
        "Expression='Size=1'/></m:Constraints></m:AttributeRule></m:Rules></m:ConceptTemplate></"
        "m:Templates>"
        "<m:Views><m:ModelView><m:ExchangeRequirements><m:ExchangeRequirement "
        "uuid='x'/><m:ExchangeRequirement uuid='y'/></m:ExchangeRequirements>"
        "<m:Roots><m:ConceptRoot applicableRootEntity='IfcWall'><m:Concepts><m:Concept>" USE(
            "group") BOTH_WAYS "<m:SubConcepts><m:Concept>" USE("t") "<m:Rules>" RULE("Name=a;")
            RULE("Name=b;") "</m:Rules></m:Concept></m:SubConcepts></m:Concept></m:Concepts></"
                            "m:ConceptRoot></m:Roots></m:ModelView></m:Views></m:mvdXML>",
        sample(), NULL, NULL);
    cr_expect_str_eq(mvdcert_result_summary(result)->view->language, "mvdXML 1.0");
    cr_expect_eq(mvdcert_result_summary(result)->concept_count, 1);
    cr_expect_str_eq(outcomes_of(result, 0), "PA");
}

Test(examples, have_the_lowest_numbers_and_counts_stay_exact)
{
    const char *view =
        view_text("", NAMES, ROOT("IfcRoot", "", CONCEPT("", USE("t") RULE("Name='z'"))));
    const mvdcert_result *result =
        result_of(view, sample(), NULL, &(mvdcert_check_options){.max_failures = 2});
    const mvdcert_concept *concept = mvdcert_result_concept(result, 0);
    cr_expect(concept->applicable == 4 && concept->wrong == 3 && concept->absent == 1 &&
              concept->failure_count == 2);
    cr_expect(mvdcert_result_failure(result, 0, 0)->id == 1 &&
              mvdcert_result_failure(result, 0, 1)->id == 2);
}
