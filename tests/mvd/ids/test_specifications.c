#include "tests/mvd/ids/cases.h"

#define MAY " minOccurs='0' maxOccurs='unbounded'"
#define MUST_NOT " minOccurs='0' maxOccurs='0'"
#define SLABS ENTITY(IS("IFCSLAB"), "")
#define NAMED ATTRIBUTE(REQUIRED, IS("Name"), "")
#define TAGGED ATTRIBUTE(REQUIRED, IS("Tag"), "")
#define IN_IFC4(occurs, applicability, requirements)                                               \
    SPECIFICATION("IFC4", occurs, applicability, requirements)
#define OF_WALLS(requirements) IN_IFC4("", WALLS, requirements)

#define SAMPLE "testfiles/ids/handover.ids"
#define FAULTY_MODEL "testfiles/ids/faulty-pavilion.ifc"

static const mvdcert_result *result_for_a_wall(const char *specifications)
{
    return result_of(ids_file(specifications),
                     model_of("IFC4", "#1=IFCWALL('0000000000000000000001',$,'W',$,$,$,$,$,$);"));
}

static mvdcert_requirement_status first_status(const mvdcert_result *result)
{
    return mvdcert_result_requirement(result, 0, 0)->status;
}

Test(specifications, are_required_optional_or_prohibited)
{
    static const struct {
        const char *specification;
        mvdcert_requirement_status status;
        mvdcert_verdict verdict;
    } cases[] = {
        {IN_IFC4("", WALLS, NAMED), MVDCERT_MET, MVDCERT_CONFORMS},
        {IN_IFC4("", WALLS, NAMED TAGGED), MVDCERT_UNMET, MVDCERT_FAILS},
        {IN_IFC4("", SLABS, ""), MVDCERT_UNMET, MVDCERT_FAILS},
        {IN_IFC4("", WALLS TAGGED, ""), MVDCERT_UNMET, MVDCERT_FAILS},
        {IN_IFC4("", NAMED, ""), MVDCERT_MET, MVDCERT_CONFORMS},
        {IN_IFC4("", NAMED, SLABS), MVDCERT_UNMET, MVDCERT_FAILS},
        {IN_IFC4(MAY, WALLS, TAGGED), MVDCERT_UNMET, MVDCERT_FAILS},
        {IN_IFC4(MAY, SLABS, TAGGED), MVDCERT_NOT_EXERCISED, MVDCERT_INCOMPLETE},
        {IN_IFC4(MAY, SLABS, TAGGED) OF_WALLS(""), MVDCERT_NOT_EXERCISED, MVDCERT_CONFORMS},
        {IN_IFC4(MUST_NOT, WALLS, ""), MVDCERT_UNMET, MVDCERT_FAILS},
        {IN_IFC4(MUST_NOT, WALLS TAGGED, ""), MVDCERT_MET, MVDCERT_CONFORMS},
        {IN_IFC4(" minOccurs='2'", WALLS, ""), MVDCERT_UNMET, MVDCERT_FAILS},
        {OF_WALLS("") "<specificaton/>", MVDCERT_MET, MVDCERT_INCOMPLETE},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mvdcert_result *result = result_for_a_wall(cases[i].specification);
        cr_expect_eq(first_status(result), cases[i].status, "%s", cases[i].specification);
        cr_expect_eq(mvdcert_result_summary(result)->verdict, cases[i].verdict, "%s",
                     cases[i].specification);
    }
}

Test(specifications, say_that_subtypes_do_not_count)
{
    const mvdcert_result *result = result_of(
        ids_file(OF_WALLS("")), model_of("IFC4", "#1=IFCWALLSTANDARDCASE('a',$,$,$,$,$,$,$,$);"));
    cr_expect_str_eq(mvdcert_result_concept(result, 0)->problem,
                     "the file has 0 IfcWall, expected at least 1: subtypes such as "
                     "IfcWallStandardCase do not count in IDS");
}

Test(specifications, name_the_facets_that_left_the_candidates_out)
{
    const mvdcert_result *result = result_of(
        ids_file(IN_IFC4("", WALLS NAMED MATERIAL("", ""), "")),
        model_of("IFC4", "#1=IFCWALL('a',$,$,$,$,$,$,$,$);#2=IFCWALL('b',$,$,$,$,$,$,$,$);"
                         "#3=IFCWALL('c',$,'W',$,$,$,$,$,$);"));
    cr_expect_str_eq(
        mvdcert_result_concept(result, 0)->problem,
        "the file has 0 applicable IfcWall, expected at least 1: the facet \"has the "
        "attribute 'Name'\" leaves out 2 of 3 (#1 IfcWall: Name has no value); the facet "
        "\"has a material\" leaves out 1 of 1 (#3 IfcWall 'W': has no material)");
    cr_expect_str_eq(mvdcert_result_concept(result_for_a_wall(IN_IFC4("", SLABS, "")), 0)->problem,
                     "the file has 0 IfcSlab, expected at least 1");
}

Test(specifications, that_are_optional_get_a_note_if_all_candidates_are_left_out)
{
    cr_expect_str_eq(mvdcert_result_note(result_for_a_wall(IN_IFC4(MAY, WALLS TAGGED, "")), 0),
                     "Nothing is applicable to 'S': the facet \"has the attribute 'Tag'\" leaves "
                     "out 1 of 1 (#1 IfcWall 'W': Tag has no value).");
    cr_expect_null(mvdcert_result_note(result_for_a_wall(IN_IFC4(MAY, SLABS TAGGED, "")), 0));
    cr_expect_null(mvdcert_result_note(result_for_a_wall(IN_IFC4(MUST_NOT, WALLS TAGGED, "")), 0));
}

Test(specifications, for_another_schema_warn_and_are_judged)
{
    const mvdcert_result *result = result_for_a_wall(SPECIFICATION("IFC2X3", "", WALLS, NAMED));
    cr_expect_eq(mvdcert_result_summary(result)->verdict, MVDCERT_CONFORMS);
    expect_contains(mvdcert_result_note(result, 0), "the model is IFC4, which the ifcVersion of");
    cr_expect_null(mvdcert_result_note(result_for_a_wall(OF_WALLS(NAMED)), 0));
}

static const char *first_diagnostic(const char *path, mvdcert_severity severity)
{
    mvdcert_error error;
    mvdcert_lint *lint;
    cr_assert_eq(mvdcert_lint_view(&lint, path, NULL, NULL, &error), MVDCERT_OK, "%s",
                 error.message);
    const char *found = "";
    const mvdcert_diagnostic *each;
    for (size_t i = 0; !*found && (each = mvdcert_lint_diagnostic(lint, i)); i++)
        if (each->severity == severity)
            found = formatted("%s: %s", each->code, each->message);
    mvdcert_lint_free(lint);
    return found;
}

#define SIZED(how, value) OF_WALLS(PROPERTY(how, IS("Main"), IS("Size"), VALUE(value)))

Test(specifications, in_error_are_named_and_never_met)
{
    static const char *const cases[][2] = {
        {OF_WALLS("<atribute/>"), "misplaced-element: in IDS 1.0 <requirements> has no <atribute> "
                                  "(did you mean attribute?)"},
        {OF_WALLS(MATERIAL(" minOccurs='0'", "")), "bad-attribute"},
        {IN_IFC4("", WALLS MATERIAL(PROHIBITED, ""), ""), "bad-attribute"},
        {IN_IFC4("", WALLS SLABS, ""), "misplaced-element"},
        {IN_IFC4(MUST_NOT, "", ""), "missing-element: <applicability> needs a facet"},
        {OF_WALLS("<attribute/>"), "missing-element: <attribute> needs a <name>"},
        {OF_WALLS(MATERIAL(OPTIONAL, VALUE("Oak"))), "needs either a <simpleValue>"},
        {OF_WALLS(MATERIAL(" cardinality='Optional'", "")), "expected 'required', 'optional' or"},
        {OF_WALLS(PART_OF(OPTIONAL, IS("IFCSITE"), "")), "<partOf> cannot be optional"},
        {IN_IFC4(" maxOccurs='0'", SLABS, ""), "is above maxOccurs"},
        {IN_IFC4(" minOccurs='many'", WALLS, ""), "expected a count"},
        {IN_IFC4(MUST_NOT, SLABS, NAMED), "prohibited-with-requirements"},
        {SPECIFICATION("IFC5", "", WALLS, ""), "unknown-schema"},
        {SPECIFICATION("", "", WALLS, ""), "needs an ifcVersion"},
        {IN_IFC4(MUST_NOT, ENTITY(IS("IfcSlab"), ""), ""), "(did you mean IFCSLAB?)"},
        {IN_IFC4("", ENTITY(EITHER("IFCWALL", "IFCSLABB"), ""), ""), "no entity 'IFCSLABB'"},
        {IN_IFC4(MUST_NOT, ENTITY(LIKE("Ifc.*"), ""), ""), "unknown-entity"},
        {IN_IFC4(MUST_NOT, ENTITY(IS("IFCELEMENT"), ""), ""), "abstract-entity"},
        {SPECIFICATION("IFC2X3 IFC4", MUST_NOT, ENTITY(IS("IFCCHIMNEY"), ""), ""),
         "in IFC2X3, which ifcVersion lists, there is no entity 'IFCCHIMNEY'"},
        {OF_WALLS(SLABS), "never-holds"},
        {IN_IFC4(MUST_NOT, ATTRIBUTE("", IS("Colour"), "") NAMED TAGGED, ""), "never-holds"},
        {OF_WALLS(ATTRIBUTE(PROHIBITED, IS("name"), "")), "(did you mean Name?)"},
        {OF_WALLS(ATTRIBUTE(PROHIBITED, IS("IsTypedBy"), "")), "derived and inverse"},
        {OF_WALLS(ATTRIBUTE(OPTIONAL, IS("OwnerHistory"), VALUE(IS("A")))), "bad-comparison"},
        {SIZED(OPTIONAL AS("IfcLabel"), IS("A")), "(did you mean IFCLABEL?)"},
        {SIZED(OPTIONAL AS("IFCBOOLEAN"), IS("TRUE")), "expected true or false, in lower case"},
        {SIZED(OPTIONAL AS("IFCINTEGER"), IS("2.0")), "expected an integer"},
        {SIZED(OPTIONAL AS("IFCLABEL"), BETWEEN("1", "2")), "is not a number"},
        {SIZED(OPTIONAL, BETWEEN("1,5", "2")), "the bound '1,5' is not a number"},
        {SIZED(OPTIONAL, WITH("string", XS("length", "-1"))), "is not a count"},
        {SIZED(OPTIONAL, WITH("decimal", XS("totalDigits", "3"))), "misplaced-element"},
        {SIZED(OPTIONAL, WITH("date", XS("maxInclusive", "2024-13-45"))), "expected a date such"},
        {SIZED(OPTIONAL, WITH("duration", XS("enumeration", "2Y"))), "expected a duration"},
        {SIZED(OPTIONAL AS("IFCDATE"), IS("31.12.2024")), "expected a date such"},
        {SIZED(OPTIONAL AS("IFCDATE"), WITH("time", XS("minInclusive", "10:00:00"))),
         "the restriction's base is a time"},
        {SIZED(OPTIONAL AS("IFCBOOLEAN"), IS("unknown")), "expected true or false"},
        {SIZED(OPTIONAL AS("IFCINTEGER"), LIKE("1.")), "only on the base xs:integer"},
        {SIZED(OPTIONAL, WITH("string", XS("whiteSpace", "collapse"))), "only 'preserve'"},
        {SIZED(OPTIONAL, LIKE("[a")), "syntax"},
        {SIZED(OPTIONAL, LIKE("(a")), "syntax"},
        {IN_IFC4(MUST_NOT, ENTITY(LIKE("((.|..)*)*(Q|[0-9]Q)"), ""), ""),
         "ran into the match limit"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        expect_contains(first_diagnostic(ids_file(cases[i][0]), MVDCERT_SEVERITY_ERROR),
                        cases[i][1]);
        const mvdcert_result *result = result_for_a_wall(cases[i][0]);
        cr_expect_eq(first_status(result), MVDCERT_NOT_EVALUABLE, "%s", cases[i][0]);
        expect_contains(mvdcert_result_concept(result, 0)->problem, "test.ids:2: ");
    }
}

Test(specifications, that_are_suspect_get_a_warning)
{
    static const char *const cases[][2] = {
        {SIZED(OPTIONAL AS("IFCLABEL"), LIKE("^A$")), "anchored-pattern"},
        {SIZED(OPTIONAL, IS("A")), "missing-data-type"},
        {SIZED(OPTIONAL AS("IFCLABEL"), WITH("string", "")), "empty-restriction"},
        {OF_WALLS(MATERIAL(OPTIONAL, "")), "always-true"},
        {IN_IFC4("", ENTITY(EITHER("IFCWALL", "IFCELEMENT"), ""), ""), "abstract-entity"},
        {IN_IFC4(" maxOccurs='1'", WALLS, ""), "unusual-occurs"},
        {SPECIFICATION("IFC2X3 IFC4", "", ENTITY(EITHER("IFCWALL", "IFCCHIMNEY"), ""), ""), ""},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        expect_contains(first_diagnostic(ids_file(cases[i][0]), MVDCERT_SEVERITY_WARNING),
                        cases[i][1]);
        cr_expect_eq(first_status(result_for_a_wall(cases[i][0])), MVDCERT_MET, "%s", cases[i][0]);
    }
}

Test(specifications, of_buildingsmart_get_their_verdicts)
{
    const char *folder = shared_path("corpus/verdicts");
    size_t count = 0;
    char *rest = formatted("%s", file_content(formatted("%s/EXPECTED.tsv", folder)).data);
    for (char *line; (line = strsep(&rest, "\n"));) {
        if (strncmp(line, "ids/", strlen("ids/")) != 0)
            continue;
        const char *ids = formatted("%s/%s", folder, strsep(&line, "\t"));
        const char *model = formatted("%s/%s", folder, strsep(&line, "\t"));
        static const char *const verdicts[] = {[MVDCERT_MET] = "pass",
                                               [MVDCERT_UNMET] = "fail",
                                               [MVDCERT_NOT_EXERCISED] = "pass",
                                               [MVDCERT_NOT_EVALUABLE] = "invalid"};
        cr_expect_str_eq(verdicts[first_status(result_of(ids, model_from_file(model)))], line, "%s",
                         ids);
        cr_expect_eq(*first_diagnostic(ids, MVDCERT_SEVERITY_ERROR) != '\0',
                     strcmp(line, "invalid") == 0, "%s", ids);
        count++;
    }
    cr_expect_gt(count, 0);
}

Test(commands, check_gives_reasons_with_the_instructions)
{
    const command_result checked = run("mvdcert check " FAULTY_MODEL " --view " SAMPLE " --strict");
    cr_expect_eq(checked.exit_code, 1);
    expect_contains(checked.out, "FAILS  4 requirements are unmet\n");
    expect_contains(checked.out, "IfcWall or IfcWallStandardCase: Fire rating");
    expect_contains(checked.out, "Give the class and the minutes, as in REI90.");
    expect_contains(checked.out, "Name holds the room number");
    cr_expect_eq(run("mvdcert suite testfiles/ids -o %s", scratch_path("out")).exit_code, 0);
}

Test(commands, show_and_explain_speak_of_facets)
{
    expect_contains(run("mvdcert show " SAMPLE).out, "is IfcSlab of the predefined type 'FLOOR'");
    expect_contains(run("mvdcert show " SAMPLE " --format dot").out, "its property sets");
    const char *explained =
        run("mvdcert explain " FAULTY_MODEL " --view " SAMPLE " --instance 26").out;
    expect_contains(explained, "true: has the property 'IsExternal' in 'Pset_WallCommon'");
    expect_contains(explained, "wrong: FireRating is '2 hours'");
    cr_expect_null(strstr(explained, "Rooms"));
}

Test(commands, refuse_what_an_ids_has_no_part_for)
{
    static const char *const cases[][2] = {
        {"check " FAULTY_MODEL " --table testfiles/bpie/tender.csv --view", "takes no --table"},
        {"check " FAULTY_MODEL " --subset " SAMPLE " --view", "takes no --subset"},
        {"show --format csv", "has no requirement table"},
        {"subschema --format exp", "IDS"},
        {"filter " FAULTY_MODEL " -o - --view", "IDS"},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const command_result refused = run("mvdcert %s " SAMPLE, cases[i][0]);
        cr_expect_eq(refused.exit_code, 2, "%s", cases[i][0]);
        expect_contains(refused.err, cases[i][1]);
    }
}
