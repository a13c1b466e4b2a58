#include "tests/cli/expect.h"

Test(check, exits_with_the_verdict)
{
    expect_exit(0, "mvdcert check " CONFORMING);
    expect_exit(1, "mvdcert check " FAULTY);
    expect_exit(1, "mvdcert check " FIRST_EXCHANGE_ONLY);
    expect_exit(0, "mvdcert check " FIRST_EXCHANGE_ONLY " --exchange 'Facility Criteria'");
    expect_exit(1, "mvdcert check " FIRST_EXCHANGE_ONLY " --exchange 'Facility Criteria' "
                   "--exchange 'Discipline Specifications'");
    expect_exit(3, "mvdcert check " CONFORMING " --view " WALLS_VIEW);
}

Test(check, reads_standard_input)
{
    expect_exit(0, "cat " CONFORMING " | mvdcert check -");
    expect_exit(1, "mvdcert check - <" FAULTY);
    expect_exit(3, "mvdcert check " CONFORMING " --view - <" WALLS_VIEW);
}

Test(check, refuses_what_is_no_whole_model)
{
    scratch_file("empty.ifc", "");
    scratch_file("page.ifc", "<!DOCTYPE html>\n<html><body>Not found</body></html>\n");
    scratch_file("pointer.ifc",
                 "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n");
    scratch_file("words.ifc", "Rooms and their areas\n");
    expect_refusal("mvdcert check $T/missing.ifc", "missing.ifc: cannot open");
    expect_refusal("mvdcert check $T", "folder");
    expect_refusal("mvdcert check $T/empty.ifc", "is empty");
    expect_refusal("mvdcert check $T/page.ifc", "HTML");
    expect_refusal("mvdcert check $T/pointer.ifc", "Git LFS");
    expect_refusal("mvdcert check $T/words.ifc", "words.ifc:");
    expect_refusal("mvdcert check " WALLS_VIEW, "walls.mvdxml:");
    expect_refusal("head -n 20 " CONFORMING " >$T/cut.ifc; mvdcert check $T/cut.ifc", "cut off");
    expect_refusal("mvdcert validate $T/cut.ifc", "cut.ifc:2");
    expect_refusal("sed s/IFC4/AUTOMOTIVE_DESIGN/ " CONFORMING " | mvdcert check -", "--schema");
}

Test(check, refuses_other_inputs_that_are_broken)
{
    scratch_file("broken", "<mvdXML>\n<Templates>\n</mvdXML>\n");
    expect_refusal("mvdcert check " CONFORMING " --view $T/broken", "broken:3:");
    expect_refusal("mvdcert check " CONFORMING " --view " CONFORMING, CONFORMING ":");
    expect_refusal("mvdcert check " CONFORMING " --view $T/missing.mvdxml", "missing.mvdxml");
    expect_refusal("mvdcert check " CONFORMING " --table $T/broken", "broken:");
    expect_refusal("mvdcert check " CONFORMING " --schema $T/broken", "broken:1:");
    expect_refusal("mvdcert check " CONFORMING " --subset $T/broken", "broken:1:");
    expect_refusal("mvdcert check " CONFORMING " --encoding runes", "runes");
    expect_refusal("mvdcert check " CONFORMING " --model-view other", "other");
}

Test(check, judges_another_schema_only_on_request)
{
    expect_exit(0, "sed \"s/'IFC4'/'IFC4X3_ADD2'/\" " FIRST_EXCHANGE_ONLY " >$T/newer.ifc");
    expect_refusal("mvdcert check $T/newer.ifc --view bpie", "IFC4X3");
    expect_exit(3, "mvdcert check $T/newer.ifc --any-schema --exchange 'Facility Criteria'");
}

Test(check, bounds_examples_but_not_counts)
{
    expect_exit(0, GENERATE "all-failing 150 >$T/walls.ifc");
    static const char *const cases[][2] = {{"", "[150,100]\n"},
                                           {"--max-failures 2", "[150,2]\n"},
                                           {"--max-failures 0", "[150,150]\n"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *command =
            formatted("mvdcert check $T/walls.ifc --view " WALLS_VIEW " --format json %s | "
                      "jq -c '.concepts[1] | [.absent, (.failures | length)]'",
                      cases[i][0]);
        cr_expect_str_eq(expect_exit(0, command).out, cases[i][1]);
    }
}

Test(check, gives_generated_models_the_verdict_that_the_benchmark_expects)
{
    expect_exit(0, GENERATE "building 1 | mvdcert check - --view " WALLS_VIEW);
    expect_exit(0, GENERATE "xml 1 | mvdcert check - --view " WALLS_VIEW);
    expect_exit(0, GENERATE "shared-set 500 | mvdcert check - --view " WALLS_VIEW);
    expect_exit(0, GENERATE "full-storey 500 | mvdcert check - --view " WALLS_VIEW);
    expect_exit(0, GENERATE "unique 500 | mvdcert check - --view " WALLS_VIEW);
    expect_exit(0, GENERATE
                "all-failing 500 | mvdcert check - --view " WALLS_VIEW
                " --format json | jq -e 'all(.concepts[]; .applicable == 500 and .passed == 0)'");
}

static void expect_same_bytes_everywhere(const char *arguments)
{
    const char *command =
        "SOURCE_DATE_EPOCH=1700000000 %s mvdcert check %s -j%d -o $T/%s.txt -o $T/%s.json";
    expect_exit(1, formatted(command, "TZ=UTC", arguments, 1, "a", "a"));
    expect_exit(1, formatted(command, "TZ=XXX-14", arguments, 7, "b", "b"));
    expect_exit(0,
                "cmp $T/a.txt $T/b.txt && cmp $T/a.json $T/b.json && grep -q 2023-11-14 $T/b.json");
}

Test(check, gives_the_same_bytes_whatever_jobs_and_time_zone)
{
    expect_same_bytes_everywhere(FAULTY);
    expect_exit(0, GENERATE "all-failing 40000 | sed '0~97s/STANDARD/ODD/' >$T/walls.ifc");
    expect_same_bytes_everywhere("$T/walls.ifc --view " WALLS_VIEW);
}

Test(validate, judges_the_file_alone)
{
    expect_contains(expect_exit(0, "mvdcert validate " FIRST_EXCHANGE_ONLY).out, ": VALID\n");
    expect_exit(0, "sed 's/,#3);/,#999);/' " FIRST_EXCHANGE_ONLY " >$T/dangling.ifc");
    const char *report = expect_exit(1, "mvdcert validate $T/dangling.ifc").out;
    expect_contains(report, ": INVALID\n");
    expect_contains(report, "line 12");
    expect_contains(report, "#999");
    cr_expect_str_eq(
        expect_exit(0, "mvdcert validate $T/dangling.ifc --format json | jq -c keys").out,
        "[\"format\",\"model\",\"validation\"]\n");
}

/* The codes of the findings in the conforming model after a sed script. */
static const char *codes_after(const char *edit, const char *command)
{
    return expect_exit(0, formatted("sed \"%s\" " CONFORMING " >$T/m.ifc && mvdcert %s $T/m.ifc "
                                    "-o $T/r.json && jq -j '.validation.findings[].code' $T/r.json",
                                    edit, command))
        .out;
}

Test(validate, an_empty_list_of_authors_is_one_warning)
{
    cr_expect_str_eq(codes_after("/^FILE_NAME/s/('mvdcert')/()/", "validate"), "header-blank");
}

Test(validate, a_file_may_declare_the_view_that_it_is_checked_against)
{
    const char *const declare = "s/ReferenceView_V1.2/BPie/";
    cr_expect_str_eq(codes_after(declare, "check"), "");
    cr_expect_str_eq(codes_after(declare, "validate"), "header-view");
    cr_expect_str_eq(codes_after("s/ReferenceView_V1.2/BPie, Other/", "check"), "header-view");
}

Test(views, lists_the_bundled_views_with_their_exchanges)
{
    const char *list = expect_exit(0, "mvdcert views").out;
    expect_contains(list, "bpie (default)");
    expect_contains(list, "Discipline Specifications");
    expect_contains(list, "fm-takeover");
}
