#include "tests/support/suites.h"

static command_result compare_models(const char *old, const char *new)
{
    return run_in_scratch(
        "mvdcert check in/%s.ifc -o old.json; mvdcert check in/%s.ifc -o new.json\n"
        "mvdcert diff old.json new.json --format json >diff.json\n"
        "mvdcert diff old.json new.json",
        old, new);
}

static command_result compare_suites(const char *change)
{
    return run_in_scratch("mvdcert suite in -o old" QUICK " >/dev/null; %s\n"
                          "mvdcert suite in -o new" QUICK
                          " >/dev/null; mvdcert diff old new/matrix.json",
                          change);
}

Test(diff, what_broke_is_a_regression)
{
    const command_result result = compare_models("minimal", "faulty");
    expect_exit(result, 1);
    expect_contains(result.out, "IfcSpace/Spatial Naming: met -> unmet  "
                                "[Facility Criteria, Discipline Specifications]\n");
    expect_contains(result.out, "LongName");
    cr_expect_str_eq(
        query_json("diff.json", "[.regressed, (.broke | map(.subject) | unique), .mended]"),
        "[true,[\"Spatial Naming\",\"verdict\"],[]]");
}

Test(diff, what_was_mended_or_is_new_is_none)
{
    const command_result result = compare_models("faulty", "full");
    expect_exit(result, 0);
    expect_contains(result.out, "IfcSpace/Spatial Naming: unmet -> met");
    expect_contains(result.out, "IfcWorkCalendar/Identity: not-exercised -> met");
    cr_expect_str_eq(compare_models("faulty", "faulty").out, "No change.\n");
}

Test(diff, what_is_no_longer_exercised_or_provided_is_one)
{
    expect_exit(compare_models("full", "minimal"), 1);
    expect_contains(query_json("diff.json", "[.no_longer_exercised[].entity]"), "IfcWorkCalendar");
    cr_expect_str_eq(query_json("diff.json", "[.broke[].after] | unique"), "[\"not-provided\"]");
}

Test(diff, suites_are_compared_file_by_file)
{
    const command_result result = compare_suites(
        "cp in/minimal.ifc in/added.ifc; mv in/faulty.ifc in/minimal.ifc; : >in/full.ifc");
    expect_exit(result, 1);
    expect_contains(result.out, "  full.ifc\n    file: conforms -> unreadable\n");
    expect_contains(result.out, "  minimal.ifc\n    verdict: conforms -> fails");
    expect_contains(result.out,
                    "No longer exercised (1)\n  faulty.ifc\n    file: fails -> absent\n");
    expect_contains(result.out, "New (1)\n  added.ifc\n");
}

Test(diff, a_layer_that_breaks_in_a_failing_file_is_seen)
{
    const command_result result =
        compare_suites("sed -i 's/^DATA;/&#999999=IFCNOTHING();/' in/faulty.ifc");
    expect_exit(result, 1);
    expect_contains(result.out, "schema layer: pass -> fail");
}

Test(diff, a_negative_test_that_passes_is_a_regression)
{
    run_in_scratch("printf 'model,expect\\nfaulty.ifc,fails' >in/suite.csv");
    const command_result result = compare_suites("cp in/minimal.ifc in/faulty.ifc");
    expect_exit(result, 1);
    expect_contains(result.out, "expectation: held -> missed");
}

Test(diff, refuses_what_it_cannot_compare)
{
    run_in_scratch(
        "mvdcert suite in -o out; mvdcert check in/full.ifc -o a.json; echo {} >other.json\n"
        "sed 's,certificate/1,certificate/2,' a.json >later.json");
    const char *const refusals[][2] = {{"out", "compare two of a kind"},
                                       {"in", "in: holds no finished run"},
                                       {"in/full.ifc", "in/full.ifc:1: not JSON"},
                                       {"other.json", "not a JSON certificate"},
                                       {"later.json", "reads only mvdcert-certificate/1"}};
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        const command_result result = run_in_scratch("mvdcert diff a.json %s", refusals[i][0]);
        expect_exit(result, 2);
        expect_contains(result.err, refusals[i][1]);
    }
}
