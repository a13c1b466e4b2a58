#include "reports/scorecard.h"
#include "tests/reports/normative/models.h"

static mc_arena arena;

/* `outcomes` is such as "GRF000=pass GRF003=warn". The other rules do not apply. */
static mc_rule_results file_with(const char *outcomes)
{
    mc_rule_results rules = {0};
    const mvdcert_normative_rule *rule;
    for (size_t i = 0; (rule = mvdcert_normative_rule_at(i)); i++) {
        mvdcert_rule_outcome outcome = MVDCERT_RULE_FAIL;
        while (outcome && !strstr(outcomes, formatted("%s=%s", rule->code,
                                                      mvdcert_rule_outcome_name(outcome))))
            outcome--;
        MC_PUSH_IN(&arena, &rules, (mvdcert_rule_result){rule, outcome, .count = 0});
    }
    return rules;
}

Test(state, follows_from_the_outcomes_of_all_files)
{
    static const struct {
        const char *first, *second, *part;
        mc_part_state state;
    } cases[] = {
        {"", "", "GRF", MC_PART_NOT_EXERCISED},
        {"GRF000=pass", "", "GRF", MC_PART_VALID},
        {"GRF000=pass", "GRF000=not-evaluable", "GRF", MC_PART_VALID},
        {"GRF000=pass", "GRF003=warn", "GRF", MC_PART_WARNINGS},
        {"GRF000=pass GRF001=pass", "GRF001=fail", "GRF", MC_PART_NOT_VALID},
        {"GRF000=pass GRF001=pass", "GRF001=not-evaluable", "GRF", MC_PART_NOT_EXERCISED},
        {"GRF000=pass GRF001=fail", "GRF004=not-evaluable", "GRF", MC_PART_NOT_VALID},
        {"BRP003=not-evaluable SWE001=pass", "", "GEM", MC_PART_NOT_EXERCISED},
        /* Without its coverage rule, a part is never valid, but it can be invalid. */
        {"GRF001=pass", "GRF003=warn", "GRF", MC_PART_NOT_EXERCISED},
        {"GRF001=fail", "", "GRF", MC_PART_NOT_VALID},
        /* BRP has no coverage rule, and lies under GEM beside SWE. */
        {"BRP003=pass", "", "BRP", MC_PART_VALID},
        {"BRP003=pass", "", "GEM", MC_PART_VALID},
        {"BRP003=fail SWE001=pass", "", "GEM", MC_PART_NOT_VALID},
        {"BRP003=fail SWE001=pass", "", "SWE", MC_PART_VALID},
        {"GEM001=pass", "", "BRP", MC_PART_NOT_EXERCISED},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        const mc_rule_results first = file_with(cases[i].first),
                              second = file_with(cases[i].second);
        mc_rule_results merged = {0};
        mc_merge_rules(&merged, &arena, &first);
        mc_merge_rules(&merged, &arena, &second);
        cr_expect_eq(mc_part_state_of(&merged, mvdcert_functional_part_find(cases[i].part)),
                     cases[i].state, "%s, %s: %s", cases[i].first, cases[i].second, cases[i].part);
    }
}

Test(state, every_rule_has_a_part_in_the_tree)
{
    const mvdcert_normative_rule *rule;
    for (size_t i = 0; (rule = mvdcert_normative_rule_at(i)); i++)
        cr_expect_not_null(mvdcert_functional_part_find(rule->part), "%s", rule->code);
}

TestSuite(scorecard, .init = write_models);

#define STATES "map(select(.code | IN(\"SPS\", \"ASM\", \"MAT\")) | .state)"

Test(scorecard, is_in_the_matrix_its_workbook_and_the_product_certificate)
{
    static const char expected[] =
        "[\"not-consistently-valid\",\"consistently-valid\",\"not-exercised\"]";
    expect_exit(
        run_in_scratch(
            "mvdcert suite m --view asking.mvdxml -o out --format xml --format text --format pdf"),
        1);
    cr_expect_str_eq(query_json("out/matrix.json", ".scorecards[0].parts | " STATES), expected);
    cr_expect_str_eq(query_json("out/products/*.json", ".scorecard | " STATES), expected);
    static const char *const readers[] = {
        "sed 's/<[^>]*>//g' out/matrix.html", "unzip -p out/matrix.xlsx",
        "xmllint --html --xpath 'string(//main)' out/products/*.html", "cat out/products/*.txt",
        "pdftotext out/products/*.pdf -"};
    for (size_t i = 0; i < MC_COUNT(readers); i++) {
        const char *text = run_in_scratch("%s", readers[i]).out;
        cr_expect(strstr(text, "Spatial breakdown") && strstr(text, "ot consistently valid") &&
                      strstr(text, "SPS003"),
                  "%s", readers[i]);
    }
    expect_exit(
        run_in_scratch(
            "S=$FILES/../docs/schemas; xmllint --noout --schema \"$S/certificate.xsd\" "
            "out/products/*.xml &&\n"
            "/usr/bin/python3 -m jsonschema -i out/products/*.json \"$S/certificate.schema.json\""),
        0);
}

Test(scorecard, gives_no_credit_for_what_a_file_lacks)
{
    /* A project with its units and contexts, and a port that has no shape. */
    run_in_scratch("sed -E '/^#([5-9]|1[0-9]|2[25-9]|30)=/d\n"
                   "s/^DATA;/&#90=IFCDISTRIBUTIONPORT(\\x27" BEAM_ID
                   "\\x27,$,$,$,$,$,$,$,$,$);/' m/rooms.ifc >bare.ifc\n"
                   "mvdcert suite bare.ifc --view asking.mvdxml -o out" QUICK);
    cr_expect_str_eq(
        query_json("out/matrix.json",
                   ".scorecards[0].parts | map(select(.state != \"not-exercised\") | .code)"),
        "[\"IFC\",\"PJS\"]");
}

Test(scorecard, is_the_same_from_shards_and_absent_without_the_layer)
{
    run_in_scratch("suite() { mvdcert suite m --view asking.mvdxml" QUICK " \"$@\"; }\n"
                   "suite -o whole; suite -o 1 --shard 1/2; suite -o 2 --shard 2/2; suite -o plain "
                   "--no-normative\n"
                   "mvdcert merge 1 2 -o merged" QUICK);
    expect_exit(run_in_scratch("cmp whole/matrix.json merged/matrix.json"), 0);
    cr_expect_str_eq(
        query_json("merged/matrix.json plain/matrix.json", ".scorecards | map(.files)"), "[3]\n[]");
    cr_expect_str_eq(query_json("plain/products/*.json", "has(\"scorecard\")"), "false");
}

Test(scorecard, diff_reports_rules_and_parts)
{
    run_in_scratch("for name in rooms sound broken; do mvdcert validate m/$name.ifc --normative -o "
                   "$name.json; done");
    const command_result broke = run_in_scratch("mvdcert diff sound.json broken.json");
    expect_exit(broke, 1);
    expect_contains(broke.out, "rule SPS003: pass -> fail\n");
    expect_contains(broke.out, "part SPS: consistently-valid -> not-consistently-valid\n");
    expect_exit(run_in_scratch("mvdcert diff broken.json sound.json"), 0);
    expect_exit(run_in_scratch("mvdcert diff rooms.json sound.json"), 0);
    expect_exit(run_in_scratch("mvdcert diff sound.json rooms.json --format json >lost.json"), 1);
    expect_contains(query_json("lost.json", ".no_longer_exercised[].subject"), "part ASM\n");

    const command_result suites = run_in_scratch(
        "rm m/rooms.ifc; mv m/broken.ifc .; mvdcert suite m --view asking.mvdxml -o old" QUICK "\n"
        "mv broken.ifc m/sound.ifc; mvdcert suite m --view asking.mvdxml -o new" QUICK
        "; mvdcert diff old new");
    expect_exit(suites, 1);
    expect_contains(suites.out, "rule SPS003: pass -> fail\n");
}
