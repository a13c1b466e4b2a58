/* What a suite makes of its files, and its exit code. */
#include "tests/support/suites.h"

#define HEADINGS "model,exchange,expect,unmet\n"

static command_result run_table(const char *table)
{
    scratch_file("s.csv", table);
    return run_in_scratch("mvdcert suite s.csv -o out" QUICK);
}

static void expect_surprise(const char *table, const char *words)
{
    const command_result result = run_table(table);
    expect_exit(result, 1);
    expect_contains(result.out, words);
}

Test(verdicts, the_test_files_are_as_their_suites_expect)
{
    expect_exit(run_in_scratch("mvdcert suite \"$FILES\" -o out" QUICK), 0);
    cr_expect_str_eq(query_json("out/matrix.json", "[.files[] | select(.expected == \"\").name]"),
                     "[]");
}

Test(verdicts, a_folder_exits_as_its_worst_file)
{
    expect_exit(run_in_scratch("mvdcert suite in -o out"), 1);
    expect_exit(run_in_scratch("rm in/faulty.ifc; mvdcert suite in -o out"), 0);
    expect_exit(
        run_in_scratch("cp \"$FILES/fm-takeover/inventory.ifc\" in; mvdcert suite in -o out"), 3);
    expect_exit(run_in_scratch(": >in/empty.ifc; mvdcert suite in -o out"), 1);
    cr_expect_str_eq(query_json("out/matrix.json", "[.files[].verdict] | join(\" \")"),
                     "unreadable conforms other-schema conforms");
    expect_contains(query_json("out/matrix.json", ".files[0].reason"), "empty");
    expect_contains(query_json("out/matrix.json", ".files[2].reason"), "IFC2X3");
}

Test(verdicts, what_is_expected_is_a_success)
{
    expect_exit(run_table(HEADINGS "in/faulty.ifc,,fails,IfcSpace/Spatial Naming"), 0);
    expect_exit(run_table(HEADINGS "in/faulty.ifc,facility criteria,fails,Spatial Naming"), 0);
    scratch_file("empty.ifc", "");
    expect_exit(run_table(HEADINGS "empty.ifc,,unreadable"), 0);
}

Test(verdicts, what_is_not_expected_fails)
{
    expect_surprise(HEADINGS "in/minimal.ifc,,fails", "expected fails, found conforms");
    expect_surprise(HEADINGS "in/faulty.ifc,,fails,IfcSpace/Identity",
                    "IfcSpace/Identity is expected to be unmet, but is met");
    expect_surprise(HEADINGS "in/faulty.ifc,,fails,IfcSpace/Spatial Naming|Nothing",
                    "Nothing is expected to be unmet, but is no requirement here");
    expect_surprise(HEADINGS "in/faulty.ifc,,fails,Nothing",
                    "IfcSpace/Spatial Naming is unmet too");
    expect_surprise(HEADINGS "misspelt.ifc,,unreadable", "found no file to read");
    expect_surprise(HEADINGS "in/faulty.ifc,Facility Criteria,fails\n"
                             "in/faulty.ifc,Discipline Specifications",
                    "in/faulty.ifc: fails");
}

Test(verdicts, a_case_must_meet_its_own_view_too)
{
    scratch_file("lenient.csv", "Entity,Concept,Lenient\nIfcSpace,Identity,R\n");
    expect_exit(run_table("model,table\nin/faulty.ifc,lenient.csv"), 0);
    cr_expect_str_eq(query_json("out/products/*.json", ".exchanges[0].granted"), "true");
    expect_exit(run_table("model,table,own-view\nin/faulty.ifc,lenient.csv,bpie"), 1);
    cr_expect_str_eq(query_json("out/products/*.json", ".exchanges[0].granted"), "false");
    cr_expect_str_eq(query_json("out/certificates/*.own-view.json", ".verdict"), "fails");
}

Test(verdicts, mistakes_are_found_before_anything_is_written)
{
    const char *const mistakes[][2] = {
        {"in --shard 0/2", "--shard takes I/N"},
        {"in --shard 3/2", "--shard takes I/N"},
        {"in --memory 8", "--memory takes a size"},
        {"in --exchange 'Facility Criterion'", "Facility Criteria"},
        {"in --view missing.mvdxml", "missing.mvdxml"},
        {"missing", "missing: cannot open"},
    };
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
        const command_result result = run_in_scratch("mvdcert suite %s -o out", mistakes[i][0]);
        expect_exit(result, 2);
        expect_contains(result.err, mistakes[i][1]);
    }
    expect_exit(run_in_scratch("test -e out"), 1);
}

Test(verdicts, the_output_may_lie_among_the_models_and_spares_other_files)
{
    expect_exit(
        run_in_scratch("mkdir in/products; echo mine >in/products/list.html\n"
                       "for i in 1 2; do mvdcert suite in -o in --format xml --format bcf; done"),
        1);
    cr_expect_str_eq(query_json("in/matrix.json", ".files | length"), "3");
    cr_expect_str_eq(file_content(scratch_path("in/products/list.html")).data, "mine\n");

    scratch_file("matrix.csv", "model\nin/minimal.ifc");
    expect_contains(run_in_scratch("mvdcert suite matrix.csv -o .").err, "refusing to overwrite");
}
