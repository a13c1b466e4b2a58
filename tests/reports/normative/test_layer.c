/* The normative layer in commands and formats. tests/engine/normative tests the rules themselves.
 */
#include "engine/base/vector.h"
#include "tests/reports/normative/models.h"

TestSuite(layer, .init = write_models);

Test(layer, runs_and_decides_only_where_it_is_asked_for)
{
    static const struct {
        const char *arguments, *layer;
        int exit_code;
    } cases[] = {
        {"validate m/broken.ifc", "not-run 0", 0},
        {"validate m/broken.ifc --normative", "fail 93", 1},
        {"validate m/sound.ifc --normative", "warn 93", 0},
        {"check m/broken.ifc --view view.mvdxml", "not-run 0", 0},
        {"check m/broken.ifc --view view.mvdxml --normative", "fail 93", 1},
        {"check m/broken.ifc --view asking.mvdxml", "fail 93", 1},
        {"check m/sound.ifc --view asking.mvdxml", "warn 93", 0},
        {"check m/broken.ifc --view asking.mvdxml --no-normative", "not-run 0", 0},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        expect_exit(run_in_scratch("mvdcert %s -o r.json", cases[i].arguments), cases[i].exit_code);
        cr_expect_str_eq(
            query_json("r.json", ".validation | \"\\(.normative) \\(.rules | length)\""),
            cases[i].layer, "%s", cases[i].arguments);
    }
    expect_contains(query_json("r.json", ".validation.notes"), "declined");
    expect_contains(run_in_scratch("mvdcert validate m/broken.ifc").out,
                    "\nNormative rules were not run");
    expect_exit(run_in_scratch("mvdcert validate m/sound.ifc --normative --no-normative"), 2);
}

Test(layer, a_view_inherits_the_request_from_its_base)
{
    expect_exit(
        run_in_scratch("sed 's|</Views>|<ModelView uuid=\"5d0c1f0e-7a41-4c55-9a10-000000000009\" "
                       "name=\"Derived\">"
                       "<BaseView ref=\"5d0c1f0e-7a41-4c55-9a10-000000000003\"/></ModelView>&|' "
                       "asking.mvdxml >derived.mvdxml\n"
                       "mvdcert check m/broken.ifc --view derived.mvdxml -o r.json"),
        1);
    cr_expect_str_eq(query_json("r.json", "[.view.name, .exchanges[0].reason]"),
                     "[\"Derived\",\"the file breaks buildingSMART's normative rules\"]");
}

Test(layer, every_format_names_the_rule_and_the_instance)
{
    static const char *const readers[] = {
        "cat r.txt", "cat r.json",      "cat r.xml",         "cat r.html",
        "cat r.csv", "cat r.junit.xml", "pdftotext r.pdf -", "unzip -p r.bcf -x '*.png'"};
    expect_exit(
        run_in_scratch(
            "mvdcert check m/broken.ifc --view asking.mvdxml -o r.txt -o r.json -o r.xml -o r.html "
            "-o r.csv -o r.junit.xml -o r.pdf -o r.bcf"),
        1);
    for (size_t i = 0; i < MC_COUNT(readers); i++) {
        const char *text = run_in_scratch("%s", readers[i]).out;
        cr_expect(strstr(text, "SPS003") && strstr(text, BEAM_ID) && strstr(text, "no container"),
                  "%s", readers[i]);
    }
    cr_expect_str_eq(
        query_json(
            "r.json",
            ".validation | (.rules[] | select(.code == \"SPS003\") | [.part, .outcome, .count]),"
            "(.findings[] | select(.code == \"SPS003\") | [.layer, .id, .global_id, .line])"),
        "[\"SPS\",\"fail\",1]\n[\"normative\",91,\"" BEAM_ID "\",9]");
    expect_contains(run_in_scratch("unzip -p r.bcf '*.bcfv'").out, "IfcGuid=\"" BEAM_ID);
    expect_contains(run_in_scratch("xmllint --xpath '//testcase[failure]/@name' r.junit.xml").out,
                    "SPS003");
    expect_exit(
        run_in_scratch(
            "S=$FILES/../docs/schemas; xmllint --noout --schema \"$S/certificate.xsd\" r.xml &&\n"
            "/usr/bin/python3 -m jsonschema -i r.json \"$S/certificate.schema.json\""),
        0);
}

Test(layer, keeps_as_many_findings_as_asked_and_counts_all)
{
    run_in_scratch("for i in $(seq 1000 1149); do echo "
                   "\"#$i=IFCBEAM('000000000000000000$i',$,$,$,$,$,$,$,$);\"; done >beams\n"
                   "sed '/^DATA;/r beams' m/rooms.ifc >many.ifc");
    static const char *const cases[][2] = {
        {"", "[150,100]"}, {"--max-failures 2", "[150,2]"}, {"--max-failures 0", "[150,150]"}};
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        run_in_scratch("mvdcert validate many.ifc --normative %s -o r.json", cases[i][0]);
        cr_expect_str_eq(
            query_json("r.json", ".validation | [(.rules[] | select(.code == \"SPS005\") | .count),"
                                 "(.findings | map(select(.code == \"SPS005\")) | length)]"),
            cases[i][1]);
    }
}

Test(layer, a_rerun_with_another_choice_checks_every_file_again)
{
    expect_exit(run_in_scratch("mvdcert suite m --view view.mvdxml -o out" QUICK), 0);
    const command_result again =
        run_in_scratch("mvdcert suite m --view view.mvdxml -o out --normative" QUICK);
    expect_exit(again, 1);
    cr_expect_null(strstr(again.err, "unchanged"));
    expect_contains(
        run_in_scratch("mvdcert suite m --view view.mvdxml -o out --normative --rows any -j1" QUICK)
            .err,
        "Skipped 3 of 3");
}

Test(layer, a_suite_writes_each_files_own_text_report)
{
    expect_exit(run_in_scratch("mvdcert suite m --view asking.mvdxml -o out --format text" QUICK
                               " >/dev/null\n"
                               "mvdcert check --full m/broken.ifc --view asking.mvdxml | diff - "
                               "out/certificates/broken*.txt"),
                0);
    expect_contains(run_in_scratch("cat out/certificates/broken*.txt").out,
                    "Model    m/broken.ifc");
}
