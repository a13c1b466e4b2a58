/* A verdict that rests on waivers says so wherever it is shown. */
#include "mvdcert/reports.h"
#include "tests/support/models.h"

#define MODEL "testfiles/bpie/faulty-program.ifc"
#define WAIVERS "testfiles/bpie/waivers.csv"
#define EXCHANGE " --exchange 'Facility Criteria'"

/* Runs the command with $T naming the test's folder, and returns all that it prints. */
static const char *printed(int code, const char *command)
{
    const command_result result = run("T='%s'; %s", scratch_path(""), command);
    cr_expect_eq(result.exit_code, code, "%s exits with %d: %s", command, result.exit_code,
                 result.err);
    return formatted("%s%s", result.out, result.err);
}

Test(waivers, every_format_has_the_verdict_the_reasons_and_the_hash)
{
    static const char *const readers[][2] = {
        {"txt", "cat"},      {"json", "cat"},      {"xml", "cat"},
        {"html", "cat"},     {"junit.xml", "cat"}, {"csv", "cat"},
        {"bcf", "unzip -p"}, {"xlsx", "unzip -p"}, {"pdf", "pdftotext - - <"}};
    const char *outputs = "";
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++)
        outputs = formatted("%s -o $T/c.%s", outputs, readers[i][0]);
    cr_expect_null(mvdcert_format_ending(sizeof readers / sizeof *readers), "a format is missing");
    expect_contains(
        printed(0, formatted("mvdcert check " MODEL EXCHANGE " --waivers " WAIVERS "%s", outputs)),
        "Facility Criteria: conforms, with 2 waivers");
    char sha256[65];
    mvdcert_file_sha256(sha256, WAIVERS);
    const char *const parts[] = {"conforms, with 2 waivers", "gets its name with the tenant",
                                 "as agreed with the client", sha256};
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++)
        for (size_t k = 0; k < sizeof parts / sizeof *parts; k++)
            printed(0, formatted("%s $T/c.%s | grep -aic '%s'", readers[i][1], readers[i][0],
                                 parts[k]));
    printed(0, "xmllint --noout --schema docs/schemas/certificate.xsd $T/c.xml");
    cr_expect_str_eq(printed(0, "jq -c '[.exchanges[0].requirements[] | select(.waived) | "
                                "[.status, .mark]]' $T/c.json"),
                     "[[\"unmet\",\"waived\"],[\"unmet\",\"waived\"]]\n");
    expect_contains(printed(0, "mvdcert check " MODEL EXCHANGE " --waivers " WAIVERS),
                    "Verdict: CONFORMS, with 2 waivers");
}

Test(waivers, validate_takes_them_and_warns_of_unused_ones)
{
    printed(0, "sed 's/\\.ELEMENT\\./.NONE./' " MODEL " > $T/a.ifc");
    scratch_file("w.csv", "Entity;Concept;GlobalId;Reason\n;invalid-enumeration;;Known\n;x;;y\n");
    expect_contains(printed(0, "mvdcert validate $T/a.ifc --waivers $T/w.csv"),
                    "VALID, with 1 waiver");
    const char *notes = printed(0, "mvdcert validate $T/a.ifc --waivers $T/w.csv -o $T/new.json");
    expect_contains(notes, "w.csv:3: warning: the waiver of 'x' waives nothing");
    expect_contains(notes, "conforms, with 1 waiver");
    printed(1, "mvdcert validate $T/a.ifc -o $T/old.json");
    expect_contains(printed(0, "mvdcert diff $T/old.json $T/new.json"),
                    "Waived, not mended (1)\n  schema layer: fail -> waived");
    printed(2, "mvdcert validate $T/a.ifc --waivers $T/w.csv -o $T/w.csv");
}

Test(waivers, an_express_rule_is_waived_by_its_name)
{
    scratch_file("garden.exp", "SCHEMA Garden; ENTITY Tree; Height : REAL; WHERE Tall : Height > 4;"
                               " Thin : Height < 9; END_ENTITY; END_SCHEMA;");
    scratch_file("w.csv", "Entity,Concept,GlobalId,Reason\nTree,Tree.Tall,,Young\n");
    const char *command = "mvdcert validate $T/a.ifc --schema $T/garden.exp --waivers $T/w.csv";
    scratch_file("a.ifc", spf_text("GARDEN", "#1=TREE(1.);#2=TREE(5.);"));
    expect_contains(printed(0, command), "VALID, with 1 waiver");
    scratch_file("a.ifc", spf_text("GARDEN", "#1=TREE(1.);#2=TREE(10.);"));
    expect_contains(printed(1, command), "INVALID, with 1 waiver");
}

Test(waivers, a_list_of_failures_is_no_list_of_waivers)
{
    printed(1, "mvdcert check " MODEL " -o $T/r.csv -o $T/r.xlsx");
    expect_contains(printed(2, "mvdcert check " MODEL " --waivers $T/r.csv"), "would be ignored");
    printed(2, "mvdcert check " MODEL " --waivers $T/r.xlsx");
}

Test(waivers, diff_tells_waived_from_mended)
{
    printed(1, "mvdcert check " MODEL EXCHANGE " -o $T/failing.json");
    printed(0, "mvdcert check " MODEL EXCHANGE " --waivers " WAIVERS " -o $T/waived.json");
    printed(0, "mvdcert check testfiles/bpie/room-program.ifc" EXCHANGE " -o $T/good.json");
    const char *report = printed(0, "mvdcert diff $T/failing.json $T/waived.json");
    expect_contains(report, "Waived, not mended (3)\n  verdict: fails -> conforms, with 2 waivers");
    cr_expect_null(strstr(report, "Mended"));
    expect_contains(printed(1, "mvdcert diff $T/good.json $T/waived.json"),
                    "verdict: conforms -> conforms, with 2 waivers");
    expect_contains(printed(1, "mvdcert diff $T/waived.json $T/failing.json"), "waived -> unmet");
}

#define SUITE "mvdcert suite $T/in -o $T/out" EXCHANGE " --format xlsx --format text"

Test(waivers, a_suite_shows_them_and_reruns_when_they_change)
{
    printed(0, "mkdir $T/in && cp " MODEL " testfiles/bpie/room-program.ifc $T/in && cp " WAIVERS
               " $T/w.csv && echo ',SPS007,,Unused' >> $T/w.csv");
    const char *summary = printed(0, SUITE " --waivers $T/w.csv");
    expect_contains(summary, "conforms: 2, 1 of them with waivers");
    expect_contains(summary, "1 of 1 granted, 1 of them with waivers");
    expect_contains(summary, "'SPS007' on line 5 waives nothing in any file");
    cr_expect_null(strstr(summary, "line 3"));
    printed(0, "cd $T/out; for f in matrix.csv matrix.json matrix.html matrix.junit.xml; do "
               "grep -q 'conforms, with 2 waivers' $f || exit 1; done; "
               "unzip -p matrix.xlsx | grep -aq 'granted, with 2 waivers'");
    printed(0, "cd $T/out/products; for f in *.json *.html *.txt; do "
               "grep -q ', with 2 waivers' $f && grep -q 'with the tenant' $f || exit 1; done");
    printed(0, "cp $T/out/matrix.json $T/waived.json; sed -i /Naming/d $T/w.csv");
    printed(1, SUITE " --waivers $T/w.csv");
    expect_contains(printed(1, "mvdcert diff $T/waived.json $T/out"),
                    "conforms, with 2 waivers -> fails, with 1 waiver");
    printed(0, SUITE " --waivers " WAIVERS);
    printed(1, SUITE);
    expect_contains(printed(2, SUITE " --waivers - < " WAIVERS), "ordinary file");
}
